// Runs one `.do` file.
import { closeSync, fstatSync, readFileSync, rmSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { TEMPORARY_SUFFIX } from '../interface/project.ts'
import { watchTarget } from '../jobs/direct-write.ts'
import type { Execution } from '../jobs/execution.ts'
import type { Output } from '../jobs/install.ts'
import type { Flags } from '../jobs/task.ts'
import { logPathOf } from '../logs/log.ts'
import { argumentsOf } from '../rules/rules.ts'
import { BuildError, errorCode } from '../system/errors.ts'
import { lstatIfPresent } from '../system/files.ts'
import { Child, create, openShell } from './child.ts'
import { watchSources } from './edited-sources.ts'
import type { Shell } from './shell.ts'

function commandFor(path: string, argument: string, { xtrace, verbose }: Flags): string[] {
  const [firstLine] = readFileSync(path, 'utf8').split('\n', 1)
  const interpreter = firstLine.startsWith('#!')
    ? firstLine.slice(2).trim().split(/\s+/)
    : ['sh', `-e${verbose ? 'v' : ''}${xtrace ? 'x' : ''}`]
  return [...interpreter, argument.startsWith('-') ? `./${argument}` : argument]
}

class Script {
  readonly #execution: Execution
  readonly #child: Child
  readonly #logPath: string
  readonly #logFd: number | undefined
  readonly #tempSuffix: string

  /** Takes over a slot that the caller has acquired. */
  constructor(execution: Execution, shell: Shell) {
    const { run, task } = execution
    const { name } = task.node
    this.#execution = execution
    // A script of the run that died may still write to the usual name.
    this.#tempSuffix = (run.store.recovered ? `.${process.pid}` : '') + TEMPORARY_SUFFIX
    const temporaries = [run.names.pathOf(name + this.#tempSuffix), run.store.scratch()]
    run.store.journal.temporary(name + this.#tempSuffix)
    this.#logPath = logPathOf(run.store.folder, name)
    rmSync(this.#logPath, { force: true })
    this.#logFd = task.context.flags.log ? create(this.#logPath, 'a+') : undefined
    this.#child = new Child(execution, shell, task.context.log.startChild(name, this.#logFd), temporaries)
  }

  async run(): Promise<Output> {
    const { run, task } = this.#execution
    const { temporaries, log } = this.#child
    const [temp, stdoutPath] = temporaries
    let output: Output | undefined
    try {
      rmSync(temp, { recursive: true, force: true })
      if (run.names.isGenerated(task.node.name)) run.installer.makeFolderFor(temp)
      const distrustEditedSources = watchSources(this.#execution)
      const hasWrittenTarget = watchTarget(this.#execution)
      const stdout = create(stdoutPath, 'wx')
      const failure = await this.#spawn(stdout)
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
      for (const path of temporaries) {
        if (output?.kind !== 'file' || output.path !== path) rmSync(path, { recursive: true, force: true })
      }
      log.finish()
      if (log.size === 0) rmSync(this.#logPath, { force: true })
      this.#child.releaseSlot()
    }
  }

  /** Gives the way in which it failed, if it did. */
  async #spawn(stdout: number): Promise<string | undefined> {
    const { run, task, rule } = this.#execution
    const { flags, slots } = task.context
    const [target, base] = argumentsOf(rule, task.node.name, run.project.base)
    const temp = (rule.alias ? task.node.name : target) + this.#tempSuffix
    const path = run.names.pathOf(rule.name)
    const folder = resolve(run.project.base, rule.folder)
    const command = [...commandFor(path, relative(folder, path), flags), target, base, temp]
    const failure = await this.#child.run({
      command,
      folder,
      stdio: [slots.limit === 1 ? 'inherit' : 'ignore', stdout, this.#logFd ?? 'inherit'],
      logPath: this.#logFd === undefined ? undefined : this.#logPath,
    })
    if (!(failure instanceof Error)) return failure
    return errorCode(failure) === 'ENOENT' ? `${command[0]} was not found` : failure.message
  }

  #error(what: string): BuildError {
    const { run, task, rule } = this.#execution
    return new BuildError({ message: `redo: ${run.display(task.node.name)}: ${run.display(rule.name)} ${what}` })
  }
}

export async function runScript(execution: Execution, acquireSlot: () => Promise<void>): Promise<Output> {
  const { slots } = execution.task.context
  const shell = openShell(execution)
  await acquireSlot()
  let script: Script
  try {
    script = new Script(execution, shell)
  } catch (error) {
    slots.release()
    throw error
  }
  return script.run()
}
