const NEWLINE = 10
const LONG_LINE = 4096
const KEY = /^(?:"(?:[^"\\]|\\.)*"|[^":]+):/

/** A text that is read a line at a time. */
class Reader {
  readonly bytes: Buffer
  readonly #side: string
  at = 0

  constructor(bytes: Buffer, side: string) {
    this.bytes = bytes
    this.#side = side
  }

  get left(): number {
    return this.bytes.length - this.at
  }

  /** Where the next line starts. */
  get next(): number {
    return this.bytes.indexOf(NEWLINE, this.at) + 1 || this.bytes.length
  }

  /** A long line is cut down to its key, with a value that the other text's line cannot have. */
  get line(): string {
    const { bytes, at, next } = this
    const key = next - at > LONG_LINE ? KEY.exec(bytes.toString('utf8', at, at + LONG_LINE))?.[0] : undefined
    return key === undefined ? bytes.toString('utf8', at, next) : `${key}\0${this.#side}\n`
  }
}

/**
 * Moves both past the whole lines that they have in common, or most of them. Compares ever longer blocks while they
 * match.
 */
function skipCommon(a: Reader, b: Reader): void {
  let length = 0
  for (let step = 256; step >= 256;) {
    const end = length + step
    const isSame =
      end <= a.left &&
      end <= b.left &&
      a.bytes.compare(b.bytes, b.at + length, b.at + end, a.at + length, a.at + end) === 0
    if (isSame) length = end
    step = isSame ? step * 2 : step / 2
  }
  const whole = length === 0 ? 0 : Math.max(a.bytes.lastIndexOf(NEWLINE, a.at + length - 1) + 1 - a.at, 0)
  a.at += whole
  b.at += whole
}

/** The lines that only one of two tables has, and perhaps a few more. Quick when the rest are in the same order. */
export function differingLines(before: Buffer, after: Buffer): string[] {
  const [old, next] = [new Reader(before, 'before'), new Reader(after, 'after')]
  const [onlyOld, onlyNext] = [new Set<string>(), new Set<string>()]
  while (old.left > 0 || next.left > 0) {
    skipCommon(old, next)
    const [was, is] = [old.line, next.line]
    if (was !== is && onlyOld.delete(is)) next.at = next.next
    else if (was !== is && onlyNext.delete(was)) old.at = old.next
    else {
      if (was !== is && was !== '') onlyOld.add(was)
      if (was !== is && is !== '') onlyNext.add(is)
      old.at = old.next
      next.at = next.next
    }
  }
  return [...onlyOld, ...onlyNext]
}

export function countLines(table: Buffer): number {
  let count = 0
  for (let at = table.indexOf(NEWLINE); at >= 0; at = table.indexOf(NEWLINE, at + 1)) count++
  return count
}
