// Answers the redo commands that a running script calls.
import type { Engine } from '../jobs/engine.ts'
import type { Execution } from '../jobs/execution.ts'
import { Slots } from '../jobs/slots.ts'
import type { Context } from '../jobs/task.ts'
import { Log } from '../logs/log.ts'
import { Terminal } from '../logs/terminal.ts'
import { type Arguments, isBuildCommand, parseArguments } from '../queries/arguments.ts'
import { aboutText, query } from '../queries/queries.ts'
import { BuildError, messageOf, UsageError } from '../system/errors.ts'
import { hashOfLargeFile, NEVER } from '../system/hash.ts'
import { realPath } from '../system/names.ts'
import type { Call, Reply } from './channel.ts'
import { parseExports } from './exports.ts'

export interface RunningScript {
  readonly execution: Execution
  readonly log: Log
  readonly temporaries: readonly string[]
  readonly pid: number | undefined
  /** Lends the caller's slot to others until `work` is done. `caller` is the context of the call. */
  whileWaiting<T>(caller: Context, work: () => Promise<T>): Promise<T>
}

/** In a script these take names only, so that `redo-ifchange "$2.c"` works whatever `$2` is. */
function argumentsOf({ command, args }: Call): Arguments {
  if (command !== 'redo-ifchange' && command !== 'redo-ifcreate') return parseArguments(command, args)
  return { targets: args[0] === '--' ? args.slice(1) : args, flags: {}, display: {} }
}

function contextFor(script: RunningScript, call: Call, args: Arguments, log: Log): Context {
  const inherited = script.execution.task.context
  let env: NodeJS.ProcessEnv | undefined
  return {
    // Output can follow a redirection only if it is captured.
    flags: { ...inherited.flags, ...(call.isRedirected && { log: true }), ...args.flags },
    slots: args.jobs === undefined ? inherited.slots : new Slots(args.jobs),
    log,
    // Most calls start no script, and so never need it.
    get env(): NodeJS.ProcessEnv {
      return (env ??= parseExports(call.exports))
    },
  }
}

async function build(run: Engine, script: RunningScript, call: Call, args: Arguments): Promise<Reply> {
  const { task, dependencies } = script.execution
  const force = call.command === 'redo'
  run.names.forgetLinks()
  const nodes = args.targets.map((target) => run.graph.file(run.names.of(target, call.folder)))
  for (const node of nodes) run.freshness.lookAgain(node)
  const log = call.isRedirected ? new Log('', () => undefined) : script.log
  const context = contextFor(script, call, args, log)
  const ids = nodes.map(({ id }) => id)
  const update = (): Promise<number[]> => run.builder.updateAll(ids, { waiter: task, context, force })
  const hashes = await (!force && nodes.every((node) => run.freshness.settle(node))
    ? update()
    : script.whileWaiting(context, update))
  if (!force) dependencies.addGroup(ids, hashes)

  let stderr = ''
  if (call.isRedirected) {
    const terminal = new Terminal((text) => (stderr += text), args.display)
    terminal.nameOf = (name) => run.display(name)
    log.print(terminal, !run.project.isQuiet)
  }
  return { status: hashes.includes(NEVER) ? 1 : 0, stderr }
}

function isInOtherProject(run: Engine, folder: string): boolean {
  const base = run.finder.baseOf(realPath(folder))
  return base !== undefined && base !== run.project.base
}

async function dispatch(run: Engine, script: RunningScript | undefined, call: Call): Promise<Reply> {
  if (!script) {
    throw new BuildError({ message: `${call.command}: its do file has already ended; make the script wait for it` })
  }
  const { dependencies } = script.execution
  const args = argumentsOf(call)
  const about = aboutText(call.command, args)
  if (about) return { status: 0, stdout: about }
  if (args.targets.includes('')) {
    throw new UsageError(`${call.command}: one of the names is empty; check the script's variables`)
  }

  if (isBuildCommand(call.command)) {
    if (!isInOtherProject(run, call.folder)) return build(run, script, call, args)
    // That project keeps its own state, so only asking it again can tell whether it has changed.
    if (call.command === 'redo-ifchange') dependencies.always()
    return { status: 'elsewhere' }
  }
  if (call.command === 'redo-ifcreate') {
    for (const target of args.targets) dependencies.ifcreate(run.names.of(target, call.folder))
  } else if (call.command === 'redo-always') dependencies.always()
  else if (call.command === 'redo-stamp') dependencies.stamp = hashOfLargeFile(call.stdinPath)
  else {
    let stdout = ''
    const status = await query(
      run,
      call.command,
      { ...args, follow: false },
      realPath(call.folder),
      (text) => (stdout += text),
    )
    return { status, stdout }
  }
  return { status: 0 }
}

export function answer(run: Engine, script: RunningScript | undefined, call: Call): Promise<Reply> {
  return dispatch(run, script, call).catch((error: unknown) => ({
    status: error instanceof UsageError ? 2 : 1,
    stderr: `${messageOf(error)}\n`,
  }))
}
