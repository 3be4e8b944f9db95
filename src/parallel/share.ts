// Shares converting and feed writing with a second thread, once a build has shown that it has much of them.
// If the thread dies, its work comes back here.
import { availableParallelism } from 'node:os'
import type { Worker } from 'node:worker_threads'
import { hasRoomForThreads } from '../redo/system/address-space.ts'
import { installation } from '../redo/system/installation.ts'
import { expectLongRun } from '../redo/system/tuning.ts'
import { type Call, type Kind, perform, type WORK } from './work.ts'

/** Fewer calls would not repay starting a thread. */
const WORTH_SHARING = 300
const BATCH_SIZE = 8

type Answer = string | undefined | null

interface Waiting {
  readonly call: Call
  answer(result: Answer): void
}

class Colleague {
  #worker: Worker | undefined
  #batch: Waiting[] = []
  readonly #sent: Waiting[] = []

  constructor() {
    expectLongRun()
    try {
      this.#worker = new (process.getBuiltinModule('node:worker_threads').Worker)(
        `${installation.folder}/colleague.cjs`,
        { execArgv: [] },
      )
    } catch {
      return
    }
    this.#worker
      .on('error', () => undefined)
      .on('message', (results: Answer[]) => {
        for (const result of results) this.#sent.shift()?.answer(result)
        if (this.#sent.length === 0) this.#worker?.unref()
      })
    this.#worker.on('exit', () => {
      this.#worker = undefined
      for (const { answer } of [...this.#sent.splice(0), ...this.#batch.splice(0)]) answer(null)
    })
    this.#worker.unref()
  }

  /** Null if the call is left to this thread. */
  ask(call: Call): Promise<Answer> | null {
    if (!this.#worker) return null
    return new Promise((answer) => {
      const size = this.#batch.push({ call, answer })
      if (size === BATCH_SIZE || call[0] === 'feed') this.#send()
      else if (size === 1) setImmediate(() => this.#send())
    })
  }

  #send(): void {
    if (this.#batch.length === 0) return
    this.#worker?.ref()
    this.#worker?.postMessage(this.#batch.map(({ call }) => call))
    this.#sent.push(...this.#batch.splice(0))
  }
}

let colleague: Colleague | undefined
let calls = 0

function start(): void {
  if (availableParallelism() > 1 && hasRoomForThreads()) colleague ??= new Colleague()
}

/** Lets the thread get ready while this one still waits for Git. */
export function expectConversions(count: number): void {
  if (count >= WORTH_SHARING) start()
}

export async function share<K extends Kind>(
  kind: K,
  ...args: Parameters<(typeof WORK)[K]>
): Promise<Awaited<ReturnType<(typeof WORK)[K]>>> {
  if (++calls === WORTH_SHARING) start()
  const answer = colleague ? await colleague.ask([kind, args]) : null
  return (answer === null ? await perform([kind, args]) : answer) as Awaited<ReturnType<(typeof WORK)[K]>>
}
