// AVIF (ISO/IEC 23008-12). Metadata is overwritten with zeros where it lies, so that every offset stays right.
import { type Box, boxesIn, brandsOf } from './boxes.ts'
import { type Cleaned, textAt } from './cleaned.ts'

const KEPT_AT_TOP = /^(?:ftyp|meta|moov|moof|mdat)$/
const KEPT_IN_META = /^(?:hdlr|dinf|pitm|iloc|iinf|iref|iprp|idat|grpl)$/
const KEPT_IN_MOVIE = /^(?:mvhd|mvex|trak|tkhd|tref|edts|mdia|meta)$/
const PIXEL_ITEMS = /^(?:av01|grid|iovl|iden|tmap|sato)$/
/** Decoders pass over a box or an item of this type. */
const UNUSED = 'free'

class Avif {
  readonly bytes: Buffer
  /** Only overlapping items use it up. */
  #budget: number

  constructor(original: Buffer) {
    this.bytes = Buffer.from(original)
    this.#budget = 8 * original.length
  }

  boxes(from: number, to: number): Box[] {
    return [...boxesIn((at, length) => this.bytes.subarray(at, at + length), from, to)]
  }

  #children(parent: Box | undefined, skipped = 0): Box[] {
    if (!parent) return []
    const children = this.boxes(parent.dataAt + skipped, parent.end)
    if (children.some(({ end }) => end > parent.end)) throw new Error('its parts overlap')
    return children
  }

  #number(at: number, length: number): number {
    if (at + length > this.bytes.length) throw new Error('it is cut short')
    return this.bytes.subarray(at, at + length).reduce((value, byte) => value * 256 + byte, 0)
  }

  #blank(from: number, to: number): void {
    if ((this.#budget -= to - from + 1) < 0) throw new Error('its parts overlap')
    if (to > this.bytes.length) throw new Error('it is cut short')
    this.bytes.fill(0, from, to)
  }

  clean(box: Box, kept: RegExp, depth = 0): void {
    if (!kept.test(box.type) || depth > 2) {
      if (box.type !== 'skip') this.bytes.write(UNUSED, box.start + 4)
      this.#blank(box.dataAt, box.end)
    } else if (box.type === 'meta') this.#cleanMeta(box)
    else if (box.type === 'moov' || box.type === 'trak') {
      for (const child of this.#children(box)) this.clean(child, KEPT_IN_MOVIE, depth + 1)
    }
  }

  #cleanMeta(meta: Box): void {
    const children = this.#children(meta, 4)
    const [list, places, data, properties] = ['iinf', 'iloc', 'idat', 'iprp'].map((name) =>
      children.find(({ type }) => type === name),
    )
    if (list && places) this.#blankItems(this.#retireItems(list), places, data)
    for (const property of this.#children(this.#children(properties)[0])) {
      // A caption, whose fields are empty once they are zeros.
      if (property.type === 'udes') this.#blank(property.dataAt, property.end)
    }
    for (const child of children) this.clean(child, KEPT_IN_META)
  }

  /** Gives the ids of the items that are not pixels: EXIF, XMP and the like. */
  #retireItems(list: Box): Set<number> {
    const ids = new Set<number>()
    for (const { dataAt, end } of this.#children(list, this.bytes[list.dataAt] === 0 ? 6 : 8)) {
      const idBytes = this.bytes[dataAt] === 3 ? 4 : 2
      const typeAt = dataAt + 6 + idBytes
      if (PIXEL_ITEMS.test(textAt(this.bytes, typeAt, 4))) continue
      if (typeAt + 4 > end) throw new Error('its parts overlap')
      ids.add(this.#number(dataAt + 4, idBytes))
      this.#blank(typeAt, end)
      this.bytes.write(UNUSED, typeAt)
    }
    return ids
  }

  #blankItems(ids: ReadonlySet<number>, places: Box, data: Box | undefined): void {
    let at = places.dataAt
    const next = (length: number): number => {
      if (at + length > places.end) throw new Error('its parts overlap')
      return this.#number((at += length) - length, length)
    }
    const version = next(4) >>> 24
    const sizes = next(2)
    const [offsetBytes, lengthBytes, baseBytes] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15]
    const [indexBytes, idBytes] = [version > 0 ? sizes & 15 : 0, version < 2 ? 2 : 4]
    for (let items = next(idBytes); items > 0; items--) {
      const [id, method, , base, extents] = [idBytes, version > 0 ? 2 : 0, 2, baseBytes, 2].map(next)
      if (!ids.has(id)) {
        at += extents * (indexBytes + offsetBytes + lengthBytes)
        continue
      }
      const origin = [0, data?.dataAt][method]
      for (let i = 0; i < extents; i++) {
        const [, offset, length] = [indexBytes, offsetBytes, lengthBytes].map(next)
        if (origin === undefined || length === 0) throw new Error('its metadata cannot be told from its pixels')
        this.#blank(origin + base + offset, origin + base + offset + length)
      }
    }
  }
}

export function cleanAvif(bytes: Buffer): Cleaned {
  const avif = new Avif(bytes)
  const all = avif.boxes(0, bytes.length)
  const appended = all.findIndex(({ type }, i) => i > 0 && type === 'ftyp')
  const own = appended < 0 ? all : all.slice(0, appended)
  while (own.length > 0 && !KEPT_AT_TOP.test(own[own.length - 1].type)) own.pop()
  const end = own.at(-1)?.end ?? Infinity
  if (end > bytes.length || own.length < 2) throw new Error('it is cut short')
  for (const box of own) avif.clean(box, KEPT_AT_TOP)
  return { bytes: avif.bytes.subarray(0, end), isAnimated: brandsOf(bytes).includes('avis'), isCutShort: false }
}
