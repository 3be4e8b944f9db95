// A redo command that no do file started.
import { rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { nearestWith, type ProjectFinder, STATE_FOLDER } from '../interface/project.ts'
import { inheritedJobserver } from '../jobs/jobserver.ts'
import { Slots } from '../jobs/slots.ts'
import type { Context } from '../jobs/task.ts'
import { Log } from '../logs/log.ts'
import { isFancyTerminal, Terminal, writeAll } from '../logs/terminal.ts'
import { type Arguments, isBuildCommand, parseArguments } from '../queries/arguments.ts'
import { aboutText, query } from '../queries/queries.ts'
import { findProject } from '../rules/find-project.ts'
import { lock } from '../state/lock.ts'
import { UsageError } from '../system/errors.ts'
import { NEVER } from '../system/hash.ts'
import { stopThreads } from '../thread/thread.ts'
import { Run } from './run.ts'

const FOR_SCRIPTS = ['redo-ifcreate', 'redo-always', 'redo-stamp']

function stderrTerminal({ display }: Arguments): Terminal {
  const isFancy = isFancyTerminal(2)
  return new Terminal((text) => writeAll(2, text), { color: isFancy, status: isFancy, ...display })
}

/** Opens a project to look at. It takes no lock, and nothing may be built or saved. */
export function openToRead(finder: ProjectFinder, targets: readonly string[]): Run {
  const folder = process.cwd()
  return new Run(findProject(finder, folder, targets), finder, folder, new Terminal(() => undefined, {}))
}

function topContext({ project, terminal }: Run, args: Arguments): Context {
  const log: Log = new Log('', () => log.print(terminal, !project.isQuiet))
  const defaults = {
    keepGoing: project.keepGoing,
    shuffle: false,
    debug: false,
    xtrace: false,
    verbose: false,
    log: true,
  }
  const limit = args.jobs ?? (inheritedJobserver(process.env.MAKEFLAGS) ? undefined : project.jobs)
  return { flags: { ...defaults, ...args.flags }, slots: new Slots(limit, project.window), env: process.env, log }
}

async function build(finder: ProjectFinder, command: string, args: Arguments, endsProcess: boolean): Promise<number> {
  const folder = process.cwd()
  const project = findProject(finder, folder, args.targets)
  const terminal = stderrTerminal(args)
  const unlock = await lock(resolve(project.base, STATE_FOLDER), [command, ...args.targets].join(' '), (message) =>
    terminal.text(`redo: ${message}\n`, 'warning'),
  )
  try {
    const run = new Run(project, finder, folder, terminal)
    terminal.nameOf = (name) => run.display(name)
    run.store.tidy()
    const ids = (args.targets.length > 0 ? args.targets : ['all']).map(
      (target) => run.graph.file(nameOfTarget(run, target)).id,
    )
    const context = topContext(run, args)
    let hashes: number[] | undefined
    try {
      hashes = await run.builder.updateAll(ids, { context, force: command === 'redo' })
    } finally {
      if (endsProcess) stopThreads()
      context.log.finish()
      terminal.clearProgress()
      if (hashes?.includes(NEVER) === false) project.onBuilt?.(run.counts)
      run.close()
    }
    // A mistyped redo must leave no state: projects below this folder would take it for theirs.
    if (!project.isBounded && run.counts.jobs === 0 && run.graph.targetIds().length === 0) {
      rmSync(run.store.folder, { recursive: true, force: true })
    }
    if (hashes.includes(NEVER)) return 1
    if (project.summarise) terminal.text(`${project.summarise(run.counts)}\n`)
    return 0
  } finally {
    unlock()
  }
}

/** In a project with a fixed base, `redo deploy` works from any folder that has no `deploy` of its own. */
function nameOfTarget(run: Run, target: string): string {
  const name = run.names.of(target, run.startFolder)
  if (!run.project.isBounded || target.includes('/') || name === target) return name
  const isLocal = run.rules.find(name) !== undefined || run.disk.stat(run.graph.file(name)) !== undefined
  return !isLocal && run.rules.find(target) ? target : name
}

/** Passes the command to the run whose script started this process, if there is one. */
async function passOn(command: string, argv: string[]): Promise<number | undefined> {
  const { REDO_CHANNEL: channel } = process.env
  if (!channel || nearestWith('requests', channel) !== channel) return undefined
  const { spawnSync } = await import('node:child_process')
  return spawnSync(`${channel}/bin/${command}`, argv, { stdio: 'inherit' }).status ?? 1
}

/** Runs one of the `redo*` commands, and returns its exit status. */
export async function redo(
  command: string,
  argv: string[],
  finder: ProjectFinder,
  { endsProcess = false } = {},
): Promise<number> {
  const nestedStatus = await passOn(command, argv)
  if (nestedStatus !== undefined) return nestedStatus
  const args = parseArguments(command, argv)
  const about = aboutText(command, args)
  if (about) {
    writeAll(1, about)
    return 0
  }
  if (args.targets.includes('')) throw new UsageError(`${command}: one of the names is empty`)
  if (FOR_SCRIPTS.includes(command)) throw new UsageError(`${command}: it works only inside a do file`)
  if (isBuildCommand(command)) return build(finder, command, args, endsProcess)
  const run = openToRead(finder, args.targets)
  return query(
    run,
    command,
    { ...args, display: { color: isFancyTerminal(1), ...args.display } },
    run.startFolder,
    (text) => writeAll(1, text),
  )
}
