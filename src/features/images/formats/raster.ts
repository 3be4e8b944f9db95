// The formats of pixels whose metadata can be removed.
import { cleanAvif } from './avif.ts'
import type { Cleaned, Cleaner } from './cleaned.ts'
import { cleanGif } from './gif.ts'
import { cleanJpeg } from './jpeg.ts'
import { cleanPng } from './png.ts'
import { cleanTiff } from './tiff.ts'
import { cleanWebp } from './webp.ts'

const CLEANERS = {
  jpeg: cleanJpeg,
  png: cleanPng,
  webp: cleanWebp,
  gif: cleanGif,
  avif: cleanAvif,
  tiff: cleanTiff,
} satisfies Record<string, Cleaner>

export type Raster = keyof typeof CLEANERS

const METADATA_MARKS = ['Exif\0\0', 'eXIf', 'tEXt', 'zTXt', 'iTXt', 'xmpmeta', 'exif:GPS', '8BIM', 'ftyp']

export const isRaster = (kind: string | undefined): kind is Raster => Object.hasOwn(CLEANERS, kind ?? '')

export function cleanRaster(kind: Raster, bytes: Buffer): Cleaned {
  const cleaned = CLEANERS[kind](bytes)
  // Where pixels have no end, whatever follows them passes for pixels.
  if (cleaned.isCutShort && METADATA_MARKS.some((mark) => cleaned.bytes.includes(mark))) {
    throw new Error('its metadata cannot be told from its pixels')
  }
  return cleaned
}
