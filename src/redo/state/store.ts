import {
  appendFileSync,
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
} from 'node:fs'
import { resolve } from 'node:path'
import { readIfPresent, statIfPresent } from '../disk.ts'
import { Graph } from '../graph.ts'
import { STATE_FOLDER } from '../project.ts'
import { helper, isHelperRunning } from '../thread/helper.ts'
import { expectShortRun } from '../tuning.ts'
import { Journal, replay } from './journal.ts'
import { encode, isSound, view } from './snapshot.ts'

/** With a snapshot this large, a second thread saves more time on stat calls than it takes to start. */
const WORTH_LOOKING_AHEAD = 3 << 20

/** Into memory that a second thread can share. */
function readShared(path: string): Buffer {
  const fd = openSync(path, 'r')
  try {
    const bytes = Buffer.from(new SharedArrayBuffer(fstatSync(fd).size))
    for (let done = 0, size = 1; size > 0; done += size) size = readSync(fd, bytes, done, bytes.length - done, done)
    return bytes
  } finally {
    closeSync(fd)
  }
}

/** The state folder: a snapshot, the journal since, and room for temporary files. */
export class Store {
  readonly graph: Graph
  readonly journal: Journal
  readonly folder: string
  /** The last run died, and scripts that it started may still be writing. */
  readonly recovered: boolean
  /** What the second thread has seen of each stored node. */
  readonly looks: Uint8Array = new Uint8Array()
  readonly #leftovers: string[]
  #scratchCount = 0

  /** Only reads, so it needs no lock. */
  constructor(base: string) {
    this.folder = resolve(base, STATE_FOLDER)
    // Read first: a run that ends meanwhile saves its snapshot before it drops its journal.
    const journal = readIfPresent(`${this.folder}/journal`)
    const size = statIfPresent(`${this.folder}/state`)?.size
    // It starts while the snapshot is read.
    if (size !== undefined && size > WORTH_LOOKING_AHEAD && !journal) helper()
    else if (size !== undefined) expectShortRun()
    const snapshot = size === undefined ? undefined : readShared(`${this.folder}/state`)
    this.graph = new Graph(snapshot && isSound(snapshot, `${STATE_FOLDER}/state`) ? view(snapshot) : undefined)
    if (snapshot && isHelperRunning() && !journal && this.graph.storedCount > 0) {
      this.looks = new Uint8Array(new SharedArrayBuffer(this.graph.storedCount))
      helper().lookAhead({ base, snapshot: snapshot.buffer as SharedArrayBuffer, looks: this.looks })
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
    if (this.graph.changed) {
      const scratch = this.scratch()
      mkdirSync(`${this.folder}/tmp`, { recursive: true })
      for (const piece of encode(this.graph)) appendFileSync(scratch, piece)
      renameSync(scratch, `${this.folder}/state`)
      this.graph.changed = false
    }
    if (this.recovered || this.journal.isOpen) rmSync(`${this.folder}/journal`, { force: true })
    this.journal.close()
  }
}
