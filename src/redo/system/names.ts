// A name is a path from the project's base, with no symlink among its folders. The base's is ''.
import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative } from 'node:path'

export const folderOf = (name: string): string => name.slice(0, Math.max(name.lastIndexOf('/'), 0))

export const childOf = (folder: string, name: string): string => (folder === '' ? name : `${folder}/${name}`)

export const isBelow = (name: string, folder: string): boolean =>
  name.charCodeAt(folder.length) === 47 && name.startsWith(folder)

export const isOutside = (name: string): boolean => name === '..' || name.startsWith('../')

/** Resolves the symlinks in as much of an absolute path as exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path))
  }
}

const UNUSUAL = /^\/|\/\/|\/$|(?:^|\/)\.\.?(?:\/|$)/

export class Names {
  readonly #base: string
  readonly #generated: readonly string[]
  readonly #realFolders = new Map<string, string>()
  readonly #areReal = new Map<string, boolean>()

  constructor(base: string, generated: readonly string[]) {
    this.#base = base
    this.#generated = generated
  }

  pathOf(name: string): string {
    return `${this.#base}/${name}`
  }

  isGenerated(name: string): boolean {
    const folders = this.#generated
    for (let i = 0; i < folders.length; i++) if (isBelow(name, folders[i])) return true
    return false
  }

  /** Whether a target of this name lies among the sources of a project that must outlive its state. See seal.ts. */
  isSealable(name: string): boolean {
    return this.#generated.length > 0 && !this.isGenerated(name)
  }

  /** The name of `path`, as typed in the absolute folder `from`. */
  of(path: string, from: string): string {
    if (isBelow(path, this.#base)) return this.of(path.slice(this.#base.length).replace(/^\/+/, '') || '.', this.#base)
    // A generated folder keeps its name even if it is a link to somewhere else.
    if (from === this.#base && !UNUSUAL.test(path) && (this.isGenerated(path) || this.#isRealFolder(folderOf(path)))) {
      return path
    }
    const absolute = isAbsolute(path) ? path : `${from}/${path}`
    const plain = relative(this.#base, absolute)
    if (this.isGenerated(plain)) return plain
    const leaf = basename(absolute)
    if (leaf === '.' || leaf === '..') return relative(this.#base, realPath(absolute))
    const typed = dirname(absolute)
    let folder = this.#realFolders.get(typed)
    if (folder === undefined) this.#realFolders.set(typed, (folder = realPath(typed)))
    return relative(this.#base, join(folder, leaf))
  }

  #isRealFolder(name: string): boolean {
    let isReal = this.#areReal.get(name)
    if (isReal === undefined) {
      this.#areReal.set(name, (isReal = name === '' || realPath(this.pathOf(name)) === this.pathOf(name)))
    }
    return isReal
  }

  /** A script may have made or removed links. */
  forgetLinks(): void {
    this.#realFolders.clear()
    this.#areReal.clear()
  }
}
