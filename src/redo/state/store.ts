import { appendFileSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { Graph } from '../graph/graph.ts'
import { type Project, STATE_FOLDER } from '../interface/project.ts'
import { readIfPresent, statIfPresent, tryAppend } from '../system/files.ts'
import { expectShortRun } from '../system/tuning.ts'
import { diskThread, hasDiskThread } from '../thread/thread.ts'
import { Journal, replay } from './journal.ts'
import { readSnapshot, segmentOfRun, wholeSnapshot } from './snapshot.ts'

/** With a snapshot this large, a second thread saves more time on stat calls than it takes to start. */
const WORTH_LOOKING_AHEAD = 5 << 20

/** The state folder: a snapshot, the journal since, and room for temporary files. */
export class Store {
  readonly graph: Graph
  readonly journal: Journal
  readonly folder: string
  /** When the snapshot was written. */
  readonly savedAt: number
  /** The last run died, and scripts that it started may still be writing. */
  readonly recovered: boolean
  /** What the second thread has seen of each stored node. */
  readonly looks: Uint8Array = new Uint8Array()
  /**
   * Makes a name a path for `isUntouched`. A relative one saves a third of each call, and if a do file changes the
   * working folder, it only fails to vouch for the file.
   */
  readonly statPrefix: string
  readonly #leftovers: string[]
  /** How many bytes may be appended to the snapshot. */
  #room: number
  #scratchCount = 0

  /** Only reads, so it needs no lock. */
  constructor({ base }: Project) {
    this.folder = resolve(base, STATE_FOLDER)
    this.statPrefix = process.cwd() === base ? '' : `${base}/`
    // Read first: a run that ends meanwhile saves its snapshot before it drops its journal.
    const journal = readIfPresent(`${this.folder}/journal`)
    const { size, mtimeMs = -Infinity } = statIfPresent(`${this.folder}/state`) ?? {}

    // It starts while the snapshot is read.
    if (size !== undefined && size > WORTH_LOOKING_AHEAD && !journal) diskThread()
    else if (size !== undefined) expectShortRun()
    const snapshot = size === undefined ? undefined : readSnapshot(`${this.folder}/state`, `${STATE_FOLDER}/state`)
    const stored = snapshot?.stored
    this.savedAt = snapshot?.isCut ? -Infinity : mtimeMs
    this.#room = snapshot?.room ?? 0
    this.graph = new Graph(stored)
    if (stored && hasDiskThread() && !journal) {
      const { ints, floats, nameBytes, nodeCount } = stored
      this.looks = new Uint8Array(new SharedArrayBuffer(nodeCount))
      diskThread().tell({ prefix: this.statPrefix, ints, floats, nameBytes, looks: this.looks })
    }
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
    if (this.graph.changed) this.#write()
    if (this.recovered || this.journal.isOpen) rmSync(`${this.folder}/journal`, { force: true })
    this.journal.close()
  }

  #write(): void {
    const path = `${this.folder}/state`
    // A rule may have removed the file meanwhile.
    const segment = statIfPresent(path)?.mtimeMs === this.savedAt && segmentOfRun(this.graph, this.#room)
    if (!segment || !tryAppend(path, Buffer.concat(segment))) {
      const scratch = this.scratch()
      mkdirSync(`${this.folder}/tmp`, { recursive: true })
      for (const piece of wholeSnapshot(this.graph)) appendFileSync(scratch, piece)
      renameSync(scratch, path)
    }
    this.#room = 0
    this.graph.changed = false
  }
}
