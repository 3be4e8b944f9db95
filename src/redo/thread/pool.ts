// Shares the calls of `job.compute` among threads. They wait in one queue, from which the main thread takes only when
// it has nothing else to do. So a small build starts no thread, and a large one keeps each core busy.
import { availableParallelism } from 'node:os'
import { now } from '../system/clock.ts'
import type { Known } from './addresses.ts'
import type { Outcome } from './messages.ts'
import { Thread } from './thread.ts'

/** A thread has to start, load and compile afresh. So each is started only once calls have taken this long. */
const WORTH_A_THREAD_MS = 200
/** So does the main thread, so it leaves a shorter queue to the others. */
const WORTH_HELPING_MS = 200
/** Enough to last while the main thread is too busy to hand out more. */
const BACKLOG_MS = 60
/** The calls of one message. Their results come back together. */
const MESSAGE_MS = 4
/** A turn of the event loop that is shorter than this ran no job. */
const IDLE_TURN_MS = 0.5
/** That of the main thread on Linux, since native code may recurse. */
const STACK_MB = 8
/** Little outlives a call, and a larger nursery costs more in fresh pages than it saves. */
const NURSERY_MB = 12
const CORES = availableParallelism()

export type Work = (...args: never) => unknown

interface Waiting {
  readonly work: Work
  readonly address: Known
  readonly args: readonly unknown[]
  resolve(value: unknown): void
}

/** Whichever thread runs a user's function, it sees and gives the same kinds of values. */
const asIfSent = <T>(value: T): T => (typeof value === 'string' ? value : structuredClone(value))

class Pool {
  readonly #queue: Waiting[] = []
  /** Each with the milliseconds of work that it has been given and has not answered. */
  readonly #threads = new Map<Thread, number>()
  /** How long each function has taken of late, in milliseconds. */
  readonly #costs = new Map<Work, number>()
  #spent = 0
  #limit = 0
  #isScheduled = false
  #isGathering = false

  /** `jobs` is the `-j`. The main thread counts as one. */
  compute(work: Work, address: Known, args: readonly unknown[], jobs = Infinity): Promise<unknown> {
    this.#limit = Math.min(jobs, CORES) - 1
    return new Promise((resolve) => {
      this.#queue.push({ work, address, args: address.filesOf ? args.map(asIfSent) : args, resolve })
      if (this.#isGathering) return
      // Jobs that run side by side make their calls one after the other.
      this.#isGathering = true
      queueMicrotask(() => {
        this.#isGathering = false
        this.#handOut()
        this.#awaitIdleTurn()
      })
    })
  }

  /** Starts the first thread before any call has shown the need, with one whose result nobody waits for. */
  prepare({ module, name }: Known, args: readonly unknown[], jobs = Infinity): void {
    if (this.#threads.size === 0 && Math.min(jobs, CORES) > 1) void this.#start().ask([{ module, name, args }])
  }

  #start(): Thread {
    const thread = new Thread('computing', {
      resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: NURSERY_MB },
    })
    this.#threads.set(thread, 0)
    return thread
  }

  #costOf({ work }: Waiting): number {
    return this.#costs.get(work) ?? 1
  }

  /** A first call also loads and compiles, and a thread may be kept waiting. So one slow call counts for little. */
  #noteCost({ work }: Waiting, milliseconds: number): void {
    this.#spent += milliseconds
    this.#costs.set(work, 0.9 * (this.#costs.get(work) ?? 1) + 0.1 * milliseconds)
  }

  #handOut(): void {
    const [queue, threads] = [this.#queue, this.#threads]
    while (threads.size < Math.min(this.#limit, queue.length - 1, Math.floor(this.#spent / WORTH_A_THREAD_MS))) {
      this.#start()
    }
    for (const thread of threads.keys()) {
      while (thread.isAlive && queue.length > 0 && (threads.get(thread) ?? 0) < BACKLOG_MS) {
        void this.#sendNext(thread)
      }
    }
  }

  async #sendNext(thread: Thread): Promise<void> {
    const calls: Waiting[] = []
    let cost = 0
    while (cost < MESSAGE_MS && calls.length < this.#queue.length) {
      cost += this.#costOf(this.#queue[calls.length])
      calls.push(this.#queue[calls.length])
    }
    this.#queue.splice(0, calls.length)
    this.#threads.set(thread, (this.#threads.get(thread) ?? 0) + cost)
    const outcomes = await thread.ask<(Outcome | undefined)[]>(
      calls.map(({ address: { module, name, filesOf }, args }) => ({ module, name, args, files: filesOf?.(module) })),
    )
    this.#threads.set(thread, (this.#threads.get(thread) ?? 0) - cost)
    calls.forEach((call, i) => outcomes?.[i] && this.#noteCost(call, outcomes[i].milliseconds))
    this.#handOut()
    this.#awaitIdleTurn()
    calls.forEach((call, i) => call.resolve(outcomes?.[i] ? outcomes[i].value : this.#runHere(call)))
  }

  async #runHere(call: Waiting): Promise<unknown> {
    const start = now()
    const value = asIfSent(await call.work(...(call.args as never)))
    this.#noteCost(call, now() - start)
    return value
  }

  #isWorthHelping(): boolean {
    return this.#queue.length > 0 && this.#queue.length * this.#costOf(this.#queue[0]) > WORTH_HELPING_MS
  }

  #awaitIdleTurn(): void {
    if (this.#isScheduled || this.#queue.length === 0) return
    this.#isScheduled = true
    const start = now()
    setImmediate(() => {
      const isAlone = ![...this.#threads.keys()].some(({ isAlive }) => isAlive)
      this.#handOut()
      const isIdle = now() - start < IDLE_TURN_MS
      const call = isAlone || (isIdle && this.#isWorthHelping()) ? this.#queue.shift() : undefined
      call?.resolve(this.#runHere(call))
      this.#isScheduled = false
      if (call || !isIdle) this.#awaitIdleTurn()
    })
  }
}

/** One for the process, so that the preview server's builds find its threads ready. */
export const pool = new Pool()
