// Dependencies that are not files: each is a question about the world, and its hash is the answer.
import { readdirSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { Kind, type Node } from '../graph/graph.ts'
import { isYoung, signatureOf } from '../graph/signature.ts'
import type { Entry } from '../interface/job.ts'
import { type Project, STATE_FOLDER, TEMPORARY_SUFFIX } from '../interface/project.ts'
import { BuildError, errorCode } from '../system/errors.ts'
import { lstatIfPresent, statIfPresent } from '../system/files.ts'
import { ABSENT, type Hash, quickHashOf, VOLATILE } from '../system/hash.ts'
import { installation } from '../system/installation.ts'
import { childOf, folderOf, isOutside, type Names, realPath } from '../system/names.ts'
import { isPackagePath, Packages } from '../system/packages.ts'

/** Dates are written with Node's own tables of zones and languages. */
const LOCALE_DATA = `${process.versions.tz} ${process.versions.cldr}`

const RULE_SUFFIX = /\.do(?:\.ts)?$/

function currentTime(): number {
  const epoch = process.env.SOURCE_DATE_EPOCH
  if (!epoch) return Date.now()
  if (!/^-?\d+$/.test(epoch)) {
    throw new BuildError({ message: `SOURCE_DATE_EPOCH is "${epoch}"; set it to a number of seconds since 1970` })
  }
  return Number(epoch) * 1000
}

export class Probes {
  readonly #names: Names
  readonly #unlisted: Set<string>
  readonly #parentsOfUnlisted: Set<string>
  readonly #packages = new Packages()
  #build: Hash | undefined
  readonly #now = currentTime()

  constructor(project: Project, names: Names) {
    this.#names = names
    this.#unlisted = new Set([...project.generated, STATE_FOLDER])
    this.#parentsOfUnlisted = new Set([...this.#unlisted].map(folderOf))
  }

  ask(node: Node): Hash {
    const { kind, name } = node
    switch (kind) {
      case Kind.Presence:
        return this.#presenceOf(name)
      case Kind.Listing:
        if (node.signature === 0 || node.signature !== this.#signatureOf(name)) this.list(node)
        return node.hash
      case Kind.Environment:
        return process.env[name] === undefined ? ABSENT : quickHashOf(process.env[name])
      case Kind.Time:
        return Number(name) <= this.#now ? 1 : ABSENT
      case Kind.Builtin:
        return (this.#build ??= quickHashOf(installation.build + LOCALE_DATA + this.#placeOfProgram()))
      default:
        return VOLATILE
    }
  }

  /** Of a package, the question is also which one it is. */
  #presenceOf(name: string): Hash {
    const path = this.#names.pathOf(name)
    if (!lstatIfPresent(path)) return ABSENT
    return isPackagePath(name) ? quickHashOf(this.#packages.describe(resolve(path))) : 1
  }

  /**
   * Jobs read files of the package, such as its theme, and another copy with the same code may have others. Moving the
   * project, with the package or without, does not change this.
   */
  #placeOfProgram(): string {
    const inProject = relative(this.#names.pathOf(''), installation.folder)
    return isOutside(inProject) ? installation.folder : inProject
  }

  /** Lists a folder, and records the hash of the list in its node. */
  list(node: Node): Entry[] {
    const signature = this.#signatureOf(node.name)
    const entries = this.#entriesOf(node.name)
    node.hash = this.#hashOfListing(node.name, entries)
    node.signature = entries.some(({ type }) => type === 'link') ? 0 : signature
    return entries
  }

  /**
   * Stat data that vouches for a folder's list, or 0. File systems with coarse times, such as FAT, do not keep those of
   * folders up to date.
   */
  #signatureOf(folder: string): number {
    const stats = this.#parentsOfUnlisted.has(folder) ? undefined : statIfPresent(this.#names.pathOf(folder))
    return stats && stats.ctimeMs % 1 !== 0 && !isYoung(stats) ? signatureOf(stats, false) : 0
  }

  /** Where a link leads is part of the list, so that a job which follows links sees them change. */
  #hashOfListing(folder: string, entries: readonly Entry[]): Hash {
    const whereTo = (name: string): string => {
      const path = realPath(this.#names.pathOf(childOf(folder, name)))
      return `${relative(this.#names.pathOf(folder), path)}\0${statIfPresent(path)?.isDirectory()}`
    }
    return quickHashOf(
      entries
        .map(({ name, type }) => (type === 'file' ? name : `${name}\0${type === 'link' ? whereTo(name) : type}`))
        .join('/'),
    )
  }

  /**
   * Leaves out what the build itself makes, such as a file beside its own do file: a list must be the same before and
   * after.
   */
  #entriesOf(folder: string): Entry[] {
    try {
      const entries = readdirSync(this.#names.pathOf(folder), { withFileTypes: true })
      const rules = entries.filter(({ name }) => RULE_SUFFIX.test(name))
      const targets = new Set(rules.map(({ name }) => name.replace(RULE_SUFFIX, '')))
      const isListed = ({ name, type }: Entry): boolean =>
        !name.endsWith(TEMPORARY_SUFFIX) &&
        (type === 'file' ? targets.size === 0 || !targets.has(name) : !this.#unlisted.has(childOf(folder, name)))
      return entries
        .map((entry): Entry => ({
          name: entry.name,
          type: entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() ? 'link' : 'other',
        }))
        .filter(isListed)
        .sort((a, b) => (a.name < b.name ? -1 : 1))
    } catch (error) {
      if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return []
      throw error
    }
  }
}
