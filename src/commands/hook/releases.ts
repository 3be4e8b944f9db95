// The web root is a symlink to one of a few numbered folders beside it, each a whole site.
// A new release is an old one with the differences applied, so it costs little more than they do.
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  symlinkSync,
} from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { copyForServing, isSameFile, readably, removeWithEmptyFolders } from '../../pipeline/deploy/files.ts'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { lstatIfPresent, readIfPresent } from '../../redo/system/files.ts'
import { readJson, writeWhole } from './server.ts'

/** Counting the live one. */
const KEPT = 5

/** `N.json`, beside the folder `N`. It is there only while that folder is whole. */
export interface Release {
  readonly name: string
  readonly commit: string
  /** The release that was live before it. */
  readonly previous?: string
}

/** `N.files`: each path, with the identity of the built file that it was copied from. */
type Files = Map<string, string>

const identityOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`
const removeAll = (path: string): void => rmSync(path, { recursive: true, force: true })

export class Releases {
  readonly #webRoot: string
  /** Beside the web root, where the web server can reach it. */
  readonly folder: string

  constructor(webRoot: string) {
    this.#webRoot = webRoot
    this.folder = `${dirname(webRoot)}/.${basename(webRoot)}.releases`
  }

  /** Why this repository may not use the web root, if it may not. */
  obstacle(repository: string): string | undefined {
    const owner = readIfPresent(`${this.folder}/repository`)?.toString()
    if (owner !== undefined && owner !== repository && existsSync(owner)) {
      return `${this.#webRoot} is published from ${owner}`
    }
    const others =
      owner === undefined && existsSync(this.folder)
        ? readdirSync(this.folder).filter((name) => name !== 'repository.new')
        : []
    if (others.length > 0) return `${this.folder} holds files that redopress did not put there`
    const stats = lstatIfPresent(this.#webRoot)
    if (!stats || this.#liveName() !== undefined || (stats.isDirectory() && readdirSync(this.#webRoot).length === 0)) {
      return undefined
    }
    const what = stats.isDirectory() ? 'holds files' : `is a ${stats.isFile() ? 'file' : 'link'}`
    return `${this.#webRoot} ${what} that redopress did not put there`
  }

  claim(repository: string): void {
    const obstacle = this.obstacle(repository)
    if (obstacle) {
      throw new BuildError({ message: `redopress: ${obstacle}; move that away, or install the hook with another --to` })
    }
    try {
      readably(() => mkdirSync(this.folder, { recursive: true }))
    } catch (error) {
      throw new BuildError({
        message: `redopress: cannot keep releases beside the web root (${messageOf(error)}); put it in a folder that you can write to`,
      })
    }
    if (readIfPresent(`${this.folder}/repository`)?.toString() !== repository) {
      writeWhole(`${this.folder}/repository`, repository)
    }
  }

  /** The live release, and then those that were live before it. */
  history(): Release[] {
    const found: Release[] = []
    for (
      let release = this.#read(this.#liveName());
      release && found.length < KEPT;
      release = this.#read(release.previous)
    ) {
      found.push(release)
    }
    return found
  }

  /** Makes these files of `output` the live site. Returns false if they are already. */
  publish(output: string, paths: readonly string[], commit: string): boolean {
    const [liveName, history] = [this.#liveName(), this.history()]
    const live = this.#filesOf(history[0]?.name)
    const wanted = new Map(paths.map((path) => [path, statSync(`${output}/${path}`)]))
    const isLive = (path: string, stats: Stats): boolean =>
      live.has(path) &&
      (live.get(path) === identityOf(stats) ||
        isSameFile(`${output}/${path}`, `${this.folder}/${liveName}/${path}`, stats))
    const changed = new Set(paths.filter((path) => !isLive(path, wanted.get(path) as Stats)))
    const noteFiles = (name: string): void =>
      writeWhole(
        `${this.folder}/${name}.files`,
        JSON.stringify([...wanted].map(([path, stats]) => [path, identityOf(stats)])),
      )
    if (history.length > 0 && changed.size === 0 && live.size === wanted.size) {
      // After a build from nothing, this saves comparing the bytes again in every run.
      if ([...wanted].some(([path, stats]) => live.get(path) !== identityOf(stats))) noteFiles(history[0].name)
      return false
    }

    const numbers = readdirSync(this.folder)
      .map((each) => parseInt(each))
      .filter(Number.isInteger)
    const name = String(Math.max(0, ...numbers, Number(liveName ?? 0)) + 1)
    const staging = `${this.folder}/staging`
    readably(() => {
      const present = this.#recycle([liveName, ...history.slice(0, KEPT - 1).map((release) => release.name)], staging)
      for (const path of present.keys()) if (!wanted.has(path)) removeWithEmptyFolders(staging, path)
      for (const [path, stats] of wanted) {
        if (present.get(path) === identityOf(stats)) continue
        const to = `${staging}/${path}`
        // Never in place: other releases have links to the same file.
        rmSync(to, { force: true, recursive: true })
        mkdirSync(dirname(to), { recursive: true })
        if (changed.has(path) || !tryLink(`${this.folder}/${liveName}/${path}`, to)) {
          copyForServing(`${output}/${path}`, to, stats)
        }
      }
    })
    renameSync(staging, `${this.folder}/${name}`)
    noteFiles(name)
    writeWhole(
      `${this.folder}/${name}.json`,
      JSON.stringify({ name, commit, previous: history[0]?.name } satisfies Release),
    )
    this.switchTo(name)
    return true
  }

  switchTo(name: string): void {
    const link = `${this.folder}/link`
    removeAll(link)
    symlinkSync(`${basename(this.folder)}/${name}`, link)
    // The old link lives on under another name, so that it is not freed while a reader is following it.
    removeAll(`${link}.old`)
    if (lstatIfPresent(this.#webRoot)?.isDirectory()) rmdirSync(this.#webRoot)
    else tryLink(this.#webRoot, `${link}.old`)
    renameSync(link, this.#webRoot)
  }

  #liveName(): string | undefined {
    if (!lstatIfPresent(this.#webRoot)?.isSymbolicLink()) return undefined
    const target = resolve(dirname(this.#webRoot), readlinkSync(this.#webRoot))
    return dirname(target) === this.folder && /^\d+$/.test(basename(target)) ? basename(target) : undefined
  }

  #read(name: string | undefined): Release | undefined {
    return name !== undefined && existsSync(`${this.folder}/${name}`)
      ? readJson<Release>(`${this.folder}/${name}.json`)
      : undefined
  }

  #filesOf(name: string | undefined): Files {
    return new Map(name === undefined ? [] : readJson<[string, string][]>(`${this.folder}/${name}.files`))
  }

  /** Moves one release that is not kept to `staging`, and gives its files. Removes the others, and what a kill left. */
  #recycle(kept: readonly (string | undefined)[], staging: string): Files {
    removeAll(staging)
    const spare = readdirSync(this.folder).filter(
      (each) => /^\d+(?:\.(?:json|files)(?:\.new)?)?$/.test(each) && !kept.includes(String(parseInt(each))),
    )
    const name = spare.find((each) => this.#read(each))
    const files = this.#filesOf(name)
    if (files.size > 0) renameSync(`${this.folder}/${name}`, staging)
    else mkdirSync(staging)
    // Records first, so that none describes a folder that is half removed.
    for (const each of spare.sort().reverse()) removeAll(`${this.folder}/${each}`)
    return files
  }
}

function tryLink(from: string, to: string): boolean {
  try {
    linkSync(from, to)
    return true
  } catch {
    return false
  }
}
