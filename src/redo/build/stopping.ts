// Under -j without -k: keeps queued jobs from starting after a failure.
//
// A script may forgive a failure, as in `redo-ifchange x || true`, so the run cannot simply end. A job is dropped once
// every request that leads to it has failed. Until the script that met the failure has ended or asked again, that is
// open, and the jobs that it does not wait for are held back.
import type { Batch, Context, Task } from '../jobs/task.ts'
import { dependencyFailed } from '../system/errors.ts'

/** A serial run has no queue. */
export const mayStop = ({ flags, slots }: Context): boolean => !flags.keepGoing && slots.limit !== 1

export class Stopping {
  readonly #dropped = new WeakSet<Task>()
  /** The tasks that have met a failure, and may yet forgive it. */
  readonly #undecided = new Set<Task>()
  readonly #held: (() => void)[] = []
  #hasFailed = false

  noteWait(task: Task, batch: Batch): void {
    if (mayStop(task.context)) task.batches.push(batch)
    this.#wake()
  }

  noteFailure(batch: Batch): void {
    batch.hasFailed = this.#hasFailed = true
    if (batch.waiter) this.#undecided.add(batch.waiter)
    this.#wake()
  }

  /** The task has ended, or has gone on to ask for more. */
  noteDecision(task: Task): void {
    if (this.#undecided.size > 0 && this.#undecided.delete(task)) this.#wake()
  }

  /** Whether it ended for want of anyone who needs it, rather than by a failure of its own. */
  isDropped(task: Task): boolean {
    return this.#hasFailed && this.#dropped.has(task)
  }

  /** Drops a task if nobody needs it any more, and says whether it is dropped. */
  dropIfUnwanted(task: Task): boolean {
    if (this.#hasFailed && !this.#isWanted(task, new Set())) this.#dropped.add(task)
    return this.isDropped(task)
  }

  /** Takes a slot for a script that has yet to start. Rejects if it is dropped instead. */
  async admit(task: Task): Promise<void> {
    const { slots } = task.context
    for (;;) {
      await slots.acquire(false)
      if (!mayStop(task.context)) return
      // A script gives up its slot just before its failure is known.
      await new Promise(setImmediate)
      const isDropped = this.dropIfUnwanted(task)
      if (!isDropped && (this.#undecided.size === 0 || [...this.#undecided].some((each) => each.pathTo(task)))) return
      slots.release()
      if (isDropped) throw dependencyFailed()
      await new Promise<void>((resume) => this.#held.push(resume))
    }
  }

  #isWanted(task: Task, visited: Set<Task>): boolean {
    if (visited.has(task)) return false
    visited.add(task)
    const isLive = ({ waiter, hasFailed }: Batch): boolean => !hasFailed && (!waiter || this.#isWanted(waiter, visited))
    return task.batches.length === 0 || task.batches.some(isLive)
  }

  #wake(): void {
    while (this.#held.length > 0) this.#held.shift()?.()
  }
}
