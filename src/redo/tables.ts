// A table is a file of `key: <JSON>` lines, bare or between two `---` lines. It is valid YAML,
// open to sed, and one line can be hashed or parsed without the rest.
import { BuildError } from './errors.ts'

const BARE_KEY = /^[A-Za-z_][\w./-]*$/

const formatKey = (key: string): string => (BARE_KEY.test(key) ? key : JSON.stringify(key))

/** Writes values as a table, of which other jobs can depend on single keys. Leaves out what is undefined. */
export function formatTable(entries: object | Iterable<readonly [string, unknown]>): string {
  let text = ''
  const add = (key: string, value: unknown): void => {
    if (value !== undefined) text += `${formatKey(key)}: ${JSON.stringify(value)}\n`
  }
  if (Symbol.iterator in entries) for (const entry of entries) add(entry[0], entry[1])
  else for (const key of Object.keys(entries)) add(key, (entries as Record<string, unknown>)[key])
  return text
}

const QUOTED_KEY = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"(?=:)/y

export class Table {
  /** Where the text after the closing `---` starts. */
  readonly end: number
  readonly #file: string
  readonly #lines = new Map<string, string>()
  readonly #parsed = new Map<string, unknown>()
  readonly #text: string

  constructor(text: string, file: string) {
    this.#file = file
    this.#text = text
    const isFenced = text.startsWith('---\n')
    let start = isFenced ? 4 : 0
    for (let stop; start < text.length; start = stop + 1) {
      stop = text.indexOf('\n', start)
      if (stop < 0) stop = text.length
      if (isFenced && stop - start === 3 && text.startsWith('---', start)) {
        start = stop + 1
        break
      }
      if (stop > start) this.#readLine(start, stop)
    }
    this.end = start
  }

  keys(): Iterable<string> {
    return this.#lines.keys()
  }

  /** The value as it is written. */
  raw(key: string): string | undefined {
    return this.#lines.get(key)
  }

  /** These keys as a table again, without parsing their values. */
  linesOf(keys: readonly string[]): string {
    return keys.map((key) => `${formatKey(key)}:${this.#lines.get(key)}\n`).join('')
  }

  get(key: string): unknown {
    const raw = this.#lines.get(key)
    if (raw === undefined || this.#parsed.has(key)) return this.#parsed.get(key)
    try {
      const value: unknown = JSON.parse(raw)
      this.#parsed.set(key, value)
      return value
    } catch {
      throw this.#error(this.#text.indexOf(`:${raw}\n`), `the value of "${key}" is not JSON; put text in double quotes`)
    }
  }

  #readLine(start: number, stop: number): void {
    const text = this.#text
    QUOTED_KEY.lastIndex = start
    const isQuoted = text.charCodeAt(start) === 34 && QUOTED_KEY.test(text)
    const colon = isQuoted ? QUOTED_KEY.lastIndex : text.indexOf(':', start)
    if (colon < 0 || colon > stop) throw this.#error(start, 'this line has no key; write it as key: "value"')
    const key = text.slice(start, colon)
    this.#lines.set(!isQuoted ? key : key.includes('\\') ? (JSON.parse(key) as string) : key.slice(1, -1), text.slice(colon + 1, stop))
  }

  #error(offset: number, message: string): BuildError {
    return new BuildError({ file: this.#file, line: this.#text.slice(0, Math.max(offset, 0)).split('\n').length, message })
  }
}
