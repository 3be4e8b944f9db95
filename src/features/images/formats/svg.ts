// SVG, which may hold whole photographs as base64 in data: URLs.
import { kindOf } from './kinds.ts'
import { cleanRaster, isRaster } from './raster.ts'

export interface CleanedSvg {
  readonly bytes: Buffer
  /** Whether something is left in it that may give a place away. */
  readonly mayHoldLocation: boolean
}

/** Editors break the lines with character references, and URL encoders escape the signs. */
const BASE64_PIECE = /([A-Za-z\d+/=\s]+)|&#(?:x[9ad]|9|1[03]);|%(0a|0d|20|2b|2f|3d)/iy
const LOCATION_PROPERTY = /\bexif:GPSL|\bgeo:lat\b/

function base64At(text: string, from: number): { data: Buffer; end: number } {
  let [digits, end] = ['', from]
  BASE64_PIECE.lastIndex = from
  for (let piece; (piece = BASE64_PIECE.exec(text)); end = BASE64_PIECE.lastIndex) {
    digits += piece[2] ? decodeURIComponent(piece[0]) : (piece[1] ?? '')
  }
  return { data: Buffer.from(digits, 'base64'), end }
}

/** Gives nothing for a picture that cannot be cleaned. Fonts and the like come back as they are. */
function cleanEmbedded(data: Buffer): Buffer | undefined {
  const kind = kindOf(data)
  if (kind === 'svg') return data.includes(';base64,') ? undefined : data
  if (!isRaster(kind)) return kind === undefined ? data : undefined
  try {
    return cleanRaster(kind, data).bytes
  } catch {
    return undefined
  }
}

export function cleanSvg(bytes: Buffer): CleanedSvg {
  // Latin-1 gives every byte back as it was.
  const text = bytes.toString('latin1')
  let [clean, copiedTo, mayHoldLocation] = ['', 0, LOCATION_PROPERTY.test(text)]
  for (const { 0: mark, index = 0 } of text.matchAll(/;base64,/gi)) {
    const { data, end } = base64At(text, index + mark.length)
    const cleaned = cleanEmbedded(data)
    if (!cleaned) mayHoldLocation = true
    else if (!cleaned.equals(data)) {
      clean += text.slice(copiedTo, index + mark.length) + cleaned.toString('base64')
      copiedTo = end
    }
  }
  return { bytes: Buffer.from(clean + text.slice(copiedTo), 'latin1'), mayHoldLocation }
}
