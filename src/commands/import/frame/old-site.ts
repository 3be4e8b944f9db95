// The old blog's repository, which is only ever read.
import { readdirSync } from 'node:fs'
import { parseData } from '../../../base/fields/data.ts'
import { type Data, type Fields, foldKey, isMap, noFields } from '../../../base/fields/fields.ts'
import { decodeText, lineAt } from '../../../base/text/decode.ts'
import { hasFrontMatter, splitFrontMatter } from '../../../pipeline/reading/front-matter.ts'
import { BuildError, type Problem } from '../../../redo/system/errors.ts'
import { readIfPresent, statIfPresent } from '../../../redo/system/files.ts'
import { childOf } from '../../../redo/system/names.ts'

export type Place = Omit<Problem, 'message'>

export interface OldPost {
  /** From the site's root. */
  readonly file: string
  readonly hasFrontMatter: boolean
  readonly fields: Fields
  readonly body: string
  readonly bodyLine: number
  /** Why its front matter could not be read, if it could not. */
  readonly problem?: Problem
}

/** The value under a path of keys, which may be in any letter case. */
export function valueAt(data: unknown, ...keys: string[]): unknown {
  const child = (map: unknown, key: string): unknown =>
    isMap(map) ? Object.entries(map).find(([each]) => foldKey(each) === foldKey(key))?.[1] : undefined
  return keys.reduce(child, data) ?? undefined
}

export const textOf = (value: unknown): string | undefined =>
  value === undefined || value === null || typeof value === 'object' ? undefined : String(value).trim() || undefined

export const textsOf = (value: unknown): string[] => [value].flat().flatMap((each) => textOf(each) ?? [])

export const mapOf = (value: unknown): Data => (isMap(value) ? value : {})

/** Paths count from the site's root. */
export class OldSite {
  readonly base: string
  readonly #posts = new Map<string, Promise<OldPost>>()

  constructor(base: string) {
    this.base = base
  }

  has(path: string): boolean {
    return statIfPresent(`${this.base}/${path}`) !== undefined
  }

  isFolder(path: string): boolean {
    return statIfPresent(`${this.base}/${path}`)?.isDirectory() === true
  }

  /** The first of these that exists. */
  first(...paths: string[]): string | undefined {
    return paths.find((path) => this.has(path))
  }

  /** The names in a folder, in order. */
  list(folder: string): string[] {
    return this.isFolder(folder) ? readdirSync(`${this.base}/${folder}`).sort() : []
  }

  /** The files below a folder, other than those of Git and npm, and those behind links to folders. */
  files(folder: string, skips: (path: string) => boolean = () => false): string[] {
    if (!this.isFolder(folder)) return []
    return readdirSync(`${this.base}/${folder}`, { withFileTypes: true })
      .flatMap((entry) => {
        const path = childOf(folder, entry.name)
        if (entry.name === '.git' || entry.name === 'node_modules' || skips(path)) return []
        if (entry.isDirectory()) return this.files(path, skips)
        return entry.isFile() || statIfPresent(`${this.base}/${path}`)?.isFile() ? [path] : []
      })
      .sort()
  }

  /** Empty, if there is no such file. */
  text(file: string): string {
    return this.isFolder(file) ? '' : decodeText(readIfPresent(`${this.base}/${file}`) ?? Buffer.alloc(0))
  }

  /** A file of YAML, TOML or JSON. */
  data(file: string): Data {
    return mapOf(parseData(this.text(file), file))
  }

  /** The line of a file that sets a key, or that matches a pattern. */
  placeOf(file: string, what: string | RegExp): Place {
    const key = String(what).replace(/[^\w\s]/g, '\\$&')
    const text = this.text(file)
    const patterns =
      typeof what === 'string'
        ? [new RegExp(`^\\[*["']?${key}["']?[ \\t]*[:=\\].]`, 'im'), new RegExp(`(?<![\\w-])${key}(?![\\w-])`, 'i')]
        : [what]
    return { file, line: lineAt(text, patterns.map((each) => text.search(each)).find((at) => at >= 0) ?? 0) }
  }

  /** A file's front matter and body. */
  post(file: string): Promise<OldPost> {
    if (!this.#posts.has(file)) this.#posts.set(file, this.#readPost(file))
    return this.#posts.get(file) as Promise<OldPost>
  }

  async #readPost(file: string): Promise<OldPost> {
    const text = this.text(file)
    try {
      return { file, hasFrontMatter: hasFrontMatter(text), ...(await splitFrontMatter(text, file)) }
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      return { file, hasFrontMatter: true, fields: noFields(file), body: text, bodyLine: 1, problem: error.problems[0] }
    }
  }
}
