// Jobs go on with a generated file's bytes in memory while another thread puts it in place.
// Whatever could look at the disk waits for `flush` first.
import { rename, rmSync } from 'node:fs'
import { Graph } from '../graph/graph.ts'
import { type Node, Status } from '../graph/node.ts'
import type { Counts } from '../interface/project.ts'
import type { Log } from '../logs/log.ts'
import { Store } from '../state/store.ts'
import { Workspace } from '../system/workspace.ts'
import { Action, LINKED, type Signatures, type Write } from '../thread/messages.ts'
import { diskThread } from '../thread/thread.ts'
import { Parcel } from './parcel.ts'

/** A smaller build would not repay starting a thread. */
const WRITES_BEFORE_START = 80
const BATCH_SIZE = 100
/** A longer text would leave much of each parcel empty. */
const MAX_IN_PLACE = 1 << 17
/** With more than this on its way, the second thread is the slower one, and the first does its own writing. */
const MAX_BACKLOG = 1000
/** Links come last, when the first thread has little else to do. */
const MAX_LINK_BACKLOG = 400

export interface Pending {
  readonly node: Node
  write: Write
  readonly log: Log
  readonly isTable?: boolean
  /** For a link: that of the file that it links to. */
  readonly signature?: number
  /** Does the same on this thread, with all its checks and errors. */
  fallBack(write: Write): void
}

interface Needs {
  readonly graph: Graph
  readonly counts: Counts
  readonly store: Store
  report(error: unknown, node: Node, log: Log): void
}

export class WriteBehind {
  /** Once a write has failed, no later request may succeed: its job had already been counted as done. */
  hasFailed = false
  readonly #run: Needs
  readonly #pending = new Map<number, Pending>()
  #batch: Pending[] = []
  #parcel: Parcel | undefined
  readonly #workspace = new Workspace()
  readonly #inFlight = new Set<Promise<void>>()
  #offered = 0
  #tables = 0

  constructor(run: Needs) {
    this.#run = run
  }

  /** The bytes of a text, placed so that an offer of them needs no copy. They hold until the next call or offer. */
  encode(text: string): Buffer {
    const isLikely = this.#offered >= WRITES_BEFORE_START && text.length <= MAX_IN_PLACE
    // Room for the worst case, since measuring the text takes longer than encoding it.
    return isLikely ? this.#parcelFor(3 * text.length).encode(text) : this.#workspace.encode(text)
  }

  /** Returns whether it takes the write. It keeps a copy of any bytes. */
  offer(pending: Pending): boolean {
    if (++this.#offered <= WRITES_BEFORE_START || this.hasFailed) return false
    const [action, path, what] = pending.write
    if (this.#pending.size > (action === Action.Link ? MAX_LINK_BACKLOG : MAX_BACKLOG)) return false
    if (typeof what !== 'string') pending.write = [action, path, this.#parcelFor(what.length).add(what)]
    this.#hold(pending)
    if (this.#batch.push(pending) === BATCH_SIZE) this.#send()
    return true
  }

  /**
   * A rename over a file makes some file systems start writing it out, which takes longer than most jobs. It needs no
   * thread of ours.
   */
  rename(pending: Pending, scratch: string, signature: number): void {
    this.#hold(pending)
    this.#track(new Promise<Error | null>((done) => rename(scratch, pending.write[1], done)), (error) => {
      if (error) rmSync(scratch, { force: true })
      this.#finish(pending, error ? 0 : signature)
    })
  }

  get hasPendingTable(): boolean {
    return this.#tables > 0
  }

  isPending(node: Node): boolean {
    return this.#pending.has(node.id)
  }

  isAnyPending(ids: readonly number[]): boolean {
    return this.#pending.size > 0 && ids.some((id) => this.#pending.has(id))
  }

  /** The write that is on its way to this file. */
  writeOf(node: Node): Write | undefined {
    return this.#pending.get(node.id)?.write
  }

  /** Waits for the writes that have been taken so far. */
  async flush(): Promise<void> {
    if (this.#batch.length > 0) this.#send()
    await Promise.all(this.#inFlight)
  }

  #parcelFor(size: number): Parcel {
    if (this.#parcel?.fits(size) === false) this.#send()
    return (this.#parcel ??= Parcel.withRoomFor(size))
  }

  #hold(pending: Pending): void {
    pending.node.signature = 0
    if (pending.isTable) this.#tables++
    this.#pending.set(pending.node.id, pending)
  }

  #track<T>(work: Promise<T>, finish: (result: T) => void): void {
    const done: Promise<void> = work.then((result) => {
      this.#inFlight.delete(done)
      finish(result)
    })
    this.#inFlight.add(done)
  }

  #send(): void {
    const [batch, parcel] = [this.#batch, this.#parcel]
    this.#batch = []
    this.#parcel = undefined
    const sent = diskThread().ask<Signatures>({
      scratch: this.#run.store.scratch(),
      writes: batch.map(({ write }) => write),
    })
    this.#track(sent, (signatures) => {
      batch.forEach((pending, i) => this.#finish(pending, signatures?.[i]))
      parcel?.release()
    })
  }

  #finish(pending: Pending, signature: number | undefined): void {
    const { node, write, log, isTable, fallBack } = pending
    const { graph, counts } = this.#run
    this.#pending.delete(node.id)
    if (isTable) this.#tables--
    try {
      if (!signature) return fallBack(write)
      node.signature = signature === LINKED ? (pending.signature ?? 0) : signature
      counts.written.push(node.name)
    } catch (error) {
      this.#run.report(error, node, log)
      graph.forget(node)
      node.status = Status.Failed
      this.hasFailed = true
    }
  }
}
