// The tables that a run has read, and the hashes of their values.
import { Disk } from '../disk/disk.ts'
import { Graph, Kind, type Node } from '../graph/graph.ts'
import { Hint, Int } from '../graph/node.ts'
import { ABSENT, type Hash, hashOf, NEVER, quickHashOf } from '../system/hash.ts'
import { Names } from '../system/names.ts'
import { differingLines } from '../tables/changes.ts'
import { memberOf, STEP } from '../tables/members.ts'
import { Table } from '../tables/tables.ts'

/** Up to this length, the call to SHA-1 costs more than the hashing. */
const SHORT_VALUE = 500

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
  /** The values whose members have been asked for. */
  readonly wholes: Map<string, unknown>
}

interface Change {
  readonly from: Hash
  readonly to: Hash
  /** The values that differ. */
  readonly ids: ReadonlySet<number>
}

function memberIn({ table, wholes }: OpenTable, key: string): unknown {
  const steps = key.split(STEP)
  if (!wholes.has(steps[0])) wholes.set(steps[0], table.get(steps[0]))
  return memberOf(wholes.get(steps[0]), steps, 1)
}

interface Needs {
  readonly graph: Graph
  readonly names: Names
  readonly disk: Disk
}

export class OpenTables {
  readonly #run: Needs
  readonly #open = new Map<Node, OpenTable>()
  readonly #byPath = new Map<string, Node>()
  readonly #changes = new Map<number, Change>()

  constructor(run: Needs) {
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
    const opened = {
      node,
      hash: node.hash,
      table: new Table(this.#run.disk.read(node, true).data.toString(), node.name),
      slots: new Map(),
      wholes: new Map(),
    }
    this.#open.set(node, opened)
    return opened
  }

  slot(open: OpenTable, key: string): Slot {
    let slot = open.slots.get(key)
    if (slot) return slot
    const node = this.#run.graph.value(open.node, key, NEVER)
    const value = node.has(Hint.Member) ? memberIn(open, key) : open.table.get(key)
    this.rehash(node, open, value)
    slot = { node, hash: node.hash, value }
    open.slots.set(key, slot)
    return slot
  }

  /** `known` spares finding a member again. */
  rehash(value: Node, open: OpenTable, known?: unknown): void {
    if (this.#run.graph.seen[value.firstEdge] === open.hash) return
    const raw: string | undefined = value.has(Hint.Member)
      ? JSON.stringify(known ?? memberIn(open, value.name))
      : open.table.raw(value.name)
    value.hash = raw === undefined ? ABSENT : raw.length > SHORT_VALUE ? hashOf(raw) : quickHashOf(raw)
    this.#run.graph.seen[value.firstEdge] = open.hash
  }

  /** Comparing a large table with its last version is far quicker than hashing each of its values again. */
  noteChange(node: Node, before: Buffer, after: Buffer, to: Hash): void {
    if ([before, after].some((text) => text.toString('latin1', 0, 4) === '---\n')) return
    try {
      const keys = [...new Table(differingLines(before, after).join('\n'), node.name).keys()]
      this.#changes.set(node.id, {
        from: node.hash,
        to,
        ids: new Set(keys.map((key) => this.#run.graph.find(Kind.Value, key, node)?.id ?? -1)),
      })
    } catch {
      // It is no table any more, which those who read it will report.
    }
  }

  /** Whether a value is known to be the same in two versions of its table. */
  isUnchanged(value: number, table: number, from: Hash, to: Hash): boolean {
    const change = this.#changes.get(table)
    const isMember = (this.#run.graph.ints[value * Int.Width] & Hint.Member) !== 0
    return change !== undefined && !isMember && change.from === from && change.to === to && !change.ids.has(value)
  }
}
