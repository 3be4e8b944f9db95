// What `images: true` makes of a file in the content folder. The site and its preview share these targets.
import { posix } from 'node:path'
import { type Job, type Key, settingsOf } from 'redopress'

export const IMAGES = 'build/.site/images'
/** Reports a missing sharp once, however many images there are. */
export const IMAGE_TOOL = 'build/.site/sharp'

export const isImage = (file: string): boolean => /\.(?:jpe?g|png|webp|avif|gif|tiff?)$/i.test(file)

/** The data of a picture's claim, if a post uses it. */
export interface ImageSize {
  /** As it is shown, after any rotation that the camera asked for. */
  readonly width: number
  readonly height: number
  /** Those of its WebP copies. An animation has none. */
  readonly widths: readonly number[]
}

/** The values of a `.image` target. */
export const SIZE = 'size' as Key<ImageSize>
export const HAS_METADATA = 'hasMetadata' as Key<boolean>

export const sizeTarget = (file: string): string => `${IMAGES}/${file}.image`
export const strippedTarget = (file: string): string => `${IMAGES}/${file}.stripped`
export const scaledName = (file: string, width: number): string => `${file}.${width}w.webp`

/** The file in the content folder that one of these targets is made from. */
export const fileOfTarget = (target: string): string =>
  target.slice(IMAGES.length + 1).replace(/\.(?:image|stripped|\d+w\.webp)$/, '')

/** The same, from the site's root. */
export const sourceOf = async (job: Job): Promise<string> =>
  posix.join((await settingsOf(job))('content'), fileOfTarget(job.target))
