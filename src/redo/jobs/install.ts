// Puts a job's result in its target's place, by one rename or link.
import {
  lstatSync,
  chmodSync,
  constants,
  copyFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { Disk } from '../disk/disk.ts'
import { type Pending, WriteBehind } from '../disk/write-behind.ts'
import { hasLiveNamesake } from '../freshness/namesakes.ts'
import { OpenTables } from '../freshness/open-tables.ts'
import { Flag, Graph, Kind, type Node } from '../graph/graph.ts'
import { Hint } from '../graph/node.ts'
import { type Counts, type Project, TEMPORARY_SUFFIX } from '../interface/project.ts'
import type { Log } from '../logs/log.ts'
import { Store } from '../state/store.ts'
import { BuildError, errorCode } from '../system/errors.ts'
import { lstatIfPresent, tryAppend } from '../system/files.ts'
import { ABSENT, DIRECTORY, type Hash, hashOf } from '../system/hash.ts'
import { isBelow, Names } from '../system/names.ts'
import type { Stats } from '../system/quick-stat.ts'
import { seal } from '../system/seal.ts'
import { Action, type Write } from '../thread/messages.ts'
import { removeEmptyFolders, removeIfEmpty, Undo } from './undo.ts'

const LARGE_TABLE = 1 << 13

export type Output =
  | { readonly kind: 'nothing' }
  | { readonly kind: 'data'; readonly data: string | Buffer }
  /** A temporary file or folder, which is gone afterwards. */
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'copy'; readonly source: Node }

/** What it takes to leave a write to another thread. */
type Later = Omit<Pending, 'write'>

const removeAll = (path: string): void => rmSync(path, { recursive: true, force: true })

interface Needs {
  readonly project: Project
  readonly graph: Graph
  readonly store: Store
  readonly names: Names
  readonly disk: Disk
  readonly writes: WriteBehind
  readonly tables: OpenTables
  readonly counts: Counts
}

export class Installer {
  /** Each hears of a file before it is replaced or removed. */
  readonly undos = new Set<Undo>()
  readonly #run: Needs
  readonly #folders = new Set<string>()

  constructor(run: Needs) {
    this.#run = run
  }

  /** With `log`, the file may be written later, and a failure then reported there. */
  install(node: Node, output: Output, log?: Log): void {
    for (const undo of this.undos) undo.keep(node.name, node.isTarget)
    const later =
      log && this.#run.names.isGenerated(node.name)
        ? this.#later(node, log, output.kind === 'copy' ? output : undefined)
        : undefined
    switch (output.kind) {
      case 'nothing':
        return this.#installNothing(node, this.#run.disk.stat(node))
      case 'data':
        return this.#installData(node, output.data, later)
      case 'copy':
        return this.#installCopy(node, output.source, later)
      case 'file':
        try {
          return this.#installFile(node, this.#run.disk.stat(node), output.path)
        } finally {
          removeAll(output.path)
        }
    }
  }

  /** Deletes and forgets a file of ours. */
  remove(name: string): void {
    const { graph, names, disk, counts } = this.#run
    const node = graph.find(Kind.File, name)
    const stats = lstatIfPresent(names.pathOf(name))
    const isOurs = names.isGenerated(name) || (node?.isTarget && disk.hash(node, stats, node.made) === node.made)
    if (stats && !isOurs) {
      throw new BuildError({ message: `redo: ${name} is not as redo made it, so it stays; delete it yourself` })
    }
    for (const undo of this.undos) undo.keep(name, node?.isTarget === true)
    if (node) graph.forget(node)
    if (stats && !stats.isDirectory() && !hasLiveNamesake(this.#run, name)) {
      rmSync(names.pathOf(name))
      counts.removed.push(name)
    }
    removeEmptyFolders(names, name)
    this.#folders.clear()
  }

  isStage(node: Node): boolean {
    const { stages } = this.#run.project
    return stages !== undefined && isBelow(node.name, stages)
  }

  /** It must not hold on to a job's text, which the garbage collector would then copy twice. */
  #later(node: Node, log: Log, copy: Output | undefined): Later {
    return { node, log, fallBack: (write) => this.install(node, copy ?? { kind: 'data', data: Buffer.from(write[2]) }) }
  }

  /** Returns whether the second thread takes the write. */
  #offer({ node, log, fallBack }: Later, write: Write, hash: Hash, signature?: number): boolean {
    if (!this.#run.writes.offer({ node, write, log, fallBack, signature })) return false
    node.made = hash
    return true
  }

  /** A link to a source would let an editor change the published file behind our back. */
  #mayLink(node: Node, source: Node): boolean {
    const { names } = this.#run
    return (
      names.isGenerated(source.name) &&
      names.isGenerated(node.name) &&
      source.hash === source.made &&
      !(source.flags & Flag.HandEdited)
    )
  }

  #installNothing(node: Node, old: Stats | undefined): void {
    if (old && !old.isDirectory()) rmSync(this.#run.names.pathOf(node.name))
    node.made = old?.isDirectory() ? DIRECTORY : ABSENT
    node.signature = 0
  }

  #installData(node: Node, data: string | Buffer, later: Later | undefined): void {
    const { disk, names } = this.#run
    const path = names.pathOf(node.name)
    // Hashing and writing would each encode it.
    const bytes = typeof data === 'string' ? this.#run.writes.encode(data) : data
    const hash = hashOf(bytes)
    const mayOffer = later && this.isStage(node) && hash !== node.made && !node.has(Hint.Table)
    const action = node.isTarget ? Action.Replace : Action.Create
    if (!mayOffer || !this.#offer(later, [action, path, bytes], hash)) {
      this.#writeData(
        node,
        bytes,
        hash,
        later && { ...later, write: [action, path, data], isTable: node.has(Hint.Table) },
      )
    }
    disk.remember(node, hash, data)
  }

  #writeData(node: Node, data: Buffer, hash: Hash, pending: Pending | undefined): void {
    const { disk, store, names, tables } = this.#run
    const old = disk.stat(node)
    if (this.#keepIfSame(node, old, hash)) return
    const isKnown = old !== undefined && node.hash === node.made && disk.isAsRecorded(node, old)
    if (isKnown && node.has(Hint.Table) && data.length > LARGE_TABLE) {
      const before = disk.workspace.read(names.pathOf(node.name))
      tables.noteChange(node, before, data, hash)
      if (pending && this.#appendRest(node, before, data)) return this.#written(node, hash)
    }
    const scratch = store.scratch()
    writeFileSync(scratch, data)
    this.#replace(node, old, scratch, hash, pending)
  }

  /** Where a stage has only grown. A run that dies meanwhile leaves one that counts as altered. */
  #appendRest(node: Node, before: Buffer, after: Buffer): boolean {
    const path = this.#run.names.pathOf(node.name)
    const hasGrown = this.isStage(node) && before.equals(after.subarray(0, before.length))
    // Any other link to it is an output, or kept to undo this.
    return hasGrown && lstatSync(path).nlink === 1 && tryAppend(path, after.subarray(before.length))
  }

  #installFile(node: Node, old: Stats | undefined, path: string): void {
    const { disk, names } = this.#run
    const stats = lstatIfPresent(path)
    const hash = disk.hashAt(path, stats)
    // Elsewhere a script's caller, such as make, may count on a new mtime.
    const mayKeep = names.isGenerated(node.name) && stats?.isFile() && stats.mode === old?.mode
    if (mayKeep && this.#keepIfSame(node, old, hash)) return
    if (stats?.isDirectory() && old && !old.isDirectory()) rmSync(names.pathOf(node.name))
    this.#replace(node, old, path, hash)
  }

  #installCopy(node: Node, source: Node, later: Later | undefined): void {
    const { names, store, disk } = this.#run
    const from = names.pathOf(source.name)
    const mayLink = this.#mayLink(node, source)
    const write: Write = [Action.Link, names.pathOf(node.name), from]
    if (mayLink && later && !node.isTarget) {
      if (this.#offer(later, write, source.made, source.signature)) return
      // A script may have made a symbolic link, which would lead elsewhere from here.
      if (source.has(Hint.Stage) && this.#linkNew(node, source)) return
    }
    const old = disk.stat(node)
    if (mayLink && this.#keepIfSame(node, old, source.made)) return
    if (mayLink && this.#link(node, old, from, source.made, later && { ...later, write })) return
    const scratch = store.scratch()
    copyFileSync(from, scratch, constants.COPYFILE_FICLONE)
    const stats = lstatIfPresent(scratch) as Stats
    // Whoever may read the source, a generated folder is for a web server to read.
    if ((stats.mode & 0o444) !== 0o444 && names.isGenerated(node.name)) chmodSync(scratch, stats.mode | 0o444)
    const hash = disk.hashAt(scratch, stats)
    if (this.#keepIfSame(node, old, hash)) rmSync(scratch)
    else this.#replace(node, old, scratch, hash)
  }

  /** What the second thread would do. Returns false if anything is in the way. */
  #linkNew(node: Node, source: Node): boolean {
    const { names, counts } = this.#run
    try {
      this.makeFolderFor(names.pathOf(node.name))
      linkSync(names.pathOf(source.name), names.pathOf(node.name))
    } catch {
      return false
    }
    node.made = source.made
    node.signature = source.signature
    counts.written.push(node.name)
    return true
  }

  /** Returns false where the file system will not link the two. */
  #link(node: Node, old: Stats | undefined, from: string, hash: Hash, pending: Pending | undefined): boolean {
    const to = old ? this.#run.store.scratch() : this.#run.names.pathOf(node.name)
    this.makeFolderFor(to)
    try {
      linkSync(from, to)
    } catch {
      return false
    }
    if (old) this.#replace(node, old, to, hash, pending)
    else this.#written(node, hash)
    return true
  }

  #keepIfSame(node: Node, old: Stats | undefined, hash: Hash): boolean {
    const { disk } = this.#run
    if (!old?.isFile() || disk.hash(node, old, node.made) !== hash) return false
    node.made = hash
    node.signature = disk.signature(node, old)
    return true
  }

  #replace(node: Node, old: Stats | undefined, from: string, hash: Hash, pending?: Pending): void {
    const { names, disk, writes } = this.#run
    const path = names.pathOf(node.name)
    if (pending && old?.isFile()) {
      // A generated file's signature is one that a rename keeps.
      writes.rename(pending, from, disk.signature(node, lstatIfPresent(from) as Stats))
      node.made = hash
      return
    }
    if (old?.isDirectory() && !removeIfEmpty(path)) {
      if (node.made !== DIRECTORY || (hash !== DIRECTORY && !this.isStage(node))) {
        throw new BuildError({ message: `redo: ${node.name} is a folder with files in it; move it out of the way` })
      }
      removeAll(path)
      this.#folders.clear()
    }
    this.makeFolderFor(path)
    try {
      renameSync(from, path)
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'EXDEV') throw error
      this.#moveBeside(node, from, path)
    }
    this.#written(node, hash)
  }

  /** For a folder that a script has removed, or that is on another file system. */
  #moveBeside(node: Node, from: string, path: string): void {
    mkdirSync(dirname(path), { recursive: true })
    const beside = `.${process.pid}${TEMPORARY_SUFFIX}`
    this.#run.store.journal.temporary(node.name + beside)
    cpSync(from, path + beside, { recursive: true, verbatimSymlinks: true })
    renameSync(path + beside, path)
    removeAll(from)
  }

  #written(node: Node, hash: Hash): void {
    const { disk, counts, names } = this.#run
    if (hash !== DIRECTORY && names.isSealable(node.name)) seal(names.pathOf(node.name), hash)
    const stats = disk.stat(node)
    // A relative link may have led elsewhere from where it was made.
    node.made = stats?.isSymbolicLink() ? disk.hashAt(names.pathOf(node.name), stats) : hash
    node.signature = stats ? disk.signature(node, stats) : 0
    counts.written.push(node.name)
  }

  makeFolderFor(path: string): void {
    const folder = dirname(path)
    if (this.#folders.has(folder)) return
    mkdirSync(folder, { recursive: true })
    this.#folders.add(folder)
  }
}
