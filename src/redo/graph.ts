import { ABSENT, type Hash } from './hash.ts'

// These numbers are stored: add to them, never reorder them.

export enum Kind {
  /** A source or a target. */
  File,
  /** One key of a table. Its only edge is the table, as it was when the value was hashed. */
  Value,
  Presence,
  Listing,
  Environment,
  /** Whether a moment has passed. */
  Time,
  Always,
  /** A rule compiled into the program. */
  Builtin,
}

export enum Flag {
  Target = 1,
  Failed = 2,
  HandEdited = 4,
  /** The run died while it replaced the file, so whatever is there is ours. */
  Interrupted = 8,
}

export enum Reason {
  None,
  NeverBuilt,
  Failed,
  Missing,
  Altered,
  OtherRule,
  Dependency,
  Forced,
}

/** What the current run knows of a node. */
export enum Status {
  Unknown,
  /** Looked at, and not provably up to date without running something. */
  Unsettled,
  Busy,
  Fresh,
  Failed,
}

export class Node {
  readonly id: number
  readonly kind: Kind
  /** For files, the path from the project's base. */
  readonly name: string
  /** What dependents compare. */
  hash: Hash = ABSENT
  /** The bytes that the last job left. Differs from `hash` after `redo-stamp` or a hand edit. */
  made: Hash = ABSENT
  /** Stat data that vouches for the bytes, or 0 if they must be hashed. */
  signature = 0
  flags = 0
  /** Why the last job ran, and the dependency to blame. */
  reason = Reason.None
  cause: Node | undefined = undefined
  firstEdge = 0
  edgeCount = 0
  status = Status.Unknown

  constructor(id: number, kind: Kind, name: string) {
    this.id = id
    this.kind = kind
    this.name = name
  }

  get isTarget(): boolean {
    return (this.flags & Flag.Target) !== 0
  }
}

export interface Edge {
  readonly node: Node
  seen: Hash
  /**
   * A group is what one `ifchange` asked for. Groups are checked in order, because an
   * earlier one may decide whether a later one is wanted at all.
   */
  readonly startsGroup: boolean
}

export const valueName = (table: string, key: string): string => `${table}\0${key}`
export const keyOf = (value: Node): string => value.name.slice(value.name.indexOf('\0') + 1)

/** Every node and edge. Edges lie in two flat columns, so that loading them allocates nothing. */
export class Graph {
  readonly nodes: Node[] = []
  /** Per edge: the node's id times two, plus one if it starts a group. */
  links: Uint32Array = new Uint32Array(1024)
  seen: Float64Array = new Float64Array(1024)
  edgeCount = 0
  /** Whether there is anything to save. */
  changed = false
  readonly #byKind: Map<string, Node>[] = []
  #indexed = 0

  add(kind: Kind, name: string): Node {
    const node = new Node(this.nodes.length, kind, name)
    this.nodes.push(node)
    return node
  }

  find(kind: Kind, name: string): Node | undefined {
    for (; this.#indexed < this.nodes.length; this.#indexed++) {
      const node = this.nodes[this.#indexed]
      ;(this.#byKind[node.kind] ??= new Map()).set(node.name, node)
    }
    return this.#byKind[kind]?.get(name)
  }

  node(kind: Kind, name: string): Node {
    return this.find(kind, name) ?? this.add(kind, name)
  }

  file(name: string): Node {
    return this.node(Kind.File, name)
  }

  value(table: Node, key: string, unread: Hash): Node {
    const node = this.node(Kind.Value, valueName(table.name, key))
    if (node.edgeCount === 0) this.setEdges(node, [{ node: table, seen: unread, startsGroup: true }])
    return node
  }

  /** The node that the edge with this index leads to. */
  at(edge: number): Node {
    return this.nodes[this.links[edge] >>> 1]
  }

  edgesOf(node: Node): Edge[] {
    const edges: Edge[] = []
    for (let edge = node.firstEdge; edges.length < node.edgeCount; edge++) {
      edges.push({ node: this.at(edge), seen: this.seen[edge], startsGroup: (this.links[edge] & 1) === 1 })
    }
    return edges
  }

  hasEdges(node: Node, edges: readonly Edge[]): boolean {
    const first = node.firstEdge
    return node.edgeCount === edges.length && edges.every((edge, i) => this.at(first + i) === edge.node && this.seen[first + i] === edge.seen)
  }

  /** Appends; the edges that this replaces are dropped when the graph is saved. */
  setEdges(node: Node, edges: readonly Edge[]): void {
    if (this.edgeCount + edges.length > this.links.length) this.#grow(2 * (this.edgeCount + edges.length))
    node.firstEdge = this.edgeCount
    node.edgeCount = edges.length
    for (const edge of edges) {
      this.links[this.edgeCount] = edge.node.id * 2 + Number(edge.startsGroup)
      this.seen[this.edgeCount++] = edge.seen
    }
  }

  targets(): Node[] {
    return this.nodes.filter((node) => node.isTarget)
  }

  /** Makes a target an unknown file again. */
  forget(node: Node): void {
    node.flags = node.edgeCount = node.signature = 0
    node.hash = node.made = ABSENT
    node.reason = Reason.None
    node.cause = undefined
    if (node.status !== Status.Busy) node.status = Status.Unknown
    this.changed = true
  }

  #grow(capacity: number): void {
    const links = new Uint32Array(capacity)
    const seen = new Float64Array(capacity)
    links.set(this.links)
    seen.set(this.seen)
    this.links = links
    this.seen = seen
  }
}
