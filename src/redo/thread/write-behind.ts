// In a large build, jobs go on with a generated file's bytes in memory while the second thread writes it.
// Whatever could look at the disk waits for `flush` first.
import { type Node, Status } from '../graph.ts'
import type { Log } from '../log.ts'
import type { Run } from '../run.ts'
import { Action, type Write } from './messages.ts'
import { lowerBackgroundThreads } from './priority.ts'

/** A smaller build would not repay starting a thread. */
const WRITES_BEFORE_START = 80
const BATCH_SIZE = 50
/** With more than this on its way, the second thread is the slower one, and the first does its own writing. */
const MAX_BACKLOG = 4000
/** Links come last, when the first thread has little else to do. */
const MAX_LINK_BACKLOG = 400

interface Pending {
  readonly node: Node
  readonly write: Write
  readonly log: Log
  /** Does the same on this thread, with all its checks and errors. */
  fallBack(): void
}

export class WriteBehind {
  /** Once a write has failed, no later request may succeed: its job had already been counted as done. */
  hasFailed = false
  readonly #run: Run
  readonly #pending = new Map<Node, Pending>()
  #batch: Pending[] = []
  readonly #inFlight: Promise<void>[] = []
  #offered = 0

  constructor(run: Run) {
    this.#run = run
  }

  /** Returns whether it takes the write. */
  offer(pending: Pending): boolean {
    if (++this.#offered === WRITES_BEFORE_START) lowerBackgroundThreads()
    if (this.#offered <= WRITES_BEFORE_START || this.hasFailed) return false
    if (this.#pending.size > (pending.write[0] === Action.Link ? MAX_LINK_BACKLOG : MAX_BACKLOG)) return false
    pending.node.signature = 0
    this.#pending.set(pending.node, pending)
    if (this.#batch.push(pending) === BATCH_SIZE) this.#send()
    return true
  }

  isPending(node: Node): boolean {
    return this.#pending.has(node)
  }

  /** The write that is on its way to this file. */
  writeOf(node: Node): Write | undefined {
    return this.#pending.get(node)?.write
  }

  /** Gives nothing if all is on disk already. */
  flush(): Promise<void> | undefined {
    if (this.#batch.length > 0) this.#send()
    return this.#inFlight.at(-1)
  }

  #send(): void {
    const batch = this.#batch
    this.#batch = []
    const sent = this.#run.store.helper().write({ scratch: this.#run.store.scratch(), writes: batch.map(({ write }) => write) })
    this.#inFlight.push(
      sent.then((signatures) => {
        void this.#inFlight.shift()
        batch.forEach((pending, i) => this.#finish(pending, signatures[i]))
      }),
    )
  }

  #finish({ node, log, fallBack }: Pending, signature: number | undefined): void {
    const { graph, counts } = this.#run
    this.#pending.delete(node)
    try {
      if (!signature) return fallBack()
      node.signature = signature
      counts.written.push(node.name)
    } catch (error) {
      this.#run.report(error, node, log)
      graph.forget(node)
      node.status = Status.Failed
      this.hasFailed = true
    }
  }
}
