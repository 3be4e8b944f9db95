// A process that a job starts: a script, or a program of `job.run`. It holds a slot, and may call redo's commands.
import { spawn, type StdioOptions } from 'node:child_process'
import { mkdirSync, openSync } from 'node:fs'
import { constants } from 'node:os'
import { delimiter, dirname, relative } from 'node:path'
import type { Execution } from '../jobs/execution.ts'
import { JOBSERVER_FDS, withoutJobserver } from '../jobs/jobserver.ts'
import type { Context } from '../jobs/task.ts'
import type { Log } from '../logs/log.ts'
import { argumentsOf } from '../rules/rules.ts'
import type { RunningScript } from './calls.ts'
import { Shell, SIGNALS } from './shell.ts'

export interface Launch {
  readonly command: readonly string[]
  readonly folder: string
  readonly stdio: readonly (number | 'inherit' | 'ignore')[]
  /** The file behind its stderr, by which a call tells whether it was redirected. */
  readonly logPath: string | undefined
}

/** An error if it never started, and otherwise its signal or status. */
export type Failure = Error | string

/** A signal to the whole group can end a script before it reaches us. The run must not end as a mere failure meanwhile. */
const WAIT_FOR_SIGNAL_MS = 500

const wasInterrupted = (status: number | null, signal: string | null): boolean =>
  SIGNALS.some((name) => signal === name || status === 128 + constants.signals[name])

/** Makes the folder again if need be: a script such as clean.do may have deleted the state. */
export function create(path: string, flags: string): number {
  try {
    return openSync(path, flags)
  } catch {
    mkdirSync(dirname(path), { recursive: true })
    return openSync(path, flags)
  }
}

/** Call before waiting for a slot. */
export function openShell({ run, task }: Execution): Shell {
  const shell = (run.shell ??= new Shell(run)) as Shell
  shell.openJobserver(task.context.slots)
  return shell
}

export class Child implements RunningScript {
  readonly execution: Execution
  readonly log: Log
  readonly temporaries: readonly string[]
  pid: number | undefined
  readonly #shell: Shell
  /** Its calls that are still being answered. */
  readonly #calls = new Set<Promise<unknown>>()
  /** Its slot, or its place in the queue for one. Nothing while it waits for its dependencies. */
  #slot: Promise<void> | undefined = Promise.resolve()

  /** Takes over a slot that the caller has acquired. */
  constructor(execution: Execution, shell: Shell, log: Log, temporaries: readonly string[]) {
    this.execution = execution
    this.#shell = shell
    this.log = log
    this.temporaries = temporaries
  }

  async whileWaiting<T>(caller: Context, work: () => Promise<T>): Promise<T> {
    const { context } = this.execution.task
    const { slots } = context
    // For each recipe but the first, a make that shares our jobserver holds a token.
    const isFromMake = (): boolean =>
      caller.env.MAKELEVEL !== context.env.MAKELEVEL && caller.env.MAKEFLAGS?.includes(JOBSERVER_FDS.join()) === true
    if (this.#calls.size > 0 && slots.jobserver?.canTake && isFromMake()) return slots.jobserver.lend(work)
    this.releaseSlot()
    const call = work()
    this.#calls.add(call)
    try {
      return await call
    } finally {
      this.#calls.delete(call)
      if (this.#calls.size === 0) await (this.#slot = slots.acquire(true))
    }
  }

  releaseSlot(): void {
    void this.#slot?.then(() => this.execution.task.context.slots.release())
    this.#slot = undefined
  }

  async run(launch: Launch): Promise<Failure | undefined> {
    const id = this.#shell.register(this)
    try {
      return await this.#spawn(id, launch)
    } finally {
      // A script can end before a call that it put in the background.
      while (this.#calls.size > 0) await Promise.allSettled(this.#calls)
      this.#shell.scripts.delete(id)
      this.execution.run.names.forgetLinks()
    }
  }

  #spawn(id: string, launch: Launch): Promise<Failure | undefined> {
    const { jobserver } = this.execution.task.context.slots
    const [program, ...args] = launch.command
    const stdio: StdioOptions = [...launch.stdio]
    if (jobserver) stdio.push(...Array<'ignore'>(JOBSERVER_FDS[0] - stdio.length).fill('ignore'), ...jobserver.fds)
    return new Promise((done) => {
      try {
        this.pid = spawn(program, args, { cwd: launch.folder, env: this.#environment(id, launch), stdio })
          .on('error', done)
          .on('exit', (status, signal) => {
            const failure = status === 0 ? undefined : (signal ?? `exit ${status}`)
            if (wasInterrupted(status, signal)) setTimeout(done, WAIT_FOR_SIGNAL_MS, failure)
            else done(failure)
          }).pid
      } catch (error) {
        done(error as Error)
      }
    })
  }

  #environment(id: string, { folder, logPath }: Launch): NodeJS.ProcessEnv {
    const { run, task, rule } = this.execution
    const { env, slots } = task.context
    const { channel } = this.#shell
    const { bin } = channel
    const path = env.PATH ?? '/usr/local/bin:/usr/bin:/bin'
    return {
      ...env,
      ...run.project.environmentFor?.(task.node.name),
      PATH: path.startsWith(bin + delimiter) ? path : bin + delimiter + path,
      PWD: folder,
      CDPATH: undefined,
      MAKEFLAGS: slots.jobserver?.makeflags(env.MAKEFLAGS) ?? (withoutJobserver(env.MAKEFLAGS) || undefined),
      REDO: `${bin}/redo`,
      REDO_BASE: run.project.base,
      REDO_STARTDIR: run.startFolder,
      REDO_PWD: relative(run.startFolder, folder),
      REDO_TARGET: argumentsOf(rule, task.node.name, run.project.base)[0],
      REDO_LOG: logPath,
      REDO_CHANNEL: channel.folder,
      REDO_JOB: id,
    }
  }
}
