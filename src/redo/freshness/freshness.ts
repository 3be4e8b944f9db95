// Decides what is up to date, as far as that can be known without running anything.
import { basename } from 'node:path'
import { Disk } from '../disk/disk.ts'
import type { Graph } from '../graph/graph.ts'
import { Flag, Float, Hint, Int, Kind, type Node, Reason, Status } from '../graph/node.ts'
import { isPlain, isUntouched } from '../graph/signature.ts'
import { Rules } from '../rules/rules.ts'
import { Store } from '../state/store.ts'
import { errorCode } from '../system/errors.ts'
import { statIfPresent } from '../system/files.ts'
import { ABSENT, DIRECTORY, type Hash, NEVER } from '../system/hash.ts'
import { Names } from '../system/names.ts'
import type { Stats } from '../system/quick-stat.ts'
import { isSealed } from '../system/seal.ts'
import type { Table } from '../tables/tables.ts'
import { Look } from '../thread/messages.ts'
import { isHashCurrent, OpenTables } from './open-tables.ts'
import { Probes } from './probes.ts'
import { Trust } from './trust.ts'

/** Deeper chains are left to the builder, which needs no stack for them. */
const MAX_DEPTH = 500

/** Passes over the commonest edges: those to a node that is known to be up to date, and is as it was. */
function nextOpenEdge({ floats, links, seen, status }: Graph, edge: number, end: number): number {
  for (; edge < end; edge++) {
    const id = links[edge] >>> 1
    if (status[id] !== Status.Fresh || floats[id * Float.Width] !== seen[edge]) break
  }
  return edge
}

interface Needs {
  readonly graph: Graph
  readonly store: Store
  readonly names: Names
  readonly disk: Disk
  readonly rules: Rules
  readonly probes: Probes
  readonly trust: Trust
  readonly tables: OpenTables
  readonly handEdited: Set<Node>
  /** Set once a script has started. */
  readonly shell: unknown
}

export class Freshness {
  readonly #run: Needs
  /** Counts the tasks that have finished. */
  #progress = 0

  constructor(run: Needs) {
    this.#run = run
  }

  /** Whether a node and all below it are up to date. A run with nothing to do is one call of this. */
  settle(node: Node): boolean {
    return this.#settle(node.id, 0)
  }

  settleId(id: number): boolean {
    return this.#settle(id, 0)
  }

  noteProgress(): void {
    this.#progress++
  }

  /** Works on ids, so that the nodes which are up to date never get a handle. */
  #settle(id: number, depth: number): boolean {
    const { graph } = this.#run
    const status = graph.status[id]
    if (status === Status.Fresh) return true
    if ((graph.ints[id * Int.Width] & 255) === Kind.Value) return this.#settleValue(id, depth)
    // One job, such as reading a new commit, can settle thousands of nodes that were waiting for it.
    const mayRetry = status === Status.Unsettled && graph.triedAt[id] !== this.#progress
    if ((status !== Status.Unknown && !mayRetry) || depth > MAX_DEPTH) return false
    graph.status[id] = Status.Stale
    if ((!mayRetry || this.#run.shell) && !this.#isUntouched(id) && !this.#lookClosely(graph.nodeAt(id))) return false
    const row = id * Int.Width
    const edgeCount = graph.ints[row] & (Flag.HandEdited << 8) ? 0 : graph.ints[row + Int.EdgeCount]
    const end = graph.ints[row + Int.FirstEdge] + edgeCount
    for (let edge = end - edgeCount; (edge = nextOpenEdge(graph, edge, end)) < end; edge++) {
      const next = graph.links[edge] >>> 1
      if (this.#settle(next, depth + 1) && graph.floats[next * Float.Width] === graph.seen[edge]) continue
      graph.status[id] = Status.Unsettled
      graph.triedAt[id] = this.#progress
      return false
    }
    graph.status[id] = Status.Fresh
    return true
  }

  /** Whether the edge with this index is unchanged, and its node up to date. */
  isEdgeSettled(edge: number): boolean {
    const { graph } = this.#run
    const id = graph.links[edge] >>> 1
    return this.#settle(id, 0) && graph.hashAt(id) === graph.seen[edge]
  }

  #isUntouched(id: number): boolean {
    const { graph, store, shell, trust } = this.#run
    if (!isPlain(graph.ints, graph.floats, id)) return false
    if (trust.grant(id)) return true
    // What the second thread saw holds only until a script may have changed it.
    if (id < store.looks.length && Atomics.exchange(store.looks, id, Look.Taken) === Look.Untouched && !shell) {
      return true
    }
    return isUntouched(graph.ints, graph.floats, id, store.statPrefix + graph.nameOf(id))
  }

  /** Call before a file is used. Takes back a verdict that was given on trust, if the file is not as recorded. */
  confirm(id: number): void {
    const { graph, trust } = this.#run
    if (trust.withdraw(id) && graph.status[id] !== Status.Busy && !this.#isUntouched(id)) {
      graph.status[id] = Status.Unknown
    }
  }

  #lookClosely(node: Node): boolean {
    try {
      if (node.kind === Kind.File) return this.inspect(node) === Reason.None
      node.hash = this.#run.probes.ask(node)
      return true
    } catch (error) {
      // An unreadable file is out of date. The job that then needs it reports why.
      if (errorCode(error) === undefined) throw error
      return false
    }
  }

  #settleValue(id: number, depth: number): boolean {
    const { graph, tables } = this.#run
    const table = graph.links[graph.ints[id * Int.Width + Int.FirstEdge]] >>> 1
    if (graph.status[table] !== Status.Fresh && !this.#settle(table, depth + 1)) return false
    try {
      if (!isHashCurrent(graph, id, table)) tables.rehash(graph.nodeAt(id), tables.open(graph.nodeAt(table)))
    } catch {
      return false
    }
    graph.status[id] = Status.Fresh
    return true
  }

  table(node: Node): Table {
    return this.#run.tables.open(node).table
  }

  /** Looks at a file and its rule, but not its dependencies. Says why its job must run, if it must. */
  inspect(node: Node): Reason {
    const { disk, names, rules, graph } = this.#run
    this.#run.trust.withdraw(node.id)
    const isGenerated = names.isGenerated(node.name)
    if (isGenerated && !node.isTarget) return Reason.NeverBuilt
    const stats = disk.stat(node)
    if (!node.isTarget) return this.#inspectSource(node, stats)
    if (node.flags & Flag.Interrupted) return Reason.Failed

    const found = disk.hash(node, stats, node.made)
    if (found === ABSENT && node.made !== ABSENT) return Reason.Missing
    if (found !== node.made) {
      // A link that is still the one we made has only seen its referent change.
      if (isGenerated || found === DIRECTORY || (stats?.isSymbolicLink() && disk.isAsRecorded(node, stats))) {
        return Reason.Altered
      }
      if (rules.find(node.name)) return this.#keepHandEdit(node, found)
      graph.forget(node)
      return this.#inspectSource(node, stats)
    }
    if (node.flags & Flag.HandEdited) return Reason.Altered
    if (stats?.isFile() && !disk.isAsRecorded(node, stats)) node.signature = disk.signature(node, stats)

    const rule = rules.find(node.name)
    if (!rule && stats && !isGenerated) {
      graph.forget(node)
      return this.#inspectSource(node, stats)
    }
    if (node.flags & Flag.Failed) return Reason.Failed
    if (!rule || node.edgeCount === 0 || graph.at(node.firstEdge).name !== rule.name) return Reason.OtherRule
    node.hint(Hint.KnownRule, isGenerated)
    return Reason.None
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
    if (names.isSealable(node.name) && this.#hasOwnRule(node.name)) {
      // With no signature, every run comes here and warns.
      node.signature = 0
      this.#run.handEdited.add(node)
    } else if (!disk.isAsRecorded(node, stats)) node.signature = disk.signature(node, stats)
    return Reason.None
  }

  /** A source with a do file of its own name may be a target that has lost its seal, as in a copy that rounds mtimes. */
  #hasOwnRule(name: string): boolean {
    const { names, rules, shell } = this.#run
    // Once scripts run, a search for rules takes dozens of stat calls.
    if (shell && !['.do', '.do.ts'].some((suffix) => statIfPresent(names.pathOf(name + suffix)))) return false
    const rule = shell || rules.mayHaveOwn(name) ? rules.find(name) : undefined
    return rule !== undefined && !rule.builtin && basename(rule.name).replace(/\.do(?:\.ts)?$/, '') === basename(name)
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
  isKnownChanged(id: number, seen: Hash): boolean {
    const { graph } = this.#run
    if (seen === NEVER) return true
    if (this.#settle(id, 0)) return graph.hashAt(id) !== seen
    const packed = graph.ints[id * Int.Width]
    return (packed & 255) !== Kind.Value && (packed & (Flag.Target << 8)) === 0
  }
}
