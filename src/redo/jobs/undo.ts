// Keeps a link to each file that a run replaces or removes, so that a failure can put them all back.
// Holding the new files back would not do: a rule may depend on one of them, and read it.
import { cpSync, linkSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, unlink, unlinkSync } from 'node:fs'
import { dirname } from 'node:path'
import { Graph } from '../graph/graph.ts'
import { Flag, Status } from '../graph/node.ts'
import { Store } from '../state/store.ts'
import { lstatIfPresent } from '../system/files.ts'
import { folderOf, isBelow, Names } from '../system/names.ts'

interface Needs {
  readonly graph: Graph
  readonly names: Names
  readonly store: Store
}

interface Former {
  /** Nothing if there was no file. */
  readonly copy?: string
  readonly wasTarget: boolean
}

/** For a file system that has no links, or is another than the state's. */
const copyFile = (from: string, to: string): void =>
  cpSync(from, to, { preserveTimestamps: true, verbatimSymlinks: true })

function isWithin(name: string, places: readonly string[]): boolean {
  for (let i = 0; i < places.length; i++) if (name === places[i] || isBelow(name, places[i])) return true
  return false
}

export class Undo {
  readonly #run: Needs
  readonly #covered: readonly string[]
  /** Those that did not exist, and so hold nothing to keep. */
  readonly #absent: readonly string[]
  readonly #former = new Map<string, Former>()

  constructor(run: Needs, covered: readonly string[]) {
    this.#run = run
    this.#covered = covered
    this.#absent = covered.filter((name) => !lstatIfPresent(run.names.pathOf(name)))
  }

  /** Call before a file is replaced or removed. */
  keep(name: string, wasTarget: boolean): void {
    if (!isWithin(name, this.#covered) || this.#former.has(name)) return
    const path = this.#run.names.pathOf(name)
    const isFile = !isWithin(name, this.#absent) && lstatIfPresent(path)?.isDirectory() === false
    const copy = isFile ? this.#run.store.scratch() : undefined
    try {
      if (copy) linkSync(path, copy)
    } catch {
      copyFile(path, copy as string)
    }
    this.#former.set(name, { copy, wasTarget })
  }

  restore(): void {
    const { graph, names } = this.#run
    // New files go first, since one may stand where a folder was.
    for (const [name, { copy }] of this.#former) {
      if (copy || lstatIfPresent(names.pathOf(name))?.isDirectory() !== false) continue
      unlinkSync(names.pathOf(name))
      removeEmptyFolders(names, name)
    }
    for (const name of this.#absent) removeEmptyTree(names.pathOf(name))
    for (const [name, { copy, wasTarget }] of this.#former) {
      const node = graph.file(name)
      graph.forget(node)
      // It is still ours to remove, and out of date.
      if (copy && wasTarget) node.flags = Flag.Target | Flag.Failed
      node.status = Status.Failed
      if (copy) this.#putBack(copy, names.pathOf(name))
    }
  }

  /** Freeing a file takes longer than writing it did, and is mostly waiting. So Node's threads do many at once. */
  async discard(): Promise<void> {
    const copies = [...this.#former.values()].flatMap(({ copy }) => copy ?? [])
    // What is left over goes when the next run starts.
    await Promise.all(copies.map((copy) => new Promise((done) => unlink(copy, done))))
  }

  #putBack(copy: string, path: string): void {
    mkdirSync(dirname(path), { recursive: true })
    try {
      renameSync(copy, path)
    } catch {
      rmSync(path, { force: true })
      copyFile(copy, path)
    }
  }
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder)
    return true
  } catch {
    return false
  }
}

function removeEmptyTree(path: string): void {
  if (!lstatIfPresent(path)?.isDirectory()) return
  for (const name of readdirSync(path)) removeEmptyTree(`${path}/${name}`)
  removeIfEmpty(path)
}

/** Removes the generated folders above a name, for as long as they are empty. */
export function removeEmptyFolders(names: Names, name: string): void {
  for (let folder = folderOf(name); names.isGenerated(folder) && removeIfEmpty(names.pathOf(folder));) {
    folder = folderOf(folder)
  }
}
