import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { readIfPresent } from '../disk.ts'
import { Graph } from '../graph.ts'
import { STATE_FOLDER } from '../project.ts'
import { Journal, replay } from './journal.ts'
import { decode, encode } from './snapshot.ts'

/** The state folder: a snapshot, the journal since, and room for temporary files. */
export class Store {
  readonly graph: Graph
  readonly journal: Journal
  readonly folder: string
  /** The last run died, and scripts that it started may still be writing. */
  readonly recovered: boolean
  readonly #leftovers: string[]
  #scratchCount = 0

  /** Only reads, so it needs no lock. */
  constructor(base: string) {
    this.folder = resolve(base, STATE_FOLDER)
    // Read first: a run that ends meanwhile saves its snapshot before it drops its journal.
    const journal = readIfPresent(`${this.folder}/journal`)
    const snapshot = readIfPresent(`${this.folder}/state`)
    this.graph = (snapshot && decode(snapshot, `${STATE_FOLDER}/state`)) ?? new Graph()
    this.journal = new Journal(`${this.folder}/journal`)
    this.recovered = journal !== undefined
    this.#leftovers = journal ? replay(journal.toString(), this.graph).map((name) => resolve(base, name)) : []
  }

  /** Removes the temporary files of a run that died. Needs the lock. */
  tidy(): void {
    const scratch = `${this.folder}/tmp`
    mkdirSync(scratch, { recursive: true })
    const paths = [...this.#leftovers, ...readdirSync(scratch).map((name) => `${scratch}/${name}`)]
    for (const path of paths) rmSync(path, { recursive: true, force: true })
  }

  /** A path that does not exist yet, outside every folder that is published. */
  scratch(): string {
    return `${this.folder}/tmp/${process.pid}.${this.#scratchCount++}`
  }

  save(): void {
    if (this.graph.changed) {
      const scratch = this.scratch()
      mkdirSync(`${this.folder}/tmp`, { recursive: true })
      writeFileSync(scratch, encode(this.graph))
      renameSync(scratch, `${this.folder}/state`)
      this.graph.changed = false
    }
    if (this.recovered || this.journal.isOpen) rmSync(`${this.folder}/journal`, { force: true })
    this.journal.close()
  }
}
