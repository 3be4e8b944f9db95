// The `Job` that a `.do.ts` file is given.
import { rmSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import type { Request } from './builder.ts'
import { lstatIfPresent, readIfPresent } from './disk.ts'
import { BuildError, dependencyFailed } from './errors.ts'
import type { Execution } from './execute.ts'
import { type Edge, Kind, type Node } from './graph.ts'
import { ABSENT, type Hash, hashOf, NEVER } from './hash.ts'
import type { Output } from './install.ts'
import type { DoFunction, Entry, Job, Values } from './job.ts'
import { isBelow } from './names.ts'
import { argumentsOf } from './rules.ts'

class InProcessJob implements Job {
  readonly target: string
  readonly base: string
  readonly folder: string
  readonly #execution: Execution
  readonly #request: Request
  #temp: string | undefined
  #copied: Node | undefined

  constructor(execution: Execution) {
    const { run, task, rule } = execution
    const { base } = run.project
    this.#execution = execution
    this.#request = { waiter: task, context: task.context }
    this.folder = rule.folder === '' ? base : resolve(base, rule.folder)
    ;[this.target, this.base] = argumentsOf(rule, task.node.name, base)
  }

  get temp(): string {
    return (this.#temp ??= this.#execution.run.store.scratch())
  }

  async ifchange(...paths: (string | readonly string[])[]): Promise<void> {
    if ((await this.fingerprints(paths.flat())).includes(undefined)) throw dependencyFailed()
  }

  async fingerprints(paths: readonly string[]): Promise<(number | undefined)[]> {
    const nodes = paths.map((path) => this.#file(path))
    const hashes = await this.#execution.run.builder.updateAll(nodes, this.#request)
    this.#execution.dependencies.addGroup(nodes, hashes)
    return hashes.map((hash) => (hash === NEVER ? undefined : hash))
  }

  ifcreate(...paths: (string | readonly string[])[]): void {
    for (const path of paths.flat()) this.#execution.dependencies.ifcreate(this.#name(path))
  }

  always(): void {
    this.#execution.dependencies.always()
  }

  async read(path: string): Promise<string> {
    return this.#contents(await this.#need(path)).toString()
  }

  async readBytes(path: string): Promise<Uint8Array> {
    return Buffer.from(this.#contents(await this.#need(path)))
  }

  async value<T>(path: string, key: string): Promise<T | undefined> {
    return (await this.values(path)).get<T>(key)
  }

  async values(path: string): Promise<Values> {
    const { run, dependencies } = this.#execution
    const node = this.#execution.rule.folder === '' ? run.tables.named(path, () => this.#file(path)) : this.#file(path)
    const result = run.builder.update(node, this.#request)
    const basis = typeof result === 'number' ? result : await result
    if (basis === NEVER) this.#fail(node)
    const open = run.tables.open(node)
    let startsGroup = true
    return {
      get: <T>(key: string): T | undefined => {
        const slot = run.tables.slot(open, key)
        if (dependencies.add(slot.node, slot.hash, startsGroup)) startsGroup = false
        return slot.value as T | undefined
      },
    }
  }

  list(folder: string): Entry[] {
    const { run, dependencies } = this.#execution
    const node = run.graph.node(Kind.Listing, this.#name(folder))
    const entries = run.probes.list(node.name)
    dependencies.add(node, (node.hash = run.probes.hashOfListing(node.name, entries)), false)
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

  previous(): string | undefined {
    const { run, task, dependencies } = this.#execution
    const { node } = task
    const isAsBefore = (edge: Edge, i: number): boolean => i < node.edgeCount && run.graph.at(node.firstEdge + i) === edge.node && run.graph.seen[node.firstEdge + i] === edge.seen
    if (!dependencies.edges.slice(0, dependencies.codeCount).every(isAsBefore)) return undefined
    const bytes = readIfPresent(run.names.pathOf(node.name))
    return bytes && hashOf(bytes) === node.made ? bytes.toString() : undefined
  }

  async copy(path: string): Promise<void> {
    const { writes } = this.#execution.run
    this.#copied = await this.#need(path)
    if (writes.isPending(this.#copied)) await writes.flush()
  }

  targets(folder: string): string[] {
    const { graph, names } = this.#execution.run
    const prefix = this.#name(folder)
    const found = graph.targetIds().map((id) => graph.nameOf(id)).filter((name) => prefix === '' || isBelow(name, prefix))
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
    const outputs: Output[] = []
    if (typeof result === 'string') outputs.push({ kind: 'data', data: result })
    else if (result instanceof Uint8Array) outputs.push({ kind: 'data', data: Buffer.from(result) })
    else if (result !== undefined) throw new BuildError({ file: rule.name, message: 'it returned neither text nor bytes; return a string, a Uint8Array or nothing' })
    if (this.#copied) outputs.push({ kind: 'copy', source: this.#copied })
    if (this.#temp !== undefined && lstatIfPresent(this.#temp)) outputs.push({ kind: 'file', path: this.#temp })
    if (outputs.length > 1) throw new BuildError({ file: rule.name, message: `it made ${task.node.name} twice; either return it, write job.temp or call job.copy` })
    return outputs[0] ?? { kind: 'nothing' }
  }

  discard(): void {
    if (this.#temp !== undefined) rmSync(this.#temp, { recursive: true, force: true })
  }

  #name(path: string): string {
    return this.#execution.run.names.of(path, this.folder)
  }

  #file(path: string): Node {
    return this.#execution.run.graph.file(this.#name(path))
  }

  async #need(path: string): Promise<Node> {
    const node = this.#file(path)
    const result = this.#execution.run.builder.update(node, this.#request)
    const hash: Hash = typeof result === 'number' ? result : await result
    if (hash === NEVER) this.#fail(node)
    this.#execution.dependencies.add(node, hash, true)
    return node
  }

  /** Depends on the failure, in case the job catches it. */
  #fail(node: Node): never {
    this.#execution.dependencies.add(node, NEVER, true)
    throw dependencyFailed()
  }

  #contents(node: Node): string | Buffer {
    const { data, isCurrent } = this.#execution.run.disk.read(node)
    if (!isCurrent) this.#execution.dependencies.add(node, NEVER, false)
    return data
  }
}

export async function runFunction(execution: Execution, doFunction: DoFunction): Promise<Output> {
  const job = new InProcessJob(execution)
  try {
    return job.outputFor(await doFunction(job))
  } catch (error) {
    job.discard()
    throw error
  }
}
