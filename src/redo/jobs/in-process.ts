// The `Job` that a `.do.ts` file is given.
import { rmSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { Kind, linkTo, type Node } from '../graph/graph.ts'
import { Flag } from '../graph/node.ts'
import { Hint } from '../graph/node.ts'
import type { Internals } from '../interface/internals.ts'
import type { DoFunction, Entry, Job, Key, RunOptions, Values } from '../interface/job.ts'
import { argumentsOf } from '../rules/rules.ts'
import { BuildError, dependencyFailed } from '../system/errors.ts'
import { lstatIfPresent } from '../system/files.ts'
import { ABSENT, DIRECTORY, type Hash, NEVER } from '../system/hash.ts'
import { addressOf } from '../thread/addresses.ts'
import { pool } from '../thread/pool.ts'
import type { Execution } from './execution.ts'
import type { Output } from './install.ts'
import { JobInternals, pathOfPrevious, valuesOf } from './internals.ts'
import type { Request } from './task.ts'

/** A list that has changed in more places than this is not worth following. */
const MAX_SEARCHES = 200

/** A rule that prints nothing leaves no file, which reads as an empty one. */
const isNothing = (node: Node): boolean => node.made === ABSENT && node.flags === Flag.Target

class InProcessJob implements Job {
  readonly target: string
  readonly base: string
  readonly folder: string
  readonly #execution: Execution
  readonly #request: Request
  #temp: string | undefined
  #copied: Node | undefined
  #internals: Internals | undefined
  /** The programs that are still running. */
  programs: Set<Promise<string>> | undefined

  constructor(execution: Execution) {
    const { run, task, rule } = execution
    const { base } = run.project
    this.#execution = execution
    this.#request = { waiter: task, context: task.context }
    this.folder = rule.folder === '' ? base : resolve(base, rule.folder)
    const names = argumentsOf(rule, task.node.name, base)
    this.target = names[0]
    this.base = names[1]
  }

  get temp(): string {
    return (this.#temp ??= this.#execution.run.store.scratch())
  }

  get internals(): Internals {
    return (this.#internals ??= new JobInternals(this.#execution))
  }

  async ifchange(...paths: (string | readonly string[])[]): Promise<void> {
    const hashes = await this.#dependOnAll(([] as string[]).concat(...paths), this.#request)
    if (hashes.includes(NEVER)) throw dependencyFailed()
  }

  async fingerprints(paths: readonly string[]): Promise<(number | undefined)[]> {
    const { waiter, context } = this.#request
    // A site's own rule may go on to read the files behind our back.
    const hashes = await this.#dependOnAll(paths, { waiter, context, isForHashes: !!this.#execution.rule.builtin })
    return hashes.map((hash) => (hash === NEVER ? undefined : hash))
  }

  ifcreate(...paths: (string | readonly string[])[]): void {
    for (const path of paths.flat()) this.#execution.dependencies.ifcreate(this.#name(path))
  }

  always(): void {
    this.#execution.dependencies.always()
  }

  async read(path: string): Promise<string> {
    const node = this.#need(path)
    return this.#contents(node instanceof Promise ? await node : node, true).toString()
  }

  async readBytes(path: string): Promise<Uint8Array> {
    const needed = this.#need(path)
    const node = needed instanceof Promise ? await needed : needed
    const data = this.#contents(node, false)
    // The bytes of a target may be kept for other jobs.
    return node.isTarget || typeof data === 'string' ? Buffer.from(data) : data
  }

  async value<T>(path: string, key: Key<T>): Promise<T | undefined> {
    const values = this.#open(path)
    return (values instanceof Promise ? await values : values).get(key)
  }

  async values(path: string): Promise<Values> {
    return this.#open(path)
  }

  list(folder: string): Entry[] {
    const { run, dependencies } = this.#execution
    const node = run.graph.node(Kind.Listing, this.#name(folder))
    const entries = run.probes.list(node)
    dependencies.add(node, node.hash, false)
    return entries
  }

  exists(path: string): boolean {
    return this.#execution.dependencies.probe(Kind.Presence, this.#name(path)) !== ABSENT
  }

  env(name: string): string | undefined {
    this.#execution.dependencies.probe(Kind.Environment, name)
    return process.env[name]
  }

  reached(time: number): boolean {
    return this.#execution.dependencies.probe(Kind.Time, String(time)) !== ABSENT
  }

  run(program: string, args: readonly string[] = [], options: RunOptions = {}): Promise<string> {
    const output = this.#execution.runProgram(this, program, args, options)
    const programs = (this.programs ??= new Set()).add(output)
    const forget = (): boolean => programs.delete(output)
    output.then(forget, forget)
    return output
  }

  async compute<Args extends unknown[], Result>(
    work: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const address = addressOf(work)
    if (!address) {
      throw new BuildError({
        file: this.#execution.rule.name,
        message: 'another thread could not find the function given to job.compute; export it from this file',
      })
    }
    return (await pool.compute(work, address, args, this.#request.context.slots.limit)) as Awaited<Result>
  }

  previous(): string | undefined {
    const path = pathOfPrevious(this.#execution)
    return path && this.#execution.run.disk.workspace.read(path).toString()
  }

  async copy(path: string): Promise<void> {
    const { writes } = this.#execution.run
    const needed = this.#need(path)
    this.#copied = needed instanceof Promise ? await needed : needed
    this.#refuseFolder(this.#copied)
    // A table that lists the copy must be on disk before it.
    if (writes.isPending(this.#copied) || writes.hasPendingTable) await writes.flush()
  }

  targets(folder: string): string[] {
    const { graph, names, project } = this.#execution.run
    const name = this.#name(folder)
    const prefix = name && `${name}/`
    const overlaps = (other = ''): boolean => prefix.startsWith(`${other}/`) || `${other}/`.startsWith(prefix)
    const unlike = overlaps(project.stages) ? 0 : project.generated.some(overlaps) ? Hint.Stage : Hint.KnownRule
    const found = graph.targetNames(prefix, unlike)
    return this.#execution.rule.folder === '' ? found : found.map((name) => relative(this.folder, names.pathOf(name)))
  }

  remove(path: string): void {
    this.#execution.run.installer.remove(this.#name(path))
  }

  warn(message: string): void {
    this.#request.context.log.warn(message)
  }

  /** What the job made, given what its function returned. */
  outputFor(result: unknown): Output {
    const { rule, task } = this.#execution
    if (this.programs?.size) {
      throw new BuildError({ file: rule.name, message: 'it returned while a program was running; await job.run' })
    }
    const outputs: Output[] = []
    if (typeof result === 'string') outputs.push({ kind: 'data', data: result })
    else if (result instanceof Uint8Array) {
      outputs.push({ kind: 'data', data: rule.builtin && result instanceof Buffer ? result : Buffer.from(result) })
    } else if (result !== undefined) {
      throw new BuildError({
        file: rule.name,
        message: 'it returned neither text nor bytes; return a string, a Uint8Array or nothing',
      })
    }
    const source = this.#copied
    if (source) outputs.push(isNothing(source) ? { kind: 'data', data: '' } : { kind: 'copy', source })
    if (this.#temp !== undefined && lstatIfPresent(this.#temp)) outputs.push({ kind: 'file', path: this.#temp })
    if (outputs.length > 1) {
      throw new BuildError({
        file: rule.name,
        message: `it made ${task.node.name} twice; either return it, write job.temp or call job.copy`,
      })
    }
    return outputs[0] ?? { kind: 'nothing' }
  }

  discard(): void {
    if (this.#temp !== undefined) rmSync(this.#temp, { recursive: true, force: true })
  }

  async #dependOnAll(paths: readonly string[], request: Request): Promise<Hash[]> {
    const ids = this.#idsOf(paths)
    const hashes = await this.#execution.run.builder.updateAll(ids, request)
    this.#execution.dependencies.addGroup(ids, hashes)
    return hashes
  }

  #name(path: string): string {
    return this.#execution.run.names.of(path, this.folder)
  }

  #file(path: string): Node {
    return this.#execution.run.graph.file(this.#name(path))
  }

  /** A long list is mostly the one that the last build asked for, so its edges spare looking up each name. */
  #idsOf(paths: readonly string[]): number[] {
    const {
      run: { graph },
      task: { node },
      rule,
    } = this.#execution
    const before = graph.links.subarray(node.firstEdge, node.firstEdge + (rule.folder === '' ? node.edgeCount : 0))
    let next = 0
    let searches = 0
    return paths.map((path) => {
      if (next < before.length && graph.isGeneratedAs(before[next] >>> 1, path)) return before[next++] >>> 1
      const { id } = this.#file(path)
      if (searches++ < MAX_SEARCHES) next = before.indexOf(linkTo(id, false)) + 1 || next
      return id
    })
  }

  /** Gives no promise for a table that is up to date. */
  #open(path: string): Values | Promise<Values> {
    const { run, rule } = this.#execution
    const open = rule.folder === '' ? run.tables.atHand(path) : undefined
    if (open) return valuesOf(this.#execution, open)
    const node = this.#file(path)
    const result = run.builder.update(node, this.#request)
    return typeof result === 'number' ? this.#valuesOf(node, result) : result.then((hash) => this.#valuesOf(node, hash))
  }

  #valuesOf(table: Node, hash: Hash): Values {
    return hash === NEVER ? this.#fail(table) : valuesOf(this.#execution, this.#execution.run.tables.open(table))
  }

  /** Gives no promise for a file that is up to date. */
  #need(path: string): Node | Promise<Node> {
    const node = this.#file(path)
    const result = this.#execution.run.builder.update(node, this.#request)
    return typeof result === 'number' ? this.#dependOn(node, result) : result.then((hash) => this.#dependOn(node, hash))
  }

  #dependOn(node: Node, hash: Hash): Node {
    if (hash === NEVER) this.#fail(node)
    this.#execution.dependencies.add(node, hash, true)
    return node
  }

  /** Depends on the failure, in case the job catches it. */
  #fail(node: Node): never {
    this.#execution.dependencies.add(node, NEVER, true)
    throw dependencyFailed()
  }

  #refuseFolder(node: Node): void {
    if ((node.isTarget ? node.made : node.hash) !== DIRECTORY) return
    const { run, task } = this.#execution
    const rule = node.isTarget ? run.rules.find(node.name) : undefined
    const what = `${node.name} is a folder, but ${task.node.name} needs a file`
    throw new BuildError(
      rule && !rule.builtin
        ? { file: rule.name, message: `${what}; write one file, and make each of the others a target of its own` }
        : { message: `redo: ${what}; name a file in it` },
    )
  }

  #contents(node: Node, isText: boolean): string | Buffer {
    this.#refuseFolder(node)
    if (isNothing(node)) return ''
    const { data, isCurrent } = this.#execution.run.disk.read(node, isText)
    if (!isCurrent) this.#execution.dependencies.add(node, NEVER, false)
    return data
  }
}

export async function runFunction(execution: Execution, doFunction: DoFunction): Promise<Output> {
  const job = new InProcessJob(execution)
  try {
    return job.outputFor(await doFunction(job))
  } catch (error) {
    if (job.programs) await Promise.allSettled(job.programs)
    job.discard()
    throw error
  }
}
