// What `images: true` makes of a file in the content folder. The site and its preview share these targets.
import { PUBLIC } from '../../model/tree.ts'

export const IMAGES = `${PUBLIC.site}/images`
/** Reports a missing sharp once, however many images there are. */
export const IMAGE_TOOL = `${PUBLIC.site}/sharp`

export const isImage = (file: string): boolean => /\.(?:jpe?g|png|webp|avif|gif|tiff?)$/i.test(file)

/** The value `size` of a `.image` target, and the plan's `image:PLACE`. */
export interface ImageSize {
  /** As it is shown, after any rotation that the camera asked for. */
  readonly width: number
  readonly height: number
  /** Those of its WebP copies. An animation has none. */
  readonly widths: readonly number[]
}

export const sizeTarget = (file: string): string => `${IMAGES}/${file}.image`
export const strippedTarget = (file: string): string => `${IMAGES}/${file}.stripped`
export const scaledName = (file: string, width: number): string => `${file}.${width}w.webp`

/** The file in the content folder that one of these targets is made from. */
export const fileOfTarget = (target: string): string =>
  target.slice(IMAGES.length + 1).replace(/\.(?:image|stripped|\d+w\.webp)$/, '')
