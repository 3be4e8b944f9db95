// The ISO base media format (ISO/IEC 14496-12) of AVIF, HEIC, MP4 and QuickTime: nested boxes of a length and a type.
import { textAt } from './cleaned.ts'

export interface Box {
  readonly type: string
  readonly start: number
  readonly dataAt: number
  /** Past its parent's end, if it is cut short. */
  readonly end: number
}

export type Read = (at: number, length: number) => Buffer

export function* boxesIn(read: Read, from: number, to: number): Generator<Box> {
  for (let start = from; start + 8 <= to;) {
    const header = read(start, 16)
    if (header.length < 8) return
    const stated = header.readUInt32BE(0)
    const isLong = stated === 1 && header.length === 16
    const dataAt = start + (isLong ? 16 : 8)
    const end = stated === 0 ? to : start + (isLong ? Number(header.readBigUInt64BE(8)) : stated)
    if (end < dataAt) return
    yield { type: textAt(header, 4, 4), start, dataAt, end }
    start = end
  }
}

/** The formats that a file says it follows. */
export const brandsOf = (head: Buffer): string[] =>
  textAt(head, 8, Math.min(head.readUInt32BE(0) - 8, 256)).match(/.{4}/gs) ?? []
