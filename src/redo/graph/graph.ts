import { ABSENT, type Hash, NEVER } from '../system/hash.ts'
import { STEP } from '../tables/members.ts'
import { hashFolderOf, hashName, indexed, isCrowded } from './name-index.ts'
import { type Columns, Flag, Float, Hint, Int, Kind, Node, Reason, Status } from './node.ts'
import { linkTo, NOTHING_STORED, type Stored, storedName } from './rows.ts'

export { Flag, Kind, linkTo, Node, Reason, Status }

export interface Edge {
  readonly node: Node
  readonly seen: Hash
  /**
   * A group is what one `ifchange` asked for. Groups are checked in order, because an
   * earlier one may decide whether a later one is wanted at all.
   */
  readonly startsGroup: boolean
}

/** One node's edges, in the form of the graph's own columns. */
export interface EdgeList {
  readonly links: readonly number[]
  readonly seen: readonly Hash[]
}

function grown<T extends Float64Array | Uint32Array | Uint8Array>(column: T, length: number): T {
  const larger = new (column.constructor as new (length: number) => T)(length)
  larger.set(column)
  return larger
}

/** Every node and edge. */
export class Graph implements Columns {
  readonly stored: Stored
  readonly storedCount: number
  floats: Float64Array
  ints: Uint32Array
  status: Uint8Array
  /** For an unsettled node, how many tasks had finished when it was last tried. */
  triedAt: Uint32Array
  links: Uint32Array
  seen: Float64Array
  survey: Hash
  nodeCount: number
  edgeCount: number
  /** Whether there is anything to save. */
  changed = false
  /** The stored nodes whose rows have changed. Names and edges are only ever added. */
  readonly rewritten = new Set<number>()
  readonly #handles: (Node | undefined)[]
  #slots: Uint32Array

  constructor(stored: Stored = NOTHING_STORED) {
    this.stored = stored
    this.floats = stored.floats
    this.ints = stored.ints
    this.links = stored.links
    this.seen = stored.seen
    this.survey = stored.survey
    this.nodeCount = this.storedCount = stored.nodeCount
    this.edgeCount = stored.edgeCount
    this.status = new Uint8Array(stored.ints.length / Int.Width)
    this.triedAt = new Uint32Array(this.status.length)
    this.#slots = indexed(stored.slots, stored.ints, stored.indexedCount, stored.nodeCount)
    this.#handles = new Array<Node | undefined>(this.nodeCount + (this.nodeCount && 1024))
  }

  /** The live nodes. Slow for a large graph, since it makes every handle. */
  get nodes(): Node[] {
    return [...this.markLive()].flatMap((isLive, id) => (isLive ? [this.nodeAt(id)] : []))
  }

  nodeAt(id: number): Node {
    return (this.#handles[id] ??= new Node(this, id, this.ints[id * Int.Width] & 255, storedName(this.stored, id)))
  }

  nameOf(id: number): string {
    return this.#handles[id]?.name ?? storedName(this.stored, id)
  }

  /** Those of the nodes that are not stored, end to end. */
  addedNames(): string {
    let names = ''
    for (let id = this.storedCount; id < this.nodeCount; id++) names += this.nameOf(id)
    return names
  }

  noteRewrite(id: number): void {
    if (id < this.storedCount) this.rewritten.add(id)
  }

  doubtValues(): void {
    for (let id = 0; id < this.nodeCount; id++) {
      if ((this.ints[id * Int.Width] & 255) === Kind.Value) this.status[id] = Status.Unknown
    }
  }

  handleOf(id: number): Node | undefined {
    return this.#handles[id]
  }

  hashAt(id: number): Hash {
    return this.floats[id * Float.Width + Float.Hash]
  }

  /** Whether a node is the generated target of this name. Far quicker than looking the name up. */
  isGeneratedAs(id: number, name: string): boolean {
    return (this.ints[id * Int.Width] & Hint.KnownRule) !== 0 && this.nameOf(id) === name
  }

  /** `table` is given for a value. */
  find(kind: Kind, name: string, table?: Node): Node | undefined {
    // Apart, since finding the slot may replace the index.
    const slot = this.#slotFor(kind, name, this.#hashOf(kind, name, table), table)
    const id = this.#slots[slot] - 1
    return id < 0 ? undefined : this.nodeAt(id)
  }

  node(kind: Kind, name: string, table?: Node): Node {
    const hash = this.#hashOf(kind, name, table)
    const slot = this.#slotFor(kind, name, hash, table)
    if (this.#slots[slot] !== 0) return this.nodeAt(this.#slots[slot] - 1)
    const id = this.nodeCount++
    if (id === this.status.length) this.#growNodes(2 * id + 1024)
    this.ints[id * Int.Width] = kind
    this.ints[id * Int.Width + Int.NameHash] = hash
    this.ints[id * Int.Width + Int.NameEnd] = this.#nameEnd(id - 1) + name.length
    if (kind === Kind.File) this.ints[id * Int.Width + Int.FolderHash] = hashFolderOf(name)
    this.#slots[slot] = id + 1
    return (this.#handles[id] = new Node(this, id, kind, name))
  }

  file(name: string): Node {
    return this.node(Kind.File, name)
  }

  value(table: Node, key: string): Node {
    const count = this.nodeCount
    const node = this.node(Kind.Value, key, table)
    if (this.nodeCount === count) return node
    const edge = this.#appendEdges(node.id, 1)
    this.links[edge] = linkTo(table.id, true)
    this.seen[edge] = NEVER
    if (key.includes(STEP)) this.ints[node.id * Int.Width] |= Hint.Member
    table.hint(Hint.Table, true)
    return node
  }

  /** The node that the edge with this index leads to. */
  at(edge: number): Node {
    return this.nodeAt(this.links[edge] >>> 1)
  }

  edgesOf(node: Node): Edge[] {
    const edges: Edge[] = []
    for (let edge = node.firstEdge, end = edge + node.edgeCount; edge < end; edge++) {
      edges.push({ node: this.at(edge), seen: this.seen[edge], startsGroup: (this.links[edge] & 1) === 1 })
    }
    return edges
  }

  /** Whether a node's first edges are the first `count` of these. */
  startsWithEdges({ firstEdge, edgeCount }: Node, { links, seen }: EdgeList, count: number): boolean {
    for (let i = 0; i < count; i++) {
      if (
        i >= edgeCount ||
        this.links[firstEdge + i] >>> 1 !== links[i] >>> 1 ||
        this.seen[firstEdge + i] !== seen[i]
      ) {
        return false
      }
    }
    return true
  }

  /** Appends. The edges that this strands are dropped when the graph is compacted. */
  setEdges(node: Node, { links, seen }: EdgeList): void {
    const first = this.#appendEdges(node.id, links.length)
    // For a few numbers, `set` costs more than the loop.
    for (let i = 0; i < links.length; i++) {
      this.links[first + i] = links[i]
      this.seen[first + i] = seen[i]
    }
    this.noteRewrite(node.id)
  }

  /** Marks the targets and what they lead to. Only targets and values have edges, and a value has one. */
  markLive(): Uint32Array {
    const { ints, links, nodeCount } = this
    const live = new Uint32Array(nodeCount)
    const keep = (id: number): void => {
      if (live[id] === 0 && ints[id * Int.Width + Int.EdgeCount] === 1) {
        live[links[ints[id * Int.Width + Int.FirstEdge]] >>> 1] = 1
      }
      live[id] = 1
    }
    for (const id of this.targetIds()) {
      const row = id * Int.Width
      live[id] = 1
      if (ints[row + Int.Cause] !== 0) keep(ints[row + Int.Cause] - 1)
      for (let edge = ints[row + Int.FirstEdge], end = edge + ints[row + Int.EdgeCount]; edge < end; edge++) {
        keep(links[edge] >>> 1)
      }
    }
    return live
  }

  /** Marks these nodes and all that they lead to. An id below zero stands for none. */
  reachedFrom(roots: readonly number[]): Uint8Array {
    const { ints, links } = this
    const isReached = new Uint8Array(this.nodeCount)
    const stack = roots.filter((id) => id >= 0)
    for (const id of stack) isReached[id] = 1
    for (let id; (id = stack.pop()) !== undefined;) {
      const first = ints[id * Int.Width + Int.FirstEdge]
      for (let edge = first, end = first + ints[id * Int.Width + Int.EdgeCount]; edge < end; edge++) {
        const next = links[edge] >>> 1
        if (isReached[next] === 0) stack.push(next)
        isReached[next] = 1
      }
    }
    return isReached
  }

  /** `except` leaves out those with that status. */
  targetIds(except?: Status): number[] {
    const { ints, nodeCount, status } = this
    const ids: number[] = []
    for (let id = 0; id < nodeCount; id++) {
      if (status[id] !== except && ints[id * Int.Width] & (Flag.Target << 8)) ids.push(id)
    }
    return ids
  }

  /** `unlike` is a hint that no such target can have, which spares a look at the names of those that do. */
  targetNames(prefix: string, unlike = 0): string[] {
    const { ints, stored, storedCount, nodeCount } = this
    const names: string[] = []
    for (let id = 0; id < nodeCount; id++) {
      if ((ints[id * Int.Width] & ((Flag.Target << 8) | unlike)) !== Flag.Target << 8) continue
      // In place first, since cutting out every name would take several times as long.
      if (id < storedCount && !stored.names.startsWith(prefix, this.#nameEnd(id - 1))) continue
      const name = this.nameOf(id)
      if (name.startsWith(prefix)) names.push(name)
    }
    return names
  }

  targets(): Node[] {
    return this.targetIds().map((id) => this.nodeAt(id))
  }

  /** Makes a target an unknown file again. */
  forget(node: Node): void {
    this.setEdges(node, { links: [], seen: [] })
    node.flags = node.signature = 0
    node.hash = node.made = ABSENT
    node.reason = Reason.None
    node.cause = undefined
    node.hint(Hint.KnownRule | Hint.Stage, false)
    if (node.status !== Status.Busy) node.status = Status.Unknown
    this.changed = true
  }

  /** Once the rules differ, each target's own must be looked for again. */
  adoptSurvey(survey: Hash): void {
    if (survey === this.survey) return
    for (let id = 0; id < this.nodeCount; id++) this.ints[id * Int.Width] &= ~Hint.KnownRule
    this.survey = survey
    this.changed ||= this.nodeCount > 0
  }

  /** Gives the index of the first. */
  #appendEdges(id: number, count: number): number {
    const first = this.edgeCount
    if ((this.edgeCount += count) > this.links.length) {
      const capacity = 2 * this.edgeCount + 4096
      this.links = grown(this.links, capacity)
      this.seen = grown(this.seen, capacity)
    }
    this.ints[id * Int.Width + Int.FirstEdge] = first
    this.ints[id * Int.Width + Int.EdgeCount] = count
    return first
  }

  #nameEnd(id: number): number {
    return id < 0 ? 0 : this.ints[id * Int.Width + Int.NameEnd]
  }

  #hashOf(kind: Kind, name: string, table: Node | undefined): number {
    return hashName(table ? this.ints[table.id * Int.Width + Int.NameHash] : kind, name)
  }

  /** The slot that holds the node, or the empty one in which it belongs. */
  #slotFor(kind: Kind, name: string, hash: number, table: Node | undefined): number {
    const { ints, nodeCount } = this
    if (isCrowded(this.#slots, nodeCount)) this.#slots = indexed(this.#slots, ints, 0, nodeCount)
    const mask = this.#slots.length - 1
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const id = this.#slots[slot] - 1
      if (id < 0) return slot
      const row = id * Int.Width
      if (ints[row + Int.NameHash] !== hash || (ints[row] & 255) !== kind || this.nameOf(id) !== name) continue
      if (!table || this.links[ints[row + Int.FirstEdge]] >>> 1 === table.id) return slot
    }
  }

  #growNodes(capacity: number): void {
    this.floats = grown(this.floats, capacity * Float.Width)
    this.ints = grown(this.ints, capacity * Int.Width)
    this.status = grown(this.status, capacity)
    this.triedAt = grown(this.triedAt, capacity)
  }
}
