import type { Worker } from 'node:worker_threads'
import { hasRoomForThreads } from '../system/address-space.ts'
import { installation } from '../system/installation.ts'
import { lowerBackgroundThreads } from '../system/priority.ts'
import { curbCompiler, expectLongRun } from '../system/tuning.ts'
import type { Batch, LookAhead, Signatures } from './messages.ts'

/** The main thread's end of main.ts. If the thread cannot start, or dies, every batch comes back undone. */
class Helper {
  #worker: Worker | undefined
  readonly #waiting: ((signatures: Signatures) => void)[] = []

  constructor() {
    expectLongRun()
    if (!hasRoomForThreads()) return
    lowerBackgroundThreads()
    try {
      // It needs none of the user's loaders or preloads.
      this.#worker = new (process.getBuiltinModule('node:worker_threads').Worker)(`${installation.folder}/thread.cjs`, {
        execArgv: [],
        env: {},
      })
    } catch {
      return
    }
    this.#worker.on('message', (signatures: Signatures) => this.#answer(signatures)).on('error', () => undefined)
    this.#worker.once('message', curbCompiler).on('exit', () => {
      this.#worker = undefined
      while (this.#waiting.length > 0) this.#answer([])
    })
    this.#worker.unref()
  }

  lookAhead(request: LookAhead): void {
    this.#worker?.postMessage(request)
  }

  write(batch: Batch): Promise<Signatures> {
    if (!this.#worker) return Promise.resolve([])
    this.#worker.postMessage(batch)
    this.#worker.ref()
    return new Promise((done) => this.#waiting.push(done))
  }

  #answer(signatures: Signatures): void {
    this.#waiting.shift()?.(signatures)
    if (this.#waiting.length === 0) this.#worker?.unref()
  }
}

/** One for the process, so that the preview server's builds find it ready. */
let running: Helper | undefined

export const isHelperRunning = (): boolean => running !== undefined

export const helper = (): Helper => (running ??= new Helper())
