// JPEG (ITU T.81, annex B): segments, each behind a marker. Second images and videos follow the end marker.
import { type Cleaned, textAt } from './cleaned.ts'
import { orientationOnly } from './tiff.ts'

const [BASELINE, START, END, SCAN, APP0, APP1, APP2, APP14] = [0xc0, 0xd8, 0xd9, 0xda, 0xe0, 0xe1, 0xe2, 0xee]
const EXIF = 'Exif\0\0'

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7

function segment(marker: number, ...parts: Buffer[]): Buffer {
  const bytes = Buffer.concat([Buffer.from([0xff, marker, 0, 0]), ...parts])
  bytes.writeUInt16BE(bytes.length - 2, 2)
  return bytes
}

function keptOf(marker: number, data: Buffer): Buffer | undefined {
  const isNamed = (name: string): boolean => textAt(data, 0, name.length) === name
  if (marker < APP0 || (marker === APP2 && isNamed('ICC_PROFILE\0'))) return segment(marker, data)
  // The two zeros say that no thumbnail follows.
  if (marker === APP0 && isNamed('JFIF\0')) return segment(marker, data.subarray(0, 12), Buffer.alloc(2))
  // It says how the colours are encoded.
  if (marker === APP14 && isNamed('Adobe')) return segment(marker, data.subarray(0, 12))
  const exif = marker === APP1 && isNamed(EXIF) ? orientationOnly(data.subarray(EXIF.length)) : undefined
  return exif && segment(marker, Buffer.from(EXIF), exif)
}

/** Passes over pixels, in which 0xFF is followed by a zero or is a restart, and over padding. */
function nextMarker(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0 && at + 1 < bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1]
    if (marker !== 0 && marker !== 0xff && !isRestart(marker)) return at
  }
  return bytes.length
}

export function cleanJpeg(bytes: Buffer): Cleaned {
  const kept = [bytes.subarray(0, 2)]
  let at = nextMarker(bytes, 2)
  while (at + 4 <= bytes.length) {
    const marker = bytes[at + 1]
    const end = at + 2 + bytes.readUInt16BE(at + 2)
    if (marker === END || marker === START || marker < 0xc0 || end < at + 4 || end > bytes.length) break
    const next = nextMarker(bytes, end)
    const part = marker === SCAN ? bytes.subarray(at, next) : keptOf(marker, bytes.subarray(at + 4, end))
    if (part) kept.push(part)
    at = next
  }
  const isCutShort = bytes[at + 1] !== END
  if (!isCutShort) kept.push(bytes.subarray(at, at + 2))
  return { bytes: Buffer.concat(kept), isAnimated: false, isCutShort }
}

/** Some phones fill in wrongly three bytes that a baseline JPEG does not use, and libjpeg warns of that. */
export function withStandardScan(clean: Buffer): Buffer {
  let isBaseline = false
  for (let at = 2, end; at + 4 <= clean.length; at = end) {
    end = at + 2 + clean.readUInt16BE(at + 2)
    isBaseline ||= clean[at + 1] === BASELINE
    if (clean[at + 1] !== SCAN) continue
    return isBaseline
      ? Buffer.concat([clean.subarray(0, end - 3), Buffer.from([0, 63, 0]), clean.subarray(end)])
      : clean
  }
  return clean
}
