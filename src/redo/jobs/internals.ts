import { readFileSync } from 'node:fs'
import type { OpenTable } from '../freshness/open-tables.ts'
import { Flag, Int, Kind, Status } from '../graph/node.ts'
import type { Internals } from '../interface/internals.ts'
import type { DoFunction, Key, Values } from '../interface/job.ts'
import { dependencyFailed } from '../system/errors.ts'
import { lstatIfPresent } from '../system/files.ts'
import { quickHashOf } from '../system/hash.ts'
import { addressOf } from '../thread/addresses.ts'
import { pool } from '../thread/pool.ts'
import { diskThread } from '../thread/thread.ts'
import type { Engine } from './engine.ts'
import type { Execution } from './execution.ts'
import { Undo } from './undo.ts'

/** The engine's side of `Internals`. Names count from the project's base. */
export class JobInternals implements Internals {
  readonly #run: Engine
  readonly #execution: Execution

  constructor(execution: Execution) {
    this.#execution = execution
    this.#run = execution.run
  }

  get name(): string {
    return this.#execution.task.node.name
  }

  get inputCount(): number {
    return this.#execution.dependencies.seen.length
  }

  hashOfInputs(count: number): number {
    return quickHashOf(this.#execution.dependencies.seen.slice(count).join())
  }

  previousData(): Buffer | string | undefined {
    const path = pathOfPrevious(this.#execution)
    return path && readFileSync(path, this.#execution.rule.builtin ? null : 'utf8')
  }

  valuesAtHand(path: string): Values {
    const known = this.valuesIfOpen(path)
    if (known) return known
    const { graph, tables, freshness } = this.#run
    const node = graph.file(path)
    if (!freshness.settle(node)) throw new Error(`${path} changed during the build; build again`)
    return valuesOf(this.#execution, tables.open(node))
  }

  valuesIfOpen(path: string): Values | undefined {
    const open = this.#run.tables.atHand(path)
    return open && valuesOf(this.#execution, open)
  }

  async allOrNothing(names: readonly string[], work: () => Promise<void>): Promise<void> {
    const { installer, writes } = this.#run
    const undo = new Undo(this.#run, names)
    installer.undos.add(undo)
    try {
      await work()
      // The caller may go on to read the files without the engine, as a deploy does.
      await writes.flush()
    } catch (error) {
      await writes.flush()
      undo.restore()
      throw error
    } finally {
      installer.undos.delete(undo)
      await undo.discard()
    }
  }

  expectCalls<Args extends unknown[]>(work: (...args: Args) => unknown, ...args: Args): void {
    const address = addressOf(work)
    if (address) pool.prepare(address, args, this.#execution.task.context.slots.limit)
    // Many calls mean many writes, and V8 can be tuned only once both threads have started.
    diskThread()
  }

  ignoreDisk(): void {
    this.#execution.task.ignoresDisk = true
  }

  async finishWrites(): Promise<void> {
    this.#execution.task.ignoresDisk = false
    await this.#run.writes.flush()
    if (this.#run.writes.hasFailed) throw dependencyFailed()
  }

  async expectTargets(names: readonly string[]): Promise<void> {
    const { graph, builder } = this.#run
    for (const name of names) void builder.update(graph.file(name), { context: this.#execution.task.context })
    await new Promise(setImmediate)
  }

  builtinRule(): DoFunction | undefined {
    return this.#run.rules.findBuiltin(this.#execution.task.node.name)?.builtin
  }

  haveBuiltinRules(names: readonly string[]): boolean {
    return names.every((name) => this.#run.rules.find(name)?.builtin)
  }

  inputsOf(name: string): string[] {
    const { graph } = this.#run
    return graph.edgesOf(graph.file(name)).flatMap(({ node }) => (node.kind === Kind.File ? [node.name] : []))
  }

  shareInputs(name: string): string[] {
    const { graph, names } = this.#run
    const files = new Set([graph.file(name)])
    for (const file of files) {
      for (const { node, seen } of file.flags === Flag.Target ? graph.edgesOf(file) : []) {
        this.#execution.dependencies.add(node, seen, true)
        if (node.kind === Kind.File && !names.isGenerated(node.name)) files.add(node)
      }
    }
    return [...files].slice(1).map((node) => node.name)
  }

  usersOf(suffix: string, names: readonly string[]): Map<string, string[]> {
    const { graph } = this.#run
    const { ints, links } = graph
    const known = new Map<number, readonly string[]>()
    const behind = (id: number): readonly string[] => {
      let found = known.get(id)
      if (found) return found
      known.set(id, (found = graph.nameOf(id).endsWith(suffix) ? [graph.nameOf(id)] : []))
      const first = ints[id * Int.Width + Int.FirstEdge]
      for (let edge = first, end = first + ints[id * Int.Width + Int.EdgeCount]; edge < end; edge++) {
        const more = (ints[(links[edge] >>> 1) * Int.Width] & 255) === Kind.File ? behind(links[edge] >>> 1) : undefined
        if (more?.length) known.set(id, (found = [...new Set([...found, ...more])]))
      }
      return found
    }
    const users = new Map<string, string[]>()
    for (const name of names) {
      for (const input of behind(graph.file(name).id)) {
        if (!users.get(input)?.push(name)) users.set(input, [name])
      }
    }
    return users
  }

  async peek(name: string): Promise<string> {
    await this.#run.writes.flush()
    return readFileSync(this.#run.names.pathOf(name), 'utf8')
  }

  unneededTargets(test: (name: string) => boolean, roots: readonly string[]): string[] {
    const { graph } = this.#run
    const ids = graph.targetIds(Status.Fresh).filter((id) => test(graph.nameOf(id)))
    const isReached =
      ids.length > 0 ? graph.reachedFrom(roots.map((name) => graph.find(Kind.File, name)?.id ?? -1)) : []
    return ids.filter((id) => isReached[id] === 0).map((id) => graph.nameOf(id))
  }

  isUnknown(name: string): boolean {
    return !this.#run.rules.find(name) && !lstatIfPresent(this.#run.names.pathOf(name))
  }

  hasTargets(rule: string): boolean {
    const { graph } = this.#run
    const { ints, links } = graph
    const ruleId = graph.find(Kind.File, rule)?.id
    const isMadeByIt = (id: number): boolean =>
      ints[id * Int.Width + Int.EdgeCount] > 0 && links[ints[id * Int.Width + Int.FirstEdge]] >>> 1 === ruleId
    return ruleId !== undefined && graph.targetIds().some(isMadeByIt)
  }
}

/** The job's target, if it is as this same rule last wrote it. */
export function pathOfPrevious({ run, task: { node }, dependencies }: Execution): string | undefined {
  if (!run.graph.startsWithEdges(node, dependencies, dependencies.codeCount)) return undefined
  const stats = run.disk.stat(node)
  return stats?.isFile() && run.disk.hash(node, stats, node.made) === node.made
    ? run.names.pathOf(node.name)
    : undefined
}

export function valuesOf({ run: { tables }, dependencies }: Execution, open: OpenTable): Values {
  let startsGroup = true
  return {
    get: <T>(key: Key<T>): T | undefined => {
      const slot = tables.slot(open, key)
      if (dependencies.add(slot.node, slot.hash, startsGroup)) startsGroup = false
      return slot.value as T | undefined
    },
  }
}
