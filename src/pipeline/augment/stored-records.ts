import type { Key } from '../../redo/interface/job.ts'
import { formatTable, Table } from '../../redo/tables/tables.ts'
import type { Records } from './replay.ts'

/** Up to this many, searching the text for each key is quicker than indexing all its lines. */
const FEW = 40

type Line = [start: number, end: number]

/** The table from the last build, of which only the lines that new commits touch are parsed or written again. */
export class StoredRecords implements Records {
  readonly #text: string
  readonly #changed = new Map<string, unknown>()
  readonly #lines = new Map<string, Line | undefined>()
  #table: Table | undefined
  #searches = 0

  constructor(text: string) {
    this.#text = text
  }

  get<T>(key: Key<T>): T | undefined {
    if (this.#changed.has(key)) return this.#changed.get(key) as T | undefined
    if (++this.#searches > FEW) return this.#indexed().get(key)
    const line = this.#lineOf(key)
    return line && new Table(this.#text.slice(...line), 'history').get(key)
  }

  /** Nothing deletes the key. */
  set<T>(key: Key<T>, value: NoInfer<T> | undefined): void {
    this.#changed.set(key, value)
  }

  format(): string {
    return [...this.#unchanged(), formatTable(this.#changed)].join('')
  }

  #indexed(): Table {
    return (this.#table ??= new Table(this.#text, 'history'))
  }

  #lineOf(key: string): Line | undefined {
    if (this.#lines.has(key)) return this.#lines.get(key)
    const opening = formatTable([[key, 0]]).slice(0, -2)
    const start = this.#text.indexOf(`\n${opening}`) + 1
    const isFound = start > 0 || this.#text.startsWith(opening)
    this.#lines.set(key, isFound ? [start, this.#text.indexOf('\n', start) + 1] : undefined)
    return this.#lines.get(key)
  }

  #unchanged(): string[] {
    if (this.#changed.size > FEW) {
      return [this.#indexed().linesOf([...this.#indexed().keys()].filter((key) => !this.#changed.has(key)))]
    }
    const cuts = [...this.#changed.keys()]
      .map((key) => this.#lineOf(key))
      .filter((line) => line !== undefined)
      .sort((a, b) => a[0] - b[0])
    return [[0, 0], ...cuts].map(([, end], i) => this.#text.slice(end, cuts[i]?.[0]))
  }
}
