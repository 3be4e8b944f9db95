// What all of a run's scripts share: the channel, the jobservers, and the handling of signals.
import { rmSync } from 'node:fs'
import type { Engine } from '../jobs/engine.ts'
import { inheritedJobserver, Jobserver } from '../jobs/jobserver.ts'
import type { Slots } from '../jobs/slots.ts'
import { ancestorsOf, endDescendants } from '../system/processes.ts'
import { answer, type RunningScript } from './calls.ts'
import { type Call, Channel, makeFifo } from './channel.ts'

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const TAIL_MS = 100

export class Shell {
  readonly channel: Channel
  /** The running scripts, by their REDO_JOB. */
  readonly scripts = new Map<string, RunningScript>()
  readonly #run: Engine
  readonly #jobservers: Jobserver[] = []
  readonly #tail: NodeJS.Timeout
  #jobCount = 0

  constructor(run: Engine) {
    this.#run = run
    this.channel = new Channel((call) => answer(run, this.#callerOf(call), call))
    run.store.journal.temporary(this.channel.folder)
    run.rules.distrustListings()
    for (const signal of SIGNALS) process.on(signal, this.#interrupt)
    this.#tail = setInterval(() => {
      for (const script of this.scripts.values()) script.log.notify()
      run.terminal.showProgress()
    }, TAIL_MS).unref()
  }

  register(script: RunningScript): string {
    const id = String(++this.#jobCount)
    this.scripts.set(id, script)
    return id
  }

  openJobserver(slots: Slots): void {
    if (slots.jobserver || slots.limit === 1) return
    const inherited = slots.limit === undefined ? inheritedJobserver(process.env.MAKEFLAGS) : undefined
    const fifo = `${this.channel.folder}/jobserver.${this.#jobservers.length}`
    if (!inherited) makeFifo(fifo)
    slots.jobserver = inherited ? new Jobserver(inherited) : new Jobserver({ fifo }, (slots.limit ?? 1) - 1)
    this.#jobservers.push(slots.jobserver)
  }

  close(): void {
    clearInterval(this.#tail)
    for (const signal of SIGNALS) process.off(signal, this.#interrupt)
    for (const jobserver of this.#jobservers) jobserver.close()
    this.channel.close()
  }

  /** A script that has cleared its environment is known by its process. */
  #callerOf({ job, pid }: Call): RunningScript | undefined {
    if (job !== '') return this.scripts.get(job)
    const lineage = [pid, ...ancestorsOf(pid)]
    return [...this.scripts.values()].find((script) => lineage.includes(script.pid ?? 0))
  }

  readonly #interrupt = (signal: NodeJS.Signals): void => {
    endDescendants(signal, `REDO_CHANNEL=${this.channel.folder}`)
    for (const script of this.scripts.values()) {
      for (const path of script.temporaries) rmSync(path, { recursive: true, force: true })
      script.log.finish()
    }
    this.#run.terminal.text('redo: interrupted\n', 'error')
    this.#run.close()
    // Dying of the signal tells a calling shell to stop as well.
    process.kill(process.pid, signal)
  }
}
