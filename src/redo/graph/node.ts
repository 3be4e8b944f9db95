// The graph is columns of numbers, so that loading it allocates nothing and checking it is a loop.
// A `Node` is a handle on one row, made only when some code asks for it.
import type { Hash } from '../system/hash.ts'

// These numbers are stored: add to them, never reorder them.

export enum Kind {
  /** A source or a target. */
  File,
  /** One key of a table. Its only edge is the table. See open-tables.ts for how long its hash holds. */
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
  /** Its file or its rule is not as recorded. */
  Stale,
  /** Its file and rule are as recorded, but some dependency is not provably so without running a job. */
  Unsettled,
  Busy,
  Fresh,
  Failed,
}

/** A node's row among the floats. */
export enum Float {
  Hash,
  Made,
  Signature,
  Width,
}

/** A node's row among the integers. */
export enum Int {
  /** One byte each: kind, flags, reason and hints. */
  Packed,
  /** The cause's id, plus one. */
  Cause,
  FirstEdge,
  EdgeCount,
  /** Where its name ends among the stored names. It starts where the one before ends. */
  NameEnd,
  NameHash,
  /** Of a file: the hash of its folder's name. */
  FolderHash,
  /**
   * Of a table: counts the changes that may have touched any value. Of a value: its table's when it was hashed, plus
   * one.
   */
  Era,
  Width,
}

/** Facts that only save work. They lie in the top byte of `Int.Packed`. */
export enum Hint {
  /** A generated target whose recorded rule is the one that the graph's survey of rules gives. */
  KnownRule = 1 << 24,
  /** Some job has depended on a value of it. */
  Table = 2 << 24,
  /** A value that is a member of another. */
  Member = 4 << 24,
  /** A built-in rule made it, among the project's stages. */
  Stage = 8 << 24,
}

export interface Columns {
  floats: Float64Array
  ints: Uint32Array
  status: Uint8Array
  nodeAt(id: number): Node
  noteRewrite(id: number): void
  /** Takes back that any value is up to date. */
  doubtValues(): void
}

export class Node {
  readonly id: number
  readonly kind: Kind
  /** For a file, the path from the project's base. For a value, its key. */
  readonly name: string
  /** The job that last depended on it, and the hash that it saw. They keep repeats out of a job's edges. */
  markedBy = 0
  markedSeen: Hash = 0
  readonly #columns: Columns

  constructor(columns: Columns, id: number, kind: Kind, name: string) {
    this.#columns = columns
    this.id = id
    this.kind = kind
    this.name = name
  }

  /** What dependents compare. */
  get hash(): Hash {
    return this.#columns.floats[this.id * Float.Width + Float.Hash]
  }

  set hash(hash: Hash) {
    if (hash === this.hash) return
    this.#setFloat(Float.Hash, hash)
    if (!this.has(Hint.Table)) return
    this.era++
    if (this.status === Status.Fresh) this.#columns.doubtValues()
  }

  /** The bytes that the last job left. Differs from `hash` after `redo-stamp` or a hand edit. */
  get made(): Hash {
    return this.#columns.floats[this.id * Float.Width + Float.Made]
  }

  set made(hash: Hash) {
    this.#setFloat(Float.Made, hash)
  }

  /** Stat data that vouches for the bytes, or 0 if they must be hashed. */
  get signature(): number {
    return this.#columns.floats[this.id * Float.Width + Float.Signature]
  }

  set signature(signature: number) {
    this.#setFloat(Float.Signature, signature)
  }

  get flags(): number {
    return (this.#columns.ints[this.id * Int.Width] >> 8) & 255
  }

  set flags(flags: number) {
    this.#pack(255 << 8, flags << 8)
  }

  /** Why the last job ran. */
  get reason(): Reason {
    return (this.#columns.ints[this.id * Int.Width] >> 16) & 255
  }

  set reason(reason: Reason) {
    this.#pack(255 << 16, reason << 16)
  }

  /** The dependency that made the last job run. */
  get cause(): Node | undefined {
    const cause = this.#columns.ints[this.id * Int.Width + Int.Cause]
    return cause === 0 ? undefined : this.#columns.nodeAt(cause - 1)
  }

  set cause(cause: Node | undefined) {
    this.#setInt(Int.Cause, cause ? cause.id + 1 : 0)
  }

  get era(): number {
    return this.#columns.ints[this.id * Int.Width + Int.Era]
  }

  set era(era: number) {
    this.#setInt(Int.Era, era)
  }

  get status(): Status {
    return this.#columns.status[this.id]
  }

  set status(status: Status) {
    if (this.status === Status.Fresh && status !== Status.Fresh && this.has(Hint.Table)) this.#columns.doubtValues()
    this.#columns.status[this.id] = status
  }

  get firstEdge(): number {
    return this.#columns.ints[this.id * Int.Width + Int.FirstEdge]
  }

  get edgeCount(): number {
    return this.#columns.ints[this.id * Int.Width + Int.EdgeCount]
  }

  get isTarget(): boolean {
    return (this.flags & Flag.Target) !== 0
  }

  has(hint: Hint): boolean {
    return (this.#columns.ints[this.id * Int.Width] & hint) !== 0
  }

  hint(hint: Hint, isOn: boolean): void {
    this.#pack(hint, isOn ? hint : 0)
  }

  #pack(mask: number, bits: number): void {
    this.#setInt(Int.Packed, (this.#columns.ints[this.id * Int.Width] & ~mask) | bits)
  }

  #setInt(field: Int, value: number): void {
    const { ints } = this.#columns
    if (ints[this.id * Int.Width + field] === value) return
    ints[this.id * Int.Width + field] = value
    this.#columns.noteRewrite(this.id)
  }

  #setFloat(field: Float, value: number): void {
    const { floats } = this.#columns
    if (floats[this.id * Float.Width + field] === value) return
    floats[this.id * Float.Width + field] = value
    this.#columns.noteRewrite(this.id)
  }
}
