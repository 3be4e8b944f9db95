// Runs one `.do` file.
import { spawn, type StdioOptions } from 'node:child_process'
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, dirname, relative, resolve } from 'node:path'
import { TEMPORARY_SUFFIX } from '../interface/project.ts'
import { watchTarget } from '../jobs/direct-write.ts'
import type { Execution } from '../jobs/execution.ts'
import type { Output } from '../jobs/install.ts'
import { JOBSERVER_FDS, withoutJobserver } from '../jobs/jobserver.ts'
import type { Context, Flags } from '../jobs/task.ts'
import { type Log, logPathOf } from '../logs/log.ts'
import { argumentsOf } from '../rules/rules.ts'
import { BuildError, errorCode } from '../system/errors.ts'
import { lstatIfPresent } from '../system/files.ts'
import type { RunningScript } from './calls.ts'
import { watchSources } from './edited-sources.ts'
import { Shell } from './shell.ts'

function commandFor(path: string, argument: string, { xtrace, verbose }: Flags): string[] {
  const [firstLine] = readFileSync(path, 'utf8').split('\n', 1)
  const interpreter = firstLine.startsWith('#!')
    ? firstLine.slice(2).trim().split(/\s+/)
    : ['sh', `-e${verbose ? 'v' : ''}${xtrace ? 'x' : ''}`]
  return [...interpreter, argument.startsWith('-') ? `./${argument}` : argument]
}

/** Makes the folder again if need be: a script such as clean.do may have deleted the state. */
function create(path: string, flags: string): number {
  try {
    return openSync(path, flags)
  } catch {
    mkdirSync(dirname(path), { recursive: true })
    return openSync(path, flags)
  }
}

class Script implements RunningScript {
  readonly execution: Execution
  readonly log: Log
  readonly temporaries: readonly [temp: string, stdout: string]
  pid: number | undefined
  readonly #shell: Shell
  readonly #folder: string
  readonly #logPath: string
  readonly #logFd: number | undefined
  readonly #tempSuffix: string
  /** The script's calls that are still being answered. */
  readonly #calls = new Set<Promise<unknown>>()
  /** The script's slot, or its place in the queue for one. Nothing while it waits for its dependencies. */
  #slot: Promise<void> | undefined = Promise.resolve()

  /** Takes over a slot that the caller has acquired. */
  constructor(execution: Execution, shell: Shell) {
    const { run, task, rule } = execution
    const { name } = task.node
    this.execution = execution
    this.#shell = shell
    this.#folder = resolve(run.project.base, rule.folder)
    // A script of the run that died may still write to the usual name.
    this.#tempSuffix = (run.store.recovered ? `.${process.pid}` : '') + TEMPORARY_SUFFIX
    this.temporaries = [run.names.pathOf(name + this.#tempSuffix), run.store.scratch()]
    run.store.journal.temporary(name + this.#tempSuffix)
    this.#logPath = logPathOf(run.store.folder, name)
    rmSync(this.#logPath, { force: true })
    this.#logFd = task.context.flags.log ? create(this.#logPath, 'a+') : undefined
    this.log = task.context.log.startChild(name, this.#logFd)
  }

  async whileWaiting<T>(caller: Context, work: () => Promise<T>): Promise<T> {
    const { context } = this.execution.task
    const { slots } = context
    // For each recipe but the first, a make that shares our jobserver holds a token.
    const isFromMake = (): boolean =>
      caller.env.MAKELEVEL !== context.env.MAKELEVEL && caller.env.MAKEFLAGS?.includes(JOBSERVER_FDS.join()) === true
    if (this.#calls.size > 0 && slots.jobserver?.canTake && isFromMake()) return slots.jobserver.lend(work)
    void this.#slot?.then(() => slots.release())
    this.#slot = undefined
    const call = work()
    this.#calls.add(call)
    try {
      return await call
    } finally {
      this.#calls.delete(call)
      if (this.#calls.size === 0) await (this.#slot = slots.acquire(true))
    }
  }

  async run(): Promise<Output> {
    const { run, task } = this.execution
    const [temp, stdoutPath] = this.temporaries
    const id = this.#shell.register(this)
    let output: Output | undefined
    try {
      rmSync(temp, { recursive: true, force: true })
      if (run.names.isGenerated(task.node.name)) run.installer.makeFolderFor(temp)
      const distrustEditedSources = watchSources(this.execution)
      const hasWrittenTarget = watchTarget(this.execution)
      const stdout = create(stdoutPath, 'wx')
      const failure = await this.#spawn(id, stdout).finally(() => this.#finishCalls(id))
      const hasPrinted = fstatSync(stdout).size > 0
      closeSync(stdout)
      if (hasWrittenTarget()) throw this.#error('wrote $1 directly; write $3 or stdout instead')
      if (failure) throw this.#error(`failed (${failure})`)
      const hasTemp = lstatIfPresent(temp) !== undefined
      if (hasTemp && hasPrinted) {
        throw this.#error('wrote both $3 and stdout; write one of them, and send messages to stderr with >&2')
      }
      distrustEditedSources()
      return (output =
        hasTemp || hasPrinted ? { kind: 'file', path: hasTemp ? temp : stdoutPath } : { kind: 'nothing' })
    } finally {
      this.#shell.scripts.delete(id)
      for (const path of this.temporaries) {
        if (output?.kind !== 'file' || output.path !== path) rmSync(path, { recursive: true, force: true })
      }
      this.log.finish()
      if (this.log.size === 0) rmSync(this.#logPath, { force: true })
      run.names.forgetLinks()
      void this.#slot?.then(() => task.context.slots.release())
    }
  }

  /** A script can end before a call that it put in the background. */
  async #finishCalls(id: string): Promise<void> {
    while (this.#calls.size > 0) await Promise.allSettled(this.#calls)
    this.#shell.scripts.delete(id)
  }

  /** Gives the way in which it failed, if it did. */
  #spawn(id: string, stdout: number): Promise<string | undefined> {
    const { run, task, rule } = this.execution
    const { flags, slots } = task.context
    const [target, base] = argumentsOf(rule, task.node.name, run.project.base)
    const temp = (rule.alias ? task.node.name : target) + this.#tempSuffix
    const path = run.names.pathOf(rule.name)
    const [program, ...args] = commandFor(path, relative(this.#folder, path), flags)
    const stdio: StdioOptions = [slots.limit === 1 ? 'inherit' : 'ignore', stdout, this.#logFd ?? 'inherit']
    if (slots.jobserver) {
      stdio.push(...Array<'ignore'>(JOBSERVER_FDS[0] - stdio.length).fill('ignore'), ...slots.jobserver.fds)
    }
    return new Promise((done) => {
      this.pid = spawn(program, [...args, target, base, temp], {
        cwd: this.#folder,
        env: this.#environment(id, target),
        stdio,
      })
        .on('error', (error) => done(errorCode(error) === 'ENOENT' ? `${program} was not found` : error.message))
        .on('exit', (status, signal) => done(status === 0 ? undefined : (signal ?? `exit ${status}`))).pid
    })
  }

  #environment(id: string, target: string): NodeJS.ProcessEnv {
    const { run, task } = this.execution
    const { env, slots } = task.context
    const { bin, folder } = this.#shell.channel
    const path = env.PATH ?? '/usr/local/bin:/usr/bin:/bin'
    return {
      ...env,
      ...run.project.environmentFor?.(task.node.name),
      PATH: path.startsWith(bin + delimiter) ? path : bin + delimiter + path,
      PWD: this.#folder,
      CDPATH: undefined,
      MAKEFLAGS: slots.jobserver?.makeflags(env.MAKEFLAGS) ?? (withoutJobserver(env.MAKEFLAGS) || undefined),
      REDO: `${bin}/redo`,
      REDO_BASE: run.project.base,
      REDO_STARTDIR: run.startFolder,
      REDO_PWD: relative(run.startFolder, this.#folder),
      REDO_TARGET: target,
      REDO_LOG: this.#logFd === undefined ? undefined : this.#logPath,
      REDO_CHANNEL: folder,
      REDO_JOB: id,
    }
  }

  #error(what: string): BuildError {
    const { run, task, rule } = this.execution
    return new BuildError({ message: `redo: ${run.display(task.node.name)}: ${run.display(rule.name)} ${what}` })
  }
}

export async function runScript(execution: Execution): Promise<Output> {
  const { run, task } = execution
  const { slots } = task.context
  const shell = (run.shell ??= new Shell(run)) as Shell
  shell.openJobserver(slots)
  await slots.acquire(false)
  let script: Script
  try {
    script = new Script(execution, shell)
  } catch (error) {
    slots.release()
    throw error
  }
  return script.run()
}
