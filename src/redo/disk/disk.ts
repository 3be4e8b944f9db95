// What is on disk, as hashes. Stat data only saves hashing.
import { closeSync, openSync, readFileSync, readlinkSync, readSync } from 'node:fs'
import { type Node } from '../graph/node.ts'
import { isYoung, signatureOf } from '../graph/signature.ts'
import { ifPresent, lstatIfPresent, statIfPresent } from '../system/files.ts'
import { ABSENT, DIRECTORY, type Hash, hashOf, hashOfLargeFile } from '../system/hash.ts'
import type { Names } from '../system/names.ts'
import type { Stats } from '../system/quick-stat.ts'
import { Workspace } from '../system/workspace.ts'
import { Action } from '../thread/messages.ts'
import type { WriteBehind } from './write-behind.ts'

const LARGE_FILE = 1 << 21
/** The garbage collector does not copy these. */
const LONG_TEXT = 1 << 16
const RECENT_BYTES = 1 << 24
/** The garbage collector has to copy what is kept. So a kind of file that no job reads, such as pages, soon is not. */
const MAX_UNREAD_BYTES = 1 << 22
const MAX_NEVER_READ_BYTES = 1 << 18

const kindOf = ({ name }: Node): string => name.slice(name.lastIndexOf('.'))

/** Half the calls of `readFileSync`, unless the file has grown. */
function readOfSize(path: string, size: number): Buffer {
  const [fd, bytes] = [openSync(path, 'r'), Buffer.allocUnsafe(size + 1)]
  try {
    return readSync(fd, bytes, 0, size + 1, 0) === size ? bytes.subarray(0, size) : readFileSync(fd)
  } finally {
    closeSync(fd)
  }
}

interface Contents {
  readonly hash: Hash
  readonly data: string | Buffer
}

export class Disk {
  /** Roughly the bytes that were hashed only to learn that they had not changed. */
  wasted = 0
  /** For large files on their way in. */
  readonly workspace = new Workspace()
  readonly #names: Names
  readonly #writes: WriteBehind
  /** Two generations: when the newer is full, the older is dropped. */
  #recent = new Map<Node, Contents>()
  #older = new Map<Node, Contents>()
  #recentBytes = 0
  #hasOverflowed = false
  /** By kind of file: how much more may be kept before a job reads one. */
  readonly #allowances = new Map<string, number>()

  constructor(names: Names, writes: WriteBehind) {
    this.#names = names
    this.#writes = writes
  }

  stat(node: Node): Stats | undefined {
    return lstatIfPresent(this.#names.pathOf(node.name))
  }

  signature(node: Node, stats: Stats): number {
    if (this.#names.isGenerated(node.name)) return signatureOf(stats, true)
    return isYoung(stats) && !stats.isSymbolicLink() ? 0 : signatureOf(stats, false)
  }

  isAsRecorded(node: Node, stats: Stats): boolean {
    return node.signature === signatureOf(stats, this.#names.isGenerated(node.name))
  }

  /** The hash of the file as it is now. `recorded` is the hash that its signature vouches for. */
  hash(node: Node, stats: Stats | undefined, recorded: Hash): Hash {
    if (!stats) return ABSENT
    if (stats.isFile() && this.isAsRecorded(node, stats)) return recorded
    const hash = this.hashAt(this.#names.pathOf(node.name), stats, node)
    if (hash === recorded && stats.isFile()) this.wasted += stats.size + 10_000
    return hash
  }

  hashAt(path: string, stats: Stats | undefined, node?: Node): Hash {
    if (!stats) return ABSENT
    if (stats.isDirectory()) return DIRECTORY
    if (stats.isSymbolicLink()) return hashOf(`${readlinkSync(path)}\0${this.hashAt(path, statIfPresent(path))}`)
    // Reading a pipe or a device could block for ever.
    if (!stats.isFile()) return hashOf(`\0${stats.mode}`)
    if (stats.size > LARGE_FILE) return hashOfLargeFile(path)
    const data = ifPresent((each) => readOfSize(each, stats.size))(path)
    if (!data) return ABSENT
    const hash = hashOf(data)
    if (node) this.remember(node, hash, data)
    return hash
  }

  /** Keeps bytes that the next job is likely to ask for. */
  remember(node: Node, hash: Hash, data: string | Buffer): void {
    const kind = kindOf(node)
    const allowance = this.#allowances.get(kind) ?? MAX_NEVER_READ_BYTES
    if (allowance < 0 || data.length > MAX_UNREAD_BYTES) return
    this.#allowances.set(kind, allowance - data.length)
    if ((this.#recentBytes += data.length) > RECENT_BYTES) {
      ;[this.#older, this.#recent] = [this.#recent, new Map()]
      this.#recentBytes = data.length
      this.#hasOverflowed = true
    }
    this.#recent.set(node, { hash, data })
  }

  /** The bytes of a node that is up to date, and whether they are still those that its hash stands for. */
  read(node: Node, isText: boolean): { data: string | Buffer; isCurrent: boolean } {
    const recent = this.#recent.get(node) ?? this.#older.get(node)
    this.#allowances.set(kindOf(node), MAX_UNREAD_BYTES)
    // One job reads a source. In a site that does not fit, other files are dropped long before a second job does.
    const isSpent = !node.isTarget || (this.#hasOverflowed && recent !== undefined && recent.data.length < LONG_TEXT)
    if (isSpent && this.#recent.delete(node)) this.#recentBytes -= recent?.data.length ?? 0
    else if (isSpent) this.#older.delete(node)
    if (recent?.hash === node.hash) return { data: recent.data, isCurrent: true }
    const write = this.#writes.writeOf(node)
    const path = write?.[0] === Action.Link ? (write[2] as string) : this.#names.pathOf(node.name)
    // Bytes that are on their way lie in memory that will be used again.
    const data =
      write && write[0] !== Action.Link ? Buffer.from(write[2] as Buffer) : this.#readFile(node, path, isText)
    if (node.isTarget || hashOf(data) === node.hash) return { data, isCurrent: true }
    const stats = this.stat(node)
    return { data, isCurrent: stats?.isSymbolicLink() === true && this.hash(node, stats, node.hash) === node.hash }
  }

  /** A source's bytes are needed for their hash. Node reads text in one call. */
  #readFile(node: Node, path: string, isText: boolean): string | Buffer {
    return isText && node.isTarget ? readFileSync(path, 'utf8') : readFileSync(path)
  }
}
