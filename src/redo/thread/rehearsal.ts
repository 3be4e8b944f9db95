// Runs a job's work away from the graph. It reads files as they lie on disk, up to date or not, and notes what it read.
// The main thread then asks for the same, and keeps the result only if it gets the same bytes. See jobs/elsewhere.ts.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { signatureOf } from '../graph/signature.ts'
import type { Job, Key, Values } from '../interface/job.ts'
import { statIfPresent } from '../system/files.ts'
import { type Hash, hashOf } from '../system/hash.ts'
import { type Parsed, valueIn } from '../tables/members.ts'
import { Table } from '../tables/tables.ts'

export interface Cue extends Pick<Job, 'target' | 'base' | 'folder'> {
  /** Changes when the tables that a thread has kept may be out of date. */
  readonly round: number
}

/** A file that was read, or with `keys` a table. */
export type Reading = readonly [path: string, hash: Hash, keys?: string[]]

export interface Rehearsed {
  readonly result: string
  readonly readings: readonly Reading[]
}

interface KeptTable extends Parsed {
  readonly hash: Hash
  readonly signature: number
  readonly values: Map<string, unknown>
  round: number
}

const tables = new Map<string, KeptTable>()

function tableAt(path: string, round: number): KeptTable {
  const kept = tables.get(path)
  if (kept?.round === round) return kept
  const stats = statIfPresent(path)
  const signature = stats ? signatureOf(stats, true) : 0
  if (kept?.signature === signature) return Object.assign(kept, { round })
  const bytes = readFileSync(path)
  const table = new Table(bytes, path)
  const opened = { table, wholes: new Map(), values: new Map(), hash: hashOf(bytes), signature, round }
  // A post's header is a table too, and is seldom read twice.
  if (table.isBare) tables.set(path, opened)
  return opened
}

/** Gives nothing if the work asks for more than to read, or if a file is missing, even where it forgives that. */
export async function rehearse(work: (job: Job) => Promise<string>, cue: Cue): Promise<Rehearsed | undefined> {
  const { target, base, folder, round } = cue
  const readings: Reading[] = []
  let isSpoilt = false
  const reading = <T>(path: string, read: (path: string) => T): T => {
    try {
      return read(path.startsWith('/') ? resolve(path) : `${folder}/${path}`)
    } catch (error) {
      isSpoilt = true
      throw error
    }
  }
  const valuesAtHand = (path: string): Values => {
    const [table, keys] = [reading(path, (file) => tableAt(file, round)), [] as string[]]
    readings.push([path, table.hash, keys])
    return {
      get<T>(key: Key<T>): T | undefined {
        if (!keys.includes(key)) keys.push(key)
        if (!table.values.has(key)) table.values.set(key, valueIn(table, key))
        return table.values.get(key) as T | undefined
      },
    }
  }
  const only = <T extends object>(offered: T): T =>
    new Proxy(offered, {
      get(_offered, name): unknown {
        isSpoilt ||= !(name in offered) && name !== 'then'
        return Reflect.get(offered, name)
      },
    })
  const job = only({
    target,
    base,
    folder,
    internals: only({ valuesAtHand }),
    values: async (path: string) => valuesAtHand(path),
    value: async (path: string, key: string) => valuesAtHand(path).get(key),
    async read(path: string): Promise<string> {
      const bytes = reading(path, (file) => readFileSync(file))
      readings.push([path, hashOf(bytes)])
      return bytes.toString()
    },
  })
  const result = await work(job as unknown as Job)
  return isSpoilt ? undefined : { result, readings }
}
