// An asset's targets, which the preview shares, and the URLs of its files.
import { createHash } from 'node:crypto'
import { posix } from 'node:path'
import type { Key, Problem } from 'redopress'

const STAGES = 'build/.site/assets'

export const targetOf = (name: string, stage: 'compiled' | 'text' | 'offers'): string =>
  `${STAGES}/${name}.asset.${stage}`

/** Its path in `assets`, from the `base` of a job for one of those targets. */
export const nameOf = (base: string): string => base.slice(STAGES.length + 1)

/** A file to publish, with its URL. */
export type Offer = readonly [url: string, file: string]

/** The values of a `.compiled` target. An asset that no layer has has no `source`, and one that is copied no `text`. */
export const SOURCE = 'source' as Key<Offer>
export const TEXT = 'text' as Key<string>
export const LINKED = 'linked' as Key<Offer[]>
export const WARNINGS = 'warnings' as Key<Problem[]>

/** All lie in one folder, so that a style sheet needs only the name of another. That name needs no escaping anywhere. */
export function hashedUrl(file: string, content: string | Uint8Array, extension = posix.extname(file)): string {
  const stem = posix.parse(file).name.replace(/[^\w-]+/g, '-')
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 12)
  return `/assets/${stem.slice(0, 100).toLowerCase()}.${hash}${extension.replace(/[^\w.]/g, '-').toLowerCase()}`
}
