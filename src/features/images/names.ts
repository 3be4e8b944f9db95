// What `images: true` makes of a file in the content folder. The site and its preview share these targets.
import { posix } from 'node:path'
import { type Job, type Key, settingsOf } from 'redopress'

export const IMAGES = 'build/.site/images'
/** Reports a missing sharp once, however many images there are. */
export const IMAGE_TOOL = 'build/.site/sharp'

/** The data of a picture's claim, if a post uses it. */
export interface ImageSize {
  /** As it is shown, after any rotation that the camera asked for. */
  readonly width: number
  readonly height: number
  /** Those of its WebP copies. An animation or a damaged picture has none. */
  readonly widths: readonly number[]
}

/** `clean` drops metadata and leaves the pixels' bytes, and `turn` encodes them again, upright. */
export type Treatment = 'copy' | 'clean' | 'turn'

/** The values of a `.image` target. A file with no treatment is published as any other is. */
export const SIZE = 'size' as Key<ImageSize>
export const TREATMENT = 'treatment' as Key<Treatment>
export const WARNING = 'warning' as Key<string>

export const sizeTarget = (file: string): string => `${IMAGES}/${file}.image`
export const strippedTarget = (file: string): string => `${IMAGES}/${file}.stripped`
export const scaledName = (file: string, width: number): string => `${file}.${width}w.webp`

/** The file in the content folder that one of these targets is made from. */
export const fileOfTarget = (target: string): string =>
  target.slice(IMAGES.length + 1).replace(/\.(?:image|stripped|\d+w\.webp)$/, '')

/** The same, from the site's root. */
export const sourceOf = async (job: Job): Promise<string> =>
  posix.join((await settingsOf(job))('content'), fileOfTarget(job.target))
