// The tables that a run has read, and the hashes of their values.
//
// A value's hash holds for one era of its table. A change to a few known lines starts no new era, so it leaves the state
// of all other values as it is. A member's hash holds for one version of its table, whose hash it keeps as `made`.
import { Disk } from '../disk/disk.ts'
import { Graph, Kind, type Node } from '../graph/graph.ts'
import { Float, Hint, Int, Status } from '../graph/node.ts'
import { ABSENT, type Hash, hashOf, quickHashOf } from '../system/hash.ts'
import { Names } from '../system/names.ts'
import { differingLines } from '../tables/changes.ts'
import { EVERY, memberOf, STEP } from '../tables/members.ts'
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
  /** The values that have been parsed for their members' sake. */
  readonly wholes: Map<string, unknown>
}

interface Change {
  readonly from: Hash
  readonly to: Hash
  /** Those of the lines that differ. */
  readonly keys: readonly string[]
}

export function isHashCurrent({ ints, floats }: Graph, value: number, table: number): boolean {
  return ints[value * Int.Width] & Hint.Member
    ? floats[value * Float.Width + Float.Made] === floats[table * Float.Width + Float.Hash] &&
        ints[value * Int.Width + Int.Era] !== 0
    : ints[value * Int.Width + Int.Era] === ints[table * Int.Width + Int.Era] + 1
}

/** By ids, since a large build makes ten values for each post. */
function setHash(graph: Graph, value: number, hash: Hash, table: number): void {
  const { ints, floats } = graph
  floats[value * Float.Width + Float.Hash] = hash
  ints[value * Int.Width + Int.Era] = ints[table * Int.Width + Int.Era] + 1
  if (ints[value * Int.Width] & Hint.Member) {
    floats[value * Float.Width + Float.Made] = floats[table * Float.Width + Float.Hash]
  }
  graph.noteRewrite(value)
}

const hashOfRaw = (raw: string | undefined): Hash =>
  raw === undefined ? ABSENT : raw.length > SHORT_VALUE ? hashOf(raw) : quickHashOf(raw)

function memberIn({ table, wholes }: OpenTable, key: string): unknown {
  const steps = key.split(STEP)
  const isFamily = steps[1] === EVERY && steps[0].endsWith(':')
  if (!wholes.has(steps[0])) wholes.set(steps[0], isFamily ? table.family(steps[0], wholes) : table.get(steps[0]))
  return memberOf(wholes.get(steps[0]), steps, 1)
}

interface Needs {
  readonly graph: Graph
  readonly names: Names
  readonly disk: Disk
}

export class OpenTables {
  readonly #run: Needs
  readonly #open = new Map<string, OpenTable>()
  readonly #changes = new Map<Node, Change>()

  constructor(run: Needs) {
    this.#run = run
  }

  /** The table of this name, if it is open and up to date. Thousands of jobs name the same few. */
  atHand(name: string): OpenTable | undefined {
    const open = this.#open.get(name)
    return open?.node.status === Status.Fresh && open.hash === open.node.hash ? open : undefined
  }

  /** For a node that is up to date. */
  open(node: Node): OpenTable {
    const known = this.#open.get(node.name)
    if (known?.hash === node.hash) return known
    const { data } = this.#run.disk.read(node, false)
    const opened = {
      node,
      hash: node.hash,
      table: node.has(Hint.Stage) ? Table.own(data, node.name) : new Table(data, node.name),
      slots: new Map(),
      wholes: new Map(),
    }
    this.#open.set(node.name, opened)
    return opened
  }

  slot(open: OpenTable, key: string): Slot {
    let slot = open.slots.get(key)
    if (slot) return slot
    const { graph } = this.#run
    const node = graph.value(open.node, key)
    const isMember = node.has(Hint.Member)
    const raw = isMember ? undefined : open.table.raw(key)
    const value = isMember ? memberIn(open, key) : (open.wholes.get(key) ?? open.table.parse(key, raw))
    // A job may go on reading a version that has since been replaced.
    const isLatest = open.hash === open.node.hash
    const isKnown = isLatest && isHashCurrent(graph, node.id, open.node.id)
    slot = { node, hash: isKnown ? node.hash : hashOfRaw(raw ?? JSON.stringify(value)), value }
    if (isLatest && !isKnown) setHash(graph, node.id, slot.hash, open.node.id)
    open.slots.set(key, slot)
    return slot
  }

  rehash(value: Node, open: OpenTable): void {
    const raw = value.has(Hint.Member) ? JSON.stringify(memberIn(open, value.name)) : open.table.raw(value.name)
    setHash(this.#run.graph, value.id, hashOfRaw(raw), open.node.id)
  }

  /** Comparing a large table with its last version is far quicker than hashing each of its values again. */
  noteChange(node: Node, before: Buffer, after: Buffer, to: Hash): void {
    if ([before, after].some((text) => text.toString('latin1', 0, 4) === '---\n')) return
    try {
      const keys = [...new Table(differingLines(before, after).join('\n'), node.name).keys()]
      this.#changes.set(node, { from: node.hash, to, keys })
    } catch {
      // It is no table any more, which those who read it will report.
    }
  }

  /** Gives a target its new hash. If the values that differ are known, the others keep theirs. */
  moveOn(node: Node, hash: Hash): void {
    const [change, from, era] = [this.#changes.get(node), node.hash, node.era]
    node.hash = hash
    if (change?.from !== from || change.to !== hash) return
    node.era = era
    for (const key of change.keys) {
      const value = this.#run.graph.find(Kind.Value, key, node)
      if (value) value.era = 0
    }
  }
}
