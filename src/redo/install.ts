// Puts a job's result in its target's place, by one rename or link.
import { constants, copyFileSync, cpSync, linkSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, type Stats, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { lstatIfPresent } from './disk.ts'
import { BuildError, errorCode } from './errors.ts'
import { Flag, Kind, type Node } from './graph.ts'
import { ABSENT, DIRECTORY, type Hash, hashOf } from './hash.ts'
import type { Log } from './log.ts'
import { folderOf } from './names.ts'
import { Hint } from './node.ts'
import { TEMPORARY_SUFFIX } from './probes.ts'
import type { Run } from './run.ts'
import { seal } from './seal.ts'
import { Action, type Write } from './thread/messages.ts'

const LARGE_TABLE = 1 << 15

export type Output =
  | { readonly kind: 'nothing' }
  | { readonly kind: 'data'; readonly data: string | Buffer }
  /** A temporary file or folder, which is gone afterwards. */
  | { readonly kind: 'file'; readonly path: string }
  | { readonly kind: 'copy'; readonly source: Node }

const removeAll = (path: string): void => rmSync(path, { recursive: true, force: true })

function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder)
    return true
  } catch {
    return false
  }
}

export class Installer {
  readonly #run: Run
  readonly #folders = new Set<string>()

  constructor(run: Run) {
    this.#run = run
  }

  /** With `log`, the file may be written later, and a failure then reported there. */
  install(node: Node, output: Output, log?: Log): void {
    if (log && this.#writeLater(node, output, log)) return
    const old = this.#run.disk.stat(node)
    switch (output.kind) {
      case 'nothing':
        return this.#installNothing(node, old)
      case 'data':
        return this.#installData(node, old, output.data)
      case 'copy':
        return this.#installCopy(node, old, output.source)
      case 'file':
        try {
          return this.#installFile(node, old, output.path)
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
    if (stats && !isOurs) throw new BuildError({ message: `redo: ${name} is not as redo made it, so it stays; delete it yourself` })
    if (node) graph.forget(node)
    if (stats && !stats.isDirectory()) {
      rmSync(names.pathOf(name))
      counts.removed.push(name)
    }
    for (let folder = folderOf(name); names.isGenerated(folder) && removeIfEmpty(names.pathOf(folder)); ) folder = folderOf(folder)
    this.#folders.clear()
  }

  #writeLater(node: Node, output: Output, log: Log): boolean {
    const { names, writes, disk } = this.#run
    if (!names.isGenerated(node.name)) return false
    const path = names.pathOf(node.name)
    const fallBack = (): void => this.install(node, output)
    if (output.kind === 'copy') {
      const { source } = output
      const write: Write = [Action.Link, path, names.pathOf(source.name)]
      if (node.isTarget || !this.#mayLink(node, source) || !writes.offer({ node, write, log, fallBack })) return false
      node.made = source.made
      return true
    }
    if (output.kind !== 'data' || node.has(Hint.Table) || !names.isStaged(node.name)) return false
    const hash = hashOf(output.data)
    if (hash === node.made || !writes.offer({ node, write: [node.isTarget ? Action.Replace : Action.Create, path, output.data], log, fallBack })) return false
    node.made = hash
    disk.remember(node, hash, output.data)
    return true
  }

  /** A link to a source would let an editor change the published file behind our back. */
  #mayLink(node: Node, source: Node): boolean {
    const { names } = this.#run
    return names.isGenerated(source.name) && names.isGenerated(node.name) && source.hash === source.made && !(source.flags & Flag.HandEdited)
  }

  #installNothing(node: Node, old: Stats | undefined): void {
    if (old && !old.isDirectory()) rmSync(this.#run.names.pathOf(node.name))
    node.made = old?.isDirectory() ? DIRECTORY : ABSENT
    node.signature = 0
  }

  #installData(node: Node, old: Stats | undefined, data: string | Buffer): void {
    const { disk, store, names, tables } = this.#run
    const bytes = Buffer.isBuffer(data) ? data : Buffer.from(data)
    const hash = hashOf(bytes)
    if (!this.#keepIfSame(node, old, hash)) {
      if (node.has(Hint.Table) && old && old.size > LARGE_TABLE && node.hash === node.made && disk.isAsRecorded(node, old)) {
        tables.noteChange(node, readFileSync(names.pathOf(node.name)).toString(), data.toString(), hash)
      }
      const scratch = store.scratch()
      writeFileSync(scratch, bytes)
      this.#replace(node, old, scratch, hash)
    }
    disk.remember(node, hash, data)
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

  #installCopy(node: Node, old: Stats | undefined, source: Node): void {
    const { names, store, disk } = this.#run
    const from = names.pathOf(source.name)
    const mayLink = this.#mayLink(node, source)
    if (mayLink && this.#keepIfSame(node, old, source.made)) return
    if (mayLink && this.#link(node, old, from, source.made)) return
    const scratch = store.scratch()
    copyFileSync(from, scratch, constants.COPYFILE_FICLONE)
    const hash = disk.hashAt(scratch, lstatIfPresent(scratch))
    if (this.#keepIfSame(node, old, hash)) rmSync(scratch)
    else this.#replace(node, old, scratch, hash)
  }

  /** Returns false where the file system will not link the two. */
  #link(node: Node, old: Stats | undefined, from: string, hash: Hash): boolean {
    const to = old ? this.#run.store.scratch() : this.#run.names.pathOf(node.name)
    this.makeFolderFor(to)
    try {
      linkSync(from, to)
    } catch {
      return false
    }
    if (old) this.#replace(node, old, to, hash)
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

  #replace(node: Node, old: Stats | undefined, from: string, hash: Hash): void {
    const path = this.#run.names.pathOf(node.name)
    if (old?.isDirectory() && !removeIfEmpty(path)) {
      if (node.made !== DIRECTORY || hash !== DIRECTORY) throw new BuildError({ message: `redo: ${node.name} is a folder with files in it; move it out of the way` })
      removeAll(path)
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
