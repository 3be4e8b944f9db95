// What the parsers of each syntax give.

export type Value = string | number | boolean | readonly Value[]

/** Those with no name are under their numbers, from 0. */
export type Args = Record<string, Value | undefined>

export interface Call {
  readonly name: string
  readonly args: Args
  /** The offset at which it starts. */
  readonly at: number
  /** Whether what it holds is converted before the shortcode sees it. */
  readonly convertsInner: boolean
  inner?: Piece[]
}

export type Piece = string | Call

/** A mistake at an offset of the text. */
export class Mistake extends Error {
  readonly at: number

  constructor(message: string, at: number) {
    super(message)
    this.at = at
  }
}

export const MAX_DEPTH = 50

export const textOf = (value: unknown): string => String(value ?? '')

export const noArgs = (): Args => Object.create(null) as Args

/** A word with no quotes. `1.10` and `007` stay as they were typed. */
export function bareValue(word: string): Value {
  if (word === 'true' || word === 'false') return word === 'true'
  return /^-?\d/.test(word) && String(Number(word)) === word ? Number(word) : word
}

/** Pairs tags as they are read. One that nothing closes holds nothing. */
export class Pieces {
  readonly all: Piece[] = []
  readonly #open: [name: string, index: number][] = []
  readonly #openCounts = new Map<string, number>()
  readonly #depths = new Map<Piece, number>()

  add(piece: Piece, closer?: string): void {
    if (closer !== undefined) {
      this.#open.push([closer, this.all.length])
      this.#openCounts.set(closer, (this.#openCounts.get(closer) ?? 0) + 1)
    }
    if (piece !== '') this.all.push(piece)
  }

  /** Says whether there was such a tag to close. */
  close(closer: string): boolean {
    while (this.#openCounts.get(closer)) {
      const [name, index] = this.#open.pop() as [string, number]
      this.#openCounts.set(name, (this.#openCounts.get(name) ?? 0) - 1)
      if (name !== closer) continue
      const call = this.all[index] as Call
      call.inner = this.all.splice(index + 1)
      const depth = 1 + call.inner.reduce((most, each) => Math.max(most, this.#depths.get(each) ?? 0), 0)
      if (depth > MAX_DEPTH) throw new Mistake(`shortcodes are nested over ${MAX_DEPTH} deep; flatten them`, call.at)
      this.#depths.set(call, depth)
      return true
    }
    return false
  }
}

/** Gives the next place of a text at or after an offset, and remembers when there is none. */
export function searcher(text: string): (part: string, from: number) => number {
  const found = new Map<string, number>()
  return (part, from) => {
    const known = found.get(part) ?? -Infinity
    if (known !== -1 && known < from) found.set(part, text.indexOf(part, from))
    return found.get(part) as number
  }
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}
