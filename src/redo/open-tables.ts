// The tables that a run has read, and the hashes of their values.
import { Kind, type Node } from './graph.ts'
import { ABSENT, type Hash, hashOf, NEVER } from './hash.ts'
import type { Run } from './run.ts'
import { differingLines } from './table-changes.ts'
import { Table } from './tables.ts'

/** A value as jobs get it. */
export interface Slot {
  readonly node: Node
  readonly hash: Hash
  readonly value: unknown
}

export interface OpenTable {
  readonly node: Node
  readonly hash: Hash
  readonly table: Table
  readonly slots: Map<string, Slot>
}

interface Change {
  readonly from: Hash
  readonly to: Hash
  /** The values that differ. */
  readonly ids: ReadonlySet<number>
}

export class OpenTables {
  readonly #run: Run
  readonly #open = new Map<Node, OpenTable>()
  readonly #byPath = new Map<string, Node>()
  readonly #changes = new Map<number, Change>()

  constructor(run: Run) {
    this.#run = run
  }

  /** Remembers the node for a path from the base, since thousands of jobs name the same few tables. */
  named(path: string, find: () => Node): Node {
    let node = this.#byPath.get(path)
    if (!node && this.#run.names.isGenerated((node = find()).name)) this.#byPath.set(path, node)
    return node
  }

  /** For a node that is up to date. */
  open(node: Node): OpenTable {
    const known = this.#open.get(node)
    if (known?.hash === node.hash) return known
    const opened = { node, hash: node.hash, table: new Table(this.#run.disk.read(node).data.toString(), node.name), slots: new Map() }
    this.#open.set(node, opened)
    return opened
  }

  slot(open: OpenTable, key: string): Slot {
    let slot = open.slots.get(key)
    if (slot) return slot
    const node = this.#run.graph.value(open.node, key, NEVER)
    this.rehash(node, open)
    slot = { node, hash: node.hash, value: open.table.get(key) }
    open.slots.set(key, slot)
    return slot
  }

  rehash(value: Node, { table, hash }: OpenTable): void {
    const { seen } = this.#run.graph
    if (seen[value.firstEdge] === hash) return
    const raw = table.raw(value.name)
    value.hash = raw === undefined ? ABSENT : hashOf(raw)
    seen[value.firstEdge] = hash
  }

  /** Comparing a large table with its last version is far quicker than hashing each of its values again. */
  noteChange(node: Node, before: string, after: string, to: Hash): void {
    if (before.startsWith('---\n') || after.startsWith('---\n')) return
    try {
      const keys = [...new Table(differingLines(before, after).join('\n'), node.name).keys()]
      this.#changes.set(node.id, { from: node.hash, to, ids: new Set(keys.map((key) => this.#run.graph.find(Kind.Value, key, node)?.id ?? -1)) })
    } catch {
      // It is no table any more, which those who read it will report.
    }
  }

  /** Whether a value is known to be the same in two versions of its table. */
  isUnchanged(value: number, table: number, from: Hash, to: Hash): boolean {
    const change = this.#changes.get(table)
    return change !== undefined && change.from === from && change.to === to && !change.ids.has(value)
  }
}
