import { key } from '../../model/keys.ts'
import type { Key } from '../../redo/interface/job.ts'
import { formatTable, Table, TableWriter } from '../../redo/tables/tables.ts'
import type { Records } from './replay.ts'

/** How long the table was when it was last written whole. */
const WHOLE_LENGTH = key<number>('wholeLength')
const MAX_GROWTH = 1.5

/** The table from the last build, to which the lines that new commits change are appended. `null` deletes a key. */
export class StoredRecords implements Records {
  readonly #data: string | Buffer
  readonly #table: Table
  readonly #changed = new Map<string, unknown>()

  constructor(data: string | Buffer = '') {
    this.#data = data
    this.#table = Table.own(data, 'history')
  }

  get<T>(key: Key<T>): T | undefined {
    return (this.#changed.has(key) ? (this.#changed.get(key) as T) : this.#table.get(key)) ?? undefined
  }

  set<T>(key: Key<T>, value: NoInfer<T> | undefined): void {
    this.#changed.set(key, value ?? null)
  }

  format(): string | Buffer {
    const [data, wholeLength = 0] = [this.#data, this.get(WHOLE_LENGTH)]
    if (typeof data === 'string' || data.length > MAX_GROWTH * wholeLength) return this.#whole()
    // Again, since the last lines are the quickest to find.
    this.set(WHOLE_LENGTH, wholeLength)
    return Buffer.concat([data, Buffer.from(formatTable(this.#changed))])
  }

  #whole(): string {
    const [old, table] = [this.#table, new TableWriter()]
    this.set(WHOLE_LENGTH, undefined)
    for (const name of old.keys()) if (!this.#changed.has(name) && old.raw(name) !== ' null') table.copy(name, old)
    this.#changed.forEach((value, name) => table.add(name, value ?? undefined))
    const text = table.toString()
    return text + formatTable({ [WHOLE_LENGTH]: Buffer.byteLength(text) })
  }
}
