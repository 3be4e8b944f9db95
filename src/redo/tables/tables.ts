// A table is a file of `key: <JSON>` lines, bare or between two `---` lines. It is valid YAML,
// open to sed, and one line can be hashed or parsed without the rest. Of two lines with one key, the later counts.
import type { Key } from '../interface/job.ts'
import { BuildError } from '../system/errors.ts'

const BARE_KEY = /^[A-Za-z_][\w./-]*$/

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPES = /["\\\0-\x1f\ud800-\udfff]/

const formatKey = (key: string): string =>
  BARE_KEY.test(key) ? key : NEEDS_ESCAPES.test(key) ? JSON.stringify(key) : `"${key}"`

/** Up to this length, the call to `JSON.stringify` costs more than its work. */
const SHORT_TEXT = 100

/** One line of a table. */
export function formatLine(key: string, value: unknown): string {
  const isPlain = typeof value === 'string' && value.length < SHORT_TEXT && !NEEDS_ESCAPES.test(value)
  return isPlain ? `${formatKey(key)}: "${value}"\n` : `${formatKey(key)}: ${JSON.stringify(value)}\n`
}

const LINES_PER_PIECE = 200

/** Writes a table a line at a time. Leaves out what is undefined. */
export class TableWriter {
  /** Joined early, since the garbage collector would copy each small string again and again. */
  readonly #pieces: string[] = []
  #lines: string[] = []

  add<T>(key: Key<T>, value: NoInfer<T> | undefined): this {
    return value === undefined ? this : this.#push(formatLine(key, value))
  }

  /** Takes a line that another table has, without parsing its value. */
  copy(key: string, from: Table): this {
    return this.#push(`${formatKey(key)}:${from.raw(key)}\n`)
  }

  #push(line: string): this {
    if (this.#lines.push(line) === LINES_PER_PIECE) {
      this.#pieces.push(this.#lines.join(''))
      this.#lines = []
    }
    return this
  }

  toString(): string {
    return this.#pieces.concat(this.#lines).join('')
  }
}

/** Writes values as a table, of which other jobs can depend on single keys. Leaves out what is undefined. */
export function formatTable(entries: object | Iterable<readonly [string, unknown]>): string {
  const writer = new TableWriter()
  if (entries instanceof Map) entries.forEach((value, key) => writer.add(key, value))
  else if (Symbol.iterator in entries) for (const entry of entries) writer.add(entry[0], entry[1])
  else for (const key of Object.keys(entries)) writer.add(key, (entries as Record<string, unknown>)[key])
  return writer.toString()
}

/** In a text this long, searching for a few keys is quicker than indexing all its lines. */
const LONG_TEXT = 1 << 13
/** Indexing takes about as long as searching its bytes this many times, or a string once. */
const SEARCHES_PER_INDEX = 5

const QUOTED_KEY = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?=:)/y

type OnLine = (key: string, raw: string, offset: number) => void

export class Table {
  readonly #file: string
  #source: string | Buffer
  readonly #onLine: OnLine | undefined
  #index: Map<string, string> | undefined
  /** How many more characters may be searched. */
  #searchable: number
  #isOwn = false
  #end = 0

  /** With `onLine`, that hears of every line at once, those with a repeated key too, and none is kept. */
  constructor(data: string | Uint8Array, file: string, onLine?: OnLine) {
    const source = typeof data === 'string' ? data : Buffer.from(data.buffer, data.byteOffset, data.length)
    this.#onLine = onLine
    this.#file = file
    this.#source = source
    const isLong = source.length > LONG_TEXT && !onLine && source.lastIndexOf('---\n', 0) < 0
    this.#searchable = isLong ? (typeof source === 'string' ? 1 : SEARCHES_PER_INDEX) * source.length : 0
    if (!isLong) this.#lines()
  }

  /** For what a `TableWriter` wrote, in which a key that no search finds is absent. */
  static own(source: string | Uint8Array, file: string): Table {
    const table = new Table(source, file)
    table.#isOwn = true
    return table
  }

  /** Where the text after the closing `---` starts. */
  get end(): number {
    this.#lines()
    return this.#end
  }

  keys(): Iterable<string> {
    return this.#lines().keys()
  }

  /** The value as it is written. */
  raw(key: string): string | undefined {
    if (this.#index || this.#searchable <= 0) return this.#lines().get(key)
    return this.#search(key) ?? (this.#isOwn ? undefined : this.#lines().get(key))
  }

  /** The values whose keys start so, by the rest of the key. Each is also noted in `parsed`, by its key. */
  family(prefix: string, parsed: Map<string, unknown>): Record<string, unknown> {
    const values: Record<string, unknown> = Object.create(null)
    this.#lines().forEach((raw, key) => {
      if (key.startsWith(prefix)) parsed.set(key, (values[key.slice(prefix.length)] = this.parse(key, raw)))
    })
    return values
  }

  get<T = unknown>(key: Key<T>): T | undefined {
    return this.parse(key, this.raw(key)) as T | undefined
  }

  parse(key: string, raw: string | undefined): unknown {
    try {
      return raw === undefined ? undefined : JSON.parse(raw)
    } catch {
      throw this.#error(this.#text.indexOf(`:${raw}\n`), `the value of "${key}" is not JSON; put text in double quotes`)
    }
  }

  /** Finds the last line with a key, if that is written as we would write it. Keys near the end cost the least. */
  #search(key: string): string | undefined {
    const source = this.#source
    const opening = `${formatKey(key)}:`
    const start = source.lastIndexOf(`\n${opening}`) + 1
    this.#searchable -= source.length - start
    const stop = (source.indexOf('\n', start) + 1 || source.length + 1) - 1
    const cut = (end: number): string =>
      typeof source === 'string' ? source.slice(start, end) : source.toString('utf8', start, end)
    const isFound = start > 0 || cut(Math.min(stop, Buffer.byteLength(opening))).startsWith(opening)
    return isFound ? cut(stop).slice(opening.length) : undefined
  }

  get #text(): string {
    return (this.#source = this.#source.toString())
  }

  #lines(): Map<string, string> {
    if (this.#index) return this.#index
    const text = this.#text
    const index = new Map<string, string>()
    const isFenced = text.startsWith('---\n')
    let start = isFenced ? 4 : 0
    for (let stop; start < text.length; start = stop + 1) {
      stop = text.indexOf('\n', start)
      if (stop < 0) stop = text.length
      if (isFenced && stop - start === 3 && text.startsWith('---', start)) {
        start = stop + 1
        break
      }
      if (stop > start) this.#readLine(index, start, stop)
    }
    this.#end = start
    return (this.#index = index)
  }

  #readLine(index: Map<string, string>, start: number, stop: number): void {
    const text = this.#text
    QUOTED_KEY.lastIndex = start
    const isQuoted = text.charCodeAt(start) === 34 && QUOTED_KEY.test(text)
    const colon = isQuoted ? QUOTED_KEY.lastIndex : text.indexOf(':', start)
    if (colon < 0 || colon > stop) throw this.#error(start, 'this line has no key; write it as key: "value"')
    const typed = text.slice(start, colon)
    const key = !isQuoted ? typed : typed.includes('\\') ? (JSON.parse(typed) as string) : typed.slice(1, -1)
    if (this.#onLine) this.#onLine(key, text.slice(colon + 1, stop), start)
    else index.set(key, text.slice(colon + 1, stop))
  }

  #error(offset: number, message: string): BuildError {
    return new BuildError({
      file: this.#file,
      line: this.#text.slice(0, Math.max(offset, 0)).split('\n').length,
      message,
    })
  }
}
