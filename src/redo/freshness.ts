// Decides what is up to date, as far as that can be known without running anything.
import type { Stats } from 'node:fs'
import { errorCode } from './errors.ts'
import { Flag, keyOf, Kind, type Node, Reason, Status } from './graph.ts'
import { ABSENT, DIRECTORY, type Hash, hashOf, NEVER } from './hash.ts'
import type { Run } from './run.ts'
import { isSealed } from './seal.ts'
import { Table } from './tables.ts'

/** Deeper chains are left to the builder, which needs no stack for them. */
const MAX_DEPTH = 500

export class Freshness {
  readonly #run: Run
  readonly #tables = new Map<Node, { hash: Hash; table: Table }>()

  constructor(run: Run) {
    this.#run = run
  }

  /** Whether a node and all below it are up to date. A run with nothing to do is one call of this. */
  settle(node: Node, depth = 0): boolean {
    if (node.kind === Kind.Value) return this.#settleValue(node, depth)
    if (node.status !== Status.Unknown) return node.status === Status.Fresh
    if (depth > MAX_DEPTH) return false
    node.status = Status.Unsettled
    try {
      if (node.kind !== Kind.File) node.hash = this.#run.probes.ask(node)
      else if (this.inspect(node) !== Reason.None || !this.#settleEdges(node, depth)) return false
    } catch (error) {
      // An unreadable file is out of date. The job that then needs it reports why.
      if (errorCode(error) === undefined) throw error
      return false
    }
    node.status = Status.Fresh
    return true
  }

  #settleEdges(node: Node, depth: number): boolean {
    if (node.flags & Flag.HandEdited) return true
    const { graph } = this.#run
    for (let edge = node.firstEdge, end = edge + node.edgeCount; edge < end; edge++) {
      const dependency = graph.at(edge)
      if (!this.settle(dependency, depth + 1) || dependency.hash !== graph.seen[edge]) return false
    }
    return true
  }

  #settleValue(value: Node, depth: number): boolean {
    const { graph } = this.#run
    const table = graph.at(value.firstEdge)
    if (!this.settle(table, depth + 1)) return false
    try {
      if (graph.seen[value.firstEdge] !== table.hash) this.hashValue(value, this.table(table), table.hash)
      return true
    } catch {
      return false
    }
  }

  hashValue(value: Node, table: Table, basis: Hash): void {
    const { graph } = this.#run
    if (graph.seen[value.firstEdge] === basis) return
    const raw = table.raw(keyOf(value))
    value.hash = raw === undefined ? ABSENT : hashOf(raw)
    graph.seen[value.firstEdge] = basis
  }

  table(node: Node): Table {
    const known = this.#tables.get(node)
    if (known?.hash === node.hash) return known.table
    const table = new Table(this.#run.disk.read(node).data.toString(), node.name)
    this.#tables.set(node, { hash: node.hash, table })
    return table
  }

  /** Looks at a file and its rule, but not its dependencies. Says why its job must run, if it must. */
  inspect(node: Node): Reason {
    const { disk, names, rules, graph } = this.#run
    const isGenerated = names.isGenerated(node.name)
    if (isGenerated && !node.isTarget) return Reason.NeverBuilt
    const stats = disk.stat(node)
    if (!node.isTarget) return this.#inspectSource(node, stats)
    if (node.flags & Flag.Interrupted) return Reason.Failed

    const found = disk.hash(node, stats, node.made)
    if (found === ABSENT && node.made !== ABSENT) return Reason.Missing
    if (found !== node.made) {
      // A link that is still the one we made has only seen its referent change.
      if (isGenerated || found === DIRECTORY || (stats?.isSymbolicLink() && disk.isAsRecorded(node, stats))) return Reason.Altered
      return this.#keepHandEdit(node, found)
    }
    if (node.flags & Flag.HandEdited) return Reason.Altered
    if (stats?.isFile() && !disk.isAsRecorded(node, stats)) node.signature = disk.signature(node, stats)

    const rule = rules.find(node.name)
    if (!rule && stats && !isGenerated) {
      graph.forget(node)
      return this.#inspectSource(node, stats)
    }
    if (node.flags & Flag.Failed) return Reason.Failed
    return rule && node.edgeCount > 0 && graph.at(node.firstEdge).name === rule.name ? Reason.None : Reason.OtherRule
  }

  #inspectSource(node: Node, stats: Stats | undefined): Reason {
    const { disk, names, rules, graph } = this.#run
    // A folder is no source if it has a rule: `redo test` must work beside `test/`.
    if (!stats || (stats.isDirectory() && rules.find(node.name))) return Reason.NeverBuilt
    const hash = disk.hash(node, stats, node.hash)
    if (hash !== node.hash) {
      graph.changed = true
      if (isSealed(stats, hash) && names.isSealable(node.name) && rules.find(node.name)) {
        node.flags = Flag.Target | Flag.Failed
        node.made = hash
        return Reason.NeverBuilt
      }
    }
    node.hash = hash
    if (!disk.isAsRecorded(node, stats)) node.signature = disk.signature(node, stats)
    return Reason.None
  }

  #keepHandEdit(node: Node, found: Hash): Reason {
    if (node.hash !== found) this.#run.graph.changed = true
    node.hash = found
    node.flags |= Flag.HandEdited
    this.#run.handEdited.add(node)
    return Reason.None
  }

  /** A script may have written or deleted a file since this run last looked at it. */
  lookAgain(node: Node): void {
    if (node.status !== Status.Fresh && node.status !== Status.Failed) return
    const reason = this.inspect(node)
    if (reason === Reason.None && (!node.isTarget || node.flags & Flag.HandEdited)) node.status = Status.Fresh
    else if (reason !== Reason.None && node.status === Status.Fresh) node.status = Status.Unknown
  }

  /** Whether an edge has changed in a way that building its node cannot undo. */
  isKnownChanged(dependency: Node, seen: Hash): boolean {
    if (seen === NEVER) return true
    if (this.settle(dependency)) return dependency.hash !== seen
    return dependency.kind !== Kind.Value && !dependency.isTarget
  }
}
