import type { Worker, WorkerOptions } from 'node:worker_threads'
import { hasRoomForThreads } from '../system/address-space.ts'
import { installation } from '../system/installation.ts'
import { lowerBackgroundThreads } from '../system/priority.ts'
import { whileThreadStarts } from '../system/tuning.ts'
import type { Request, Role } from './messages.ts'

const workers: Worker[] = []

/** For a process that is about to end, and would then wait for each thread in turn. */
export function stopThreads(): void {
  for (const worker of workers) void worker.terminate()
}

/**
 * The main thread's end of main.ts. Requests are answered in order. If the thread cannot start, or dies, each comes
 * back with no answer, and whoever asked does the work itself.
 */
export class Thread {
  #worker: Worker | undefined
  readonly #waiting: ((answer: never) => void)[] = []

  constructor(role: Role, options: WorkerOptions) {
    if (!hasRoomForThreads()) return
    lowerBackgroundThreads()
    const hasStarted = whileThreadStarts()
    try {
      const { Worker } = process.getBuiltinModule('node:worker_threads')
      this.#worker = new Worker(`${installation.folder}/thread.cjs`, { ...options, workerData: role })
    } catch {
      return
    }
    this.#worker.on('message', (answer: unknown) => this.#answer(answer)).on('error', () => undefined)
    // One that computes has yet to load the program, whose cache holds only under the usual flags.
    this.#worker.once(role === 'disk' ? 'online' : 'message', hasStarted).on('exit', () => {
      this.#worker = undefined
      while (this.#waiting.length > 0) this.#answer(undefined)
    })
    this.#worker.unref()
    workers.push(this.#worker)
  }

  get isAlive(): boolean {
    return this.#worker !== undefined
  }

  /** For a request that has no answer. */
  tell(request: Request): void {
    this.#worker?.postMessage(request)
  }

  ask<Answer>(request: Request): Promise<Answer | undefined> {
    if (!this.#worker) return Promise.resolve(undefined)
    this.#worker.postMessage(request)
    this.#worker.ref()
    return new Promise((done) => this.#waiting.push(done))
  }

  #answer(answer: unknown): void {
    this.#waiting.shift()?.(answer as never)
    if (this.#waiting.length === 0) this.#worker?.unref()
  }
}

/** One for the process, so that the preview server's builds find it ready. */
let forDisk: Thread | undefined

export const hasDiskThread = (): boolean => forDisk !== undefined

/** It needs none of the user's loaders or preloads. */
export const diskThread = (): Thread =>
  (forDisk ??= new Thread('disk', { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 3 } }))
