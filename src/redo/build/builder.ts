// Brings targets up to date: checks their dependencies in order, runs their jobs, and finds cycles.
import { Flag, Kind, type Node, Reason, Status } from '../graph/graph.ts'
import type { Engine } from '../jobs/engine.ts'
import { type Batch, type Request, Task } from '../jobs/task.ts'
import { type Hash, NEVER } from '../system/hash.ts'
import { expectLongRun } from '../system/tuning.ts'
import { runHiddenRule, runJob } from './execute.ts'
import { mayStop, Stopping } from './stopping.ts'

/** How long in-process jobs may keep signals, scripts' requests and the progress line waiting. */
const TURN_MS = 10
const LONG_RUN_SECONDS = 0.5

function shuffled(count: number): number[] {
  const order = Array.from({ length: count }, (_, i) => ({ i, rank: Math.random() }))
  return order.sort((a, b) => a.rank - b.rank).map(({ i }) => i)
}

export class Builder {
  readonly tasks = new Map<Node, Task>()
  readonly #run: Engine
  readonly #stopping = new Stopping()
  #turnStart = Date.now()
  #nextTurn: Promise<void> | undefined

  constructor(run: Engine) {
    this.#run = run
  }

  /** Gives each node's hash once it is up to date, or NEVER if it failed or was not tried. */
  async updateAll(ids: readonly number[], request: Request): Promise<Hash[]> {
    const { graph, freshness, writes } = this.#run
    const { flags, slots } = request.context
    const hashes = ids.map(() => NEVER)
    const order = flags.shuffle ? shuffled(ids.length) : undefined
    const batch: Batch = { waiter: request.waiter }
    if (request.waiter) this.#stopping.noteDecision(request.waiter)
    let next = 0
    const work = async (): Promise<void> => {
      while (next < ids.length) {
        const i = order ? order[next++] : next++
        if (!request.isForHashes) freshness.confirm(ids[i])
        const result =
          !request.force && freshness.settleId(ids[i])
            ? graph.hashAt(ids[i])
            : this.update(graph.nodeAt(ids[i]), request, batch)
        hashes[i] = typeof result === 'number' ? result : await result
        if (hashes[i] !== NEVER || flags.keepGoing) continue
        next = ids.length
        if (mayStop(request.context)) this.#stopping.noteFailure(batch)
      }
    }
    const workers: Promise<void>[] = []
    while (workers.length < slots.window && next < ids.length) workers.push(work())
    await Promise.all(workers)
    // Whoever asked may now read the files for itself.
    const mayRead = !request.isCheck && !request.waiter?.ignoresDisk
    if (mayRead && (!request.waiter || writes.isAnyPending(ids))) await writes.flush()
    this.#run.warnOfHandEdits(request.context.log)
    return writes.hasFailed ? hashes.fill(NEVER) : hashes
  }

  /** Returns no promise when there is nothing to wait for, which is most of the time. */
  update(node: Node, request: Request, batch: Batch = request): Hash | Promise<Hash> {
    const { freshness } = this.#run
    if (!request.isForHashes) freshness.confirm(node.id)
    if (!request.force && freshness.settle(node)) return node.hash
    if (node.kind === Kind.Value) return this.#updateValue(node, request, batch)
    if (node.kind !== Kind.File || (node.status === Status.Failed && !request.force)) return NEVER

    const busy = this.tasks.get(node)
    if (!busy) return this.#wait(this.#start(node, request), request, batch)
    const hidden = request.force && busy === request.waiter && runHiddenRule(this.#run, busy, request.context)
    if (hidden) return hidden
    const cycle = request.waiter && busy.pathTo(request.waiter)
    if (cycle) {
      const chain = [...cycle, busy].map((task) => this.#run.display(task.node.name)).join(' -> ')
      if (!request.isCheck) {
        request.context.log.error(`redo: dependency cycle: ${chain}; remove one of these dependencies`)
      }
      return NEVER
    }
    const result = this.#wait(busy, request, batch)
    return request.force ? result.then(() => this.update(node, request, batch)) : result
  }

  async #updateValue(value: Node, request: Request, batch: Batch): Promise<Hash> {
    await this.update(this.#run.graph.at(value.firstEdge), request, batch)
    return this.#run.freshness.settle(value) ? value.hash : NEVER
  }

  async #wait(task: Task, request: Request, batch: Batch): Promise<Hash> {
    const { waiter } = request
    waiter?.waitingOn.push(task)
    this.#stopping.noteWait(task, batch)
    const hash = await task.done
    waiter?.stopWaitingOn(task)
    if (!this.#stopping.isDropped(task) || batch.hasFailed) return hash ?? NEVER
    // This request came too late to save it.
    return waiter && this.#stopping.dropIfUnwanted(waiter) ? NEVER : this.update(task.node, request, batch)
  }

  #start(node: Node, { context, waiter, force = false }: Request): Task {
    const task = new Task(node, context, waiter?.node)
    node.status = Status.Busy
    this.tasks.set(node, task)
    task.done = this.#perform(task, force)
    return task
  }

  async #perform(task: Task, force: boolean): Promise<Hash> {
    const { node, context } = task
    // Always pauses, so that the waiter is on record before this task asks for anything.
    await this.#takeTurn()
    let isBuilt = false
    try {
      if (this.#run.writes.isPending(node)) await this.#run.writes.flush()
      const reason = this.#run.freshness.inspect(node)
      isBuilt = await (reason === Reason.None
        ? this.#buildIfInputsChanged(task, force)
        : runJob(this.#run, this.#stopping, task, reason))
    } catch (error) {
      this.#run.report(error, node, context.log)
    }
    node.status = isBuilt ? Status.Fresh : this.#stopping.isDropped(task) ? Status.Unknown : Status.Failed
    this.#stopping.noteDecision(task)
    this.tasks.delete(node)
    this.#run.freshness.noteProgress()
    return isBuilt ? node.hash : NEVER
  }

  #takeTurn(): Promise<void> | undefined {
    if (Date.now() - this.#turnStart < TURN_MS) return undefined
    if (process.uptime() > LONG_RUN_SECONDS) expectLongRun()
    // Shared, or each waiting task would get a turn of its own before the event loop moved on.
    return (this.#nextTurn ??= new Promise((resume) => {
      setImmediate(() => {
        this.#nextTurn = undefined
        this.#turnStart = Date.now()
        resume()
      })
    }))
  }

  async #buildIfInputsChanged(task: Task, force: boolean): Promise<boolean> {
    const { node, context } = task
    if (node.flags & Flag.HandEdited) return true
    if (!node.isTarget) {
      if (force) {
        context.log.warn(
          `redo: ${this.#run.display(node.name)} exists and redo did not make it, so it is a source; delete it to have it built`,
        )
      }
      return true
    }
    if (force) return runJob(this.#run, this.#stopping, task, Reason.Forced)
    const cause = await this.#firstChange(task)
    return cause ? runJob(this.#run, this.#stopping, task, Reason.Dependency, cause) : true
  }

  async #firstChange(task: Task): Promise<Node | undefined> {
    const { graph, freshness } = this.#run
    for (let i = task.node.firstEdge, end = i + task.node.edgeCount; i < end;) {
      const ids: number[] = []
      const seen: Hash[] = []
      do {
        if (freshness.isEdgeSettled(i)) continue
        if (freshness.isKnownChanged(graph.links[i] >>> 1, graph.seen[i])) return graph.at(i)
        ids.push(graph.links[i] >>> 1)
        seen.push(graph.seen[i])
      } while (++i < end && (graph.links[i] & 1) === 0)
      if (ids.length === 0) continue
      const hashes = await this.updateAll(ids, {
        waiter: task,
        context: task.context,
        isCheck: true,
        isForHashes: true,
      })
      const changed = hashes.findIndex((hash, index) => hash !== seen[index])
      if (changed >= 0) return graph.nodeAt(ids[changed])
    }
    return undefined
  }
}
