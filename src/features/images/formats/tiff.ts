// TIFF and BigTIFF, which EXIF and most RAW formats borrow: a chain of directories, whose tags point into the file.
import type { Cleaned } from './cleaned.ts'

const [COMPRESSION, COLOUR_MODEL, MAKE, ORIENTATION, SUBDIRECTORIES, DNG_VERSION] = [259, 262, 271, 274, 330, 50706]
/** Pairs of tags: where the strips, the tiles or an old-style JPEG lie, and their lengths. */
const PIXEL_TAGS = [
  [273, 279],
  [324, 325],
  [513, 514],
]
/** Those that say how to read the pixels and their colours. */
const KEPT_TAGS = new Set([
  ...PIXEL_TAGS.flat(),
  ...[254, 255, 256, 257, 258, 259, 262, 263, 266, 274, 277, 278, 280, 281, 282, 283, 284, 292, 293, 296, 297, 301],
  ...[317, 318, 319, 320, 322, 323, 332, 338, 339, 340, 341, 347, 512, 515, 519, 520, 521, 529, 530, 531, 532, 34675],
])
const BYTES_OF_TYPE = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8]
const SENSOR_COLOUR_MODELS = [32803, 34892]
const SENSOR_COMPRESSIONS = [32767, 32769, 32770, 34713, 65000, 65535]

interface Field {
  readonly at: number
  readonly valueAt: number
  readonly count: number
  readonly itemBytes: number
}

interface Directory {
  readonly fields: ReadonlyMap<number, Field>
  /** Where the next directory's offset is written. */
  readonly linkAt: number
}

class Tiff {
  readonly #bytes: Buffer
  readonly isLittleEndian: boolean
  readonly offsetBytes: number
  readonly countBytes: number
  readonly fieldBytes: number

  constructor(bytes: Buffer) {
    this.#bytes = bytes
    this.isLittleEndian = bytes[0] === 0x49
    const isBig = this.number(2, 2) === 43
    this.offsetBytes = isBig ? 8 : 4
    this.countBytes = isBig ? 8 : 2
    this.fieldBytes = isBig ? 20 : 12
  }

  number(at: number, length: number): number {
    if (at + length > this.#bytes.length) throw new Error('it is cut short')
    let value = 0
    for (let i = 0; i < length; i++) value = value * 256 + this.#bytes[at + (this.isLittleEndian ? length - 1 - i : i)]
    return value
  }

  offset(at: number): number {
    return this.number(at, this.offsetBytes)
  }

  item(field: Field | undefined, index = 0): number {
    return field ? this.number(field.valueAt + index * field.itemBytes, field.itemBytes) : 0
  }

  directory(start = this.offset(this.offsetBytes)): Directory {
    const fields = new Map<number, Field>()
    const linkAt = start + this.countBytes + this.number(start, this.countBytes) * this.fieldBytes
    for (let at = start + this.countBytes; at < linkAt; at += this.fieldBytes) {
      const [itemBytes, count] = [BYTES_OF_TYPE[this.number(at + 2, 2)] ?? 0, this.offset(at + 4)]
      const slot = at + 4 + this.offsetBytes
      const valueAt = itemBytes * count > this.offsetBytes ? this.offset(slot) : slot
      fields.set(this.number(at, 2), { at, valueAt, count, itemBytes })
    }
    return { fields, linkAt }
  }
}

/** EXIF data that says only how to turn the picture, or nothing if it is upright. */
export function orientationOnly(exif: Buffer): Buffer | undefined {
  try {
    const tiff = new Tiff(exif)
    const orientation = tiff.item(tiff.directory().fields.get(ORIENTATION))
    if (orientation < 2 || orientation > 8) return undefined
    return Buffer.from(`4d4d002a0000000800010112000300000001000${orientation}000000000000`, 'hex')
  } catch {
    return undefined
  }
}

/** A camera's RAW file needs its maker's notes to be developed, so it must stay as it is. */
export function isRaw(bytes: Buffer): boolean {
  const tiff = new Tiff(bytes)
  const { fields } = tiff.directory()
  return (
    fields.has(DNG_VERSION) ||
    (fields.has(MAKE) && fields.has(SUBDIRECTORIES)) ||
    SENSOR_COLOUR_MODELS.includes(tiff.item(fields.get(COLOUR_MODEL))) ||
    SENSOR_COMPRESSIONS.includes(tiff.item(fields.get(COMPRESSION)))
  )
}

/** Copies what is kept to the same place among zeros, so that every offset stays right. */
export function cleanTiff(bytes: Buffer): Cleaned {
  const tiff = new Tiff(bytes)
  const { offsetBytes, countBytes, fieldBytes } = tiff
  const clean = Buffer.alloc(bytes.length)
  let end = 0
  // Parts may be shared, but only a loop uses this up.
  let budget = 8 * bytes.length
  const spend = (work: number): void => {
    if ((budget -= work) < 0) throw new Error('its parts overlap')
  }
  const keep = (from: number, length: number, to = from): void => {
    if (from + length > bytes.length) throw new Error('it is cut short')
    spend(length + 1)
    bytes.copy(clean, to, from, from + length)
    end = Math.max(end, to + length)
  }

  keep(0, 2 * offsetBytes)
  for (let start = tiff.offset(offsetBytes); start !== 0;) {
    const { fields, linkAt } = tiff.directory(start)
    spend(linkAt - start)
    const kept = [...fields].flatMap(([tag, field]) => (KEPT_TAGS.has(tag) ? [field] : []))
    clean[tiff.isLittleEndian ? start : start + countBytes - 1] = kept.length
    for (const [i, { at, valueAt, count, itemBytes }] of kept.entries()) {
      keep(at, fieldBytes, start + countBytes + i * fieldBytes)
      if (count * itemBytes > offsetBytes) keep(valueAt, count * itemBytes)
    }
    keep(linkAt, offsetBytes, start + countBytes + kept.length * fieldBytes)
    for (const [offsets, lengths] of PIXEL_TAGS.map((pair) => pair.map((tag) => fields.get(tag)))) {
      if (offsets && !lengths) throw new Error('it does not say where its pixels end')
      for (let i = 0; i < (offsets?.count ?? 0); i++) keep(tiff.item(offsets, i), tiff.item(lengths, i))
    }
    start = tiff.offset(linkAt)
  }
  return { bytes: clean.equals(bytes) ? bytes : clean.subarray(0, end), isAnimated: false, isCutShort: false }
}
