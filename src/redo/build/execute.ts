// Runs one job, and records what came of it.
import { rmSync } from 'node:fs'
import { Flag, Kind, type Node, type Reason } from '../graph/graph.ts'
import { Hint } from '../graph/node.ts'
import { Dependencies } from '../jobs/dependencies.ts'
import type { Engine } from '../jobs/engine.ts'
import type { Execution } from '../jobs/execution.ts'
import { runFunction } from '../jobs/in-process.ts'
import type { Output } from '../jobs/install.ts'
import { type Context, Task } from '../jobs/task.ts'
import { describeReason } from '../queries/explain.ts'
import type { Rule } from '../rules/rules.ts'
import { BuildError, dependencyFailed } from '../system/errors.ts'
import { lstatIfPresent } from '../system/files.ts'
import { ABSENT, DIRECTORY, type Hash, NEVER, uniqueHash, VOLATILE } from '../system/hash.ts'
import type { Stopping } from './stopping.ts'

const isScript = (rule: Rule): boolean => !rule.builtin && rule.name.endsWith('.do')

const runProgram: Execution['runProgram'] = async function (...call) {
  return (await import('../shell/program.ts')).runProgram(this, ...call)
}

function discard(output: Output): void {
  if (output.kind === 'file') rmSync(output.path, { recursive: true, force: true })
}

/** The running scripts that may ask for the rule that they hide. */
const wrappers = new WeakMap<Task, Execution>()

function produce(execution: Execution, stopping?: Stopping): Promise<Output> {
  const { run, rule, dependencies } = execution
  if (!rule.builtin) return runDoFile(execution, stopping)
  const node = run.graph.node(Kind.Builtin, rule.name)
  run.freshness.settle(node)
  dependencies.add(node, node.hash, true)
  return runFunction(execution, rule.builtin)
}

async function runDoFile(execution: Execution, stopping?: Stopping): Promise<Output> {
  const { run, task, rule, dependencies } = execution
  const node = run.graph.file(rule.name)
  const hash = await run.builder.update(node, { waiter: task, context: task.context })
  if (hash === NEVER) throw dependencyFailed()
  dependencies.add(node, hash, true)
  if (isScript(rule) && run.project.wrapsRule?.(rule.name)) wrappers.set(task, execution)
  if (isScript(rule)) {
    return (await import('../shell/script.ts')).runScript(
      execution,
      () => stopping?.admit(task) ?? task.context.slots.acquire(false),
    )
  }
  return (await import('../modules/do-module.ts')).runModule(execution)
}

/**
 * Answers a script's call of `redo` for its own target, by running the rule that it hides as part of the same job. Only
 * the script's output counts. Gives nothing if there is no such rule.
 */
export function runHiddenRule(run: Engine, wrapper: Task, context: Context): Promise<Hash> | undefined {
  const execution = wrappers.get(wrapper)
  const rule = execution && run.rules.findBehind(wrapper.node.name, execution.rule)
  if (!rule) return undefined
  const task = new Task(wrapper.node, context, wrapper.asker)
  wrapper.waitingOn.push(task)
  return produce({ ...execution, task, rule })
    .then((output) => {
      discard(output)
      return VOLATILE
    })
    .catch((error: unknown) => {
      run.report(error, task.node, context.log)
      return NEVER
    })
    .finally(() => wrapper.stopWaitingOn(task))
}

/** Once in place, a folder's files would pass for sources, and outlive the rule. */
function refuseFolder({ run, task: { node, asker }, rule }: Execution, path: string): void {
  const needsFile = rule.alias !== undefined || (asker && run.project.needsFile?.(node.name, asker.name))
  if (!needsFile || !lstatIfPresent(path)?.isDirectory()) return
  rmSync(path, { recursive: true, force: true })
  throw new BuildError({
    file: rule.name,
    message:
      'what it made is a folder, but the site needs a file; write one file, and make each of the others a target of its own',
  })
}

function record({ run, task: { node }, rule, dependencies }: Execution, wasSound: boolean): void {
  const { graph } = run
  const hasNoBytes = node.made === ABSENT || node.made === DIRECTORY
  const hash = dependencies.stamp ?? (!hasNoBytes ? node.made : dependencies.isAlways ? VOLATILE : uniqueHash())
  // `all` reruns every time. If that is all that ran, the state on disk is still right.
  const isAsBefore = wasSound && hash === VOLATILE && node.hash === hash && node.edgeCount === dependencies.links.length
  if (!isAsBefore || !graph.startsWithEdges(node, dependencies, node.edgeCount)) graph.changed = true
  run.tables.moveOn(node, hash)
  node.flags = Flag.Target
  node.hint(Hint.KnownRule, run.names.isGenerated(node.name))
  node.hint(Hint.Stage, rule.builtin !== undefined && run.installer.isStage(node))
  graph.setEdges(node, dependencies)
}

function recordFailure({ graph, disk }: Engine, node: Node): void {
  if (!node.isTarget) return
  // With no file left to answer for, whatever appears there later is a source.
  if (!disk.stat(node)) graph.forget(node)
  else node.flags |= Flag.Failed
  graph.changed = true
}

/** Returns whether the job succeeded. */
export async function runJob(
  run: Engine,
  stopping: Stopping,
  task: Task,
  reason: Reason,
  cause?: Node,
): Promise<boolean> {
  if (stopping.dropIfUnwanted(task)) return false
  const { node, context } = task
  const { graph, journal } = run.store
  const rule = run.rules.find(node.name)
  if (!rule) {
    recordFailure(run, node)
    throw new BuildError({
      message: `redo: no rule to make ${run.display(node.name)}; check the name, or add a do file for it`,
    })
  }
  if (context.flags.debug) {
    context.log.note(`redo: run ${run.display(node.name)} (${describeReason(run, reason, cause)})`)
  }
  run.counts.jobs++
  const execution: Execution = { run, task, rule, dependencies: new Dependencies(run), runProgram }
  const wasSound = node.flags === Flag.Target
  const isGenerated = run.names.isGenerated(node.name)
  // In a generated folder a lost record only costs a rebuild, which is worth saving only for scripts.
  let isJournalled = isScript(rule)
  run.terminal.progress(run.counts.jobs, node.name)
  try {
    const output = await produce(execution, stopping)
    // It may have forgiven a dependency that was only dropped.
    if (stopping.isDropped(task)) {
      discard(output)
      throw dependencyFailed()
    }
    if (output.kind === 'file') refuseFolder(execution, output.path)
    isJournalled ||= !isGenerated && output.kind !== 'nothing'
    if (isJournalled) journal.replacing(node)
    run.installer.install(node, output, rule.builtin && context.log)
    record(execution, wasSound)
    return true
  } catch (error) {
    if (!stopping.isDropped(task)) run.report(error, node, context.log)
    recordFailure(run, node)
    return false
  } finally {
    if (node.isTarget) {
      node.reason = reason
      node.cause = cause
    }
    if (isJournalled) journal.built(graph, node)
  }
}
