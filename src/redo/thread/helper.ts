import type { Worker } from 'node:worker_threads'
import { installation } from '../installation.ts'
import type { Batch, LookAhead, Signatures } from './messages.ts'

/** The main thread's end of main.ts. If the thread cannot start, or dies, every batch comes back undone. */
export class Helper {
  #worker: Worker | undefined
  readonly #waiting: ((signatures: Signatures) => void)[] = []

  constructor() {
    try {
      // It needs none of the user's loaders or preloads.
      this.#worker = new (process.getBuiltinModule('node:worker_threads').Worker)(`${installation.folder}/thread.cjs`, { execArgv: [], env: {} })
    } catch {
      return
    }
    this.#worker.on('message', (signatures: Signatures) => this.#answer(signatures)).on('error', () => undefined)
    this.#worker.on('exit', () => {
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

  stop(): void {
    void this.#worker?.terminate()
  }

  #answer(signatures: Signatures): void {
    this.#waiting.shift()?.(signatures)
    if (this.#waiting.length === 0) this.#worker?.unref()
  }
}
