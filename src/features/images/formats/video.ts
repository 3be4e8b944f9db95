// Looks for a location in a video, without reading its frames.
import { boxesIn, type Read } from './boxes.ts'

/** Android's, 3GPP's and Apple's fields, XMP, and the tracks of action cameras, drones and dashcams. */
const MP4_MARKS = [
  '\xa9xyz',
  'loci\0\0\0\0',
  'location.ISO6709',
  'exif:GPSL',
  'gpmd\0\0',
  'camm\0\0',
  'djmd\0\0',
  'gps \0',
]
/** A tag's name, behind its element's id and length. */
const MATROSKA_TAG = /\x45\xa3[^]{1,8}(?:RECORDING_|COM\.APPLE\.QUICKTIME\.)?LOCATION/i
const WINDOW_BYTES = 1 << 20
const OVERLAP_BYTES = 32

export function mp4HasLocation(read: Read, size: number): boolean {
  for (const { type, start, end } of boxesIn(read, 0, size)) {
    if (!/^(?:moov|meta|udta|uuid)$/.test(type)) continue
    for (let at = start; at < Math.min(end, size); at += WINDOW_BYTES) {
      const window = read(at, Math.min(end - at, WINDOW_BYTES + OVERLAP_BYTES))
      if (MP4_MARKS.some((mark) => window.includes(mark, 0, 'latin1'))) return true
    }
  }
  return false
}

/** Tags lie before the frames or after them. */
export const matroskaHasLocation = (read: Read, size: number): boolean =>
  [0, Math.max(0, size - WINDOW_BYTES)].some((at) => MATROSKA_TAG.test(read(at, WINDOW_BYTES).toString('latin1')))
