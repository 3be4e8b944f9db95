// Keys and values as a person typed them, in front matter or in site.yaml.
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { DateError, isPartialDate, parseDate } from '../dates/parse.ts'
import { lineAt } from '../text/decode.ts'
import { MAX_METADATA_BYTES, MAX_METADATA_DEPTH, MAX_METADATA_VALUES } from './limits.ts'
import type { Repeat } from './repeats.ts'

/** The text of a block of metadata, and where it lies. */
export interface Block {
  readonly file: string
  readonly text: string
  readonly firstLine: number
  /** The line of each key, where the reader knows it. */
  readonly lines?: ReadonlyMap<string, number>
  /** A key that is set twice has its last value. Otherwise it is an error. */
  readonly allowsRepeats?: boolean
}

export type Data = Record<string, unknown>

export const isMap = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const blockError = ({ file, firstLine }: Block, line: number, message: string): BuildError =>
  new BuildError({ file, line: firstLine + line - 1, message })

export function refuseLongBlock(block: Block): void {
  if (Buffer.byteLength(block.text) > MAX_METADATA_BYTES) {
    throw blockError(
      block,
      1,
      `the metadata is over the limit of ${MAX_METADATA_BYTES / 1024} KiB; move long text elsewhere`,
    )
  }
}

/** Aliases can make a few lines into a billion values, or into a cycle. */
export function refuseHugeData(block: Block, data: unknown): void {
  let values = 0
  let characters = 0
  const visit = (value: unknown, depth: number): void => {
    if (typeof value === 'string') characters += value.length
    if (++values > MAX_METADATA_VALUES || characters > 16 * MAX_METADATA_BYTES) {
      throw blockError(
        block,
        1,
        `the metadata expands past the limit of ${MAX_METADATA_VALUES} values or 4 MiB; use fewer aliases`,
      )
    }
    if (depth > MAX_METADATA_DEPTH) {
      throw blockError(
        block,
        1,
        `the metadata nests deeper than the limit of ${MAX_METADATA_DEPTH}; flatten it, or remove an alias that holds itself`,
      )
    }
    if (typeof value === 'object' && value !== null) for (const child of Object.values(value)) visit(child, depth + 1)
  }
  visit(data, 0)
}

/** `pageSize`, `page_size` and `Page-Size` are one key. */
export const foldKey = (key: string): string => key.toLowerCase().replace(/[-_\s]/g, '')

/** Posts have the same few keys, and each is asked for the same forty names. */
const foldedNames = new Map<string, string>()
export const foldName = (name: string): string =>
  foldedNames.get(name) ?? (foldedNames.set(name, foldKey(name)).get(name) as string)

/** At commas if there are any, and otherwise at spaces. */
export const splitWords = (text: string): string[] => text.split(/[,，、]/.test(text) ? /[,，、]/ : /\s+/)

/** Finding a problem's line means a search, so a file with thousands would be slow. */
const MAX_PROBLEMS = 50

export const YES = /^(?:true|yes|y|on|t|1)$/i
export const NO = /^(?:false|no|n|off|f|0)$/i
const NOTHING = /^(?:null|~|)$/i

/** Each getter takes a key's spellings in order of preference, and notes a wrong value in `problems`. */
export class Fields {
  readonly problems: Problem[] = []
  readonly repeats: Repeat[]
  /** Whether it took leniency to read them: a repeated key, a date with no day, or an author with no `name`. */
  isLoose: boolean
  readonly #block: Block
  readonly #data: Data
  readonly #typed: () => Data
  readonly #keys = new Map<string, string>()
  readonly #used = new Set<string>()
  #origins?: Map<string, Omit<Problem, 'message'>>

  /** In `data`, scalars may be the text that was typed. `typed` gives the same with numbers and booleans. */
  constructor(block: Block, data: Data, typed: () => Data = () => data, repeats: readonly Repeat[] = []) {
    this.repeats = [...repeats]
    this.#block = block
    this.#data = data
    this.#typed = typed
    for (const key of Object.keys(data)) {
      const other = this.#keys.get(foldName(key))
      if (other !== undefined && !block.allowsRepeats) {
        this.reject(key, `"${other}" and "${key}" are the same key; keep one`)
        continue
      }
      if (other !== undefined) this.repeats.push({ key, value: data[other] })
      this.#keys.set(foldName(key), key)
    }
    this.isLoose = this.repeats.length > 0
  }

  /** Each key with its value as typed, after the values that those replaced. No key counts as used. */
  entries(): [key: string, value: unknown][] {
    const entries: [string, unknown][] = []
    for (const { key, value, isNested } of this.repeats) if (!isNested) entries.push([key, value])
    for (const key of this.#keys.values()) entries.push([key, this.#data[key]])
    return entries
  }

  /** Adds a key that comes from another file, which errors about it will name. */
  inherit(key: string, value: unknown, origin: Omit<Problem, 'message'>): void {
    if (foldKey(key) === 'proto') return
    this.#data[key] = value
    this.#keys.set(foldName(key), key)
    ;(this.#origins ??= new Map()).set(key, origin)
  }

  /** Takes a key away, and gives it with its value. */
  remove(name: string): [key: string, value: unknown] | undefined {
    const key = this.#keys.get(foldName(name))
    this.#keys.delete(foldName(name))
    this.repeats.splice(0, Infinity, ...this.repeats.filter((repeat) => foldName(repeat.key) !== foldName(name)))
    return key === undefined ? undefined : [key, this.#typed()[key]]
  }

  get isEmpty(): boolean {
    return this.#keys.size === 0
  }

  /** The first of these keys that has a value, as it was typed. */
  keyOf(...names: string[]): string | undefined {
    for (const name of names) {
      const key = this.#keys.get(foldName(name))
      if (key === undefined) continue
      this.#used.add(key)
      if (this.#data[key] !== null && this.#data[key] !== '') return key
    }
    return undefined
  }

  lineOf(key: string, which: 'first' | 'last' = 'first'): number {
    const known = this.#block.lines?.get(key)
    if (known !== undefined) return known
    const literal = key
      .slice(0, 200)
      .replace(/[^\w\s]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    const { text, firstLine } = this.#block
    const pick = (pattern: string, flags: string): RegExpExecArray | undefined =>
      [...text.matchAll(new RegExp(pattern, flags))].at(which === 'first' ? 0 : -1)
    const found =
      pick(`^["']?${literal}["']?[ \\t]*[:=]`, 'gm') ?? pick(`(?<![\\w-])${literal}["']?(?:[ \\t]*[:=\\]]|\\s)`, 'gi')
    return firstLine + lineAt(text, found?.index ?? 0) - 1
  }

  /** A problem at the line of a key. */
  at(key: string, message: string): Problem {
    return { ...(this.#origins?.get(key) ?? { file: this.#block.file, line: this.lineOf(key) }), message }
  }

  reject(key: string, message: string): undefined {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(this.at(key, message))
    return undefined
  }

  /** The value with numbers and booleans, for data that is passed on. */
  data(...names: string[]): unknown {
    const key = this.keyOf(...names)
    return key === undefined ? undefined : ((this.#origins?.has(key) ? this.#data : this.#typed())[key] ?? undefined)
  }

  /** The value with every scalar as it was typed. */
  raw(...names: string[]): unknown {
    const key = this.keyOf(...names)
    return key === undefined ? undefined : this.#data[key]
  }

  /** Like `raw`, but the key stays unused. */
  peek(name: string): unknown {
    const key = this.#keys.get(foldName(name))
    return key && this.#data[key]
  }

  /** Like `text`, but the word "null" is a word. */
  verbatim(...names: string[]): string | undefined {
    const key = this.keyOf(...names)
    if (key === undefined) return undefined
    const value = this.#data[key]
    if (typeof value === 'object') {
      return this.reject(key, `"${key}" is a ${Array.isArray(value) ? 'list' : 'map'}, not text; put it in quotes`)
    }
    return String(value).trim() || undefined
  }

  text(...names: string[]): string | undefined {
    const text = this.verbatim(...names)
    return text === undefined || NOTHING.test(text) ? undefined : text
  }

  /** A single value is split by `split`; a list's items stay whole. */
  list(split: (text: string) => string[], ...names: string[]): string[] | undefined {
    const key = this.keyOf(...names)
    if (key === undefined) return undefined
    const value = this.#data[key]
    let items: unknown[] = [value]
    if (Array.isArray(value)) items = value.filter((item) => item !== null)
    else if (!isMap(value)) items = NOTHING.test(String(value)) ? [] : split(String(value))
    const texts = items.map((item) => (isMap(item) ? item.name : item))
    if (texts.some((item) => item === undefined || typeof item === 'object')) {
      return this.reject(key, `"${key}" holds something that is not text; write it like [one, "two: too"]`)
    }
    return texts.map((item) => String(item).trim()).filter(Boolean)
  }

  /** Gives the text itself if it is neither a yes nor a no. */
  yesOrNo(...names: string[]): boolean | string | undefined {
    const value = this.raw(...names)
    const text = typeof value === 'object' ? JSON.stringify(value).slice(0, 100) : this.text(...names)
    return text === undefined ? undefined : YES.test(text) ? true : NO.test(text) ? false : text
  }

  flag(name: string): boolean | undefined {
    const value = this.yesOrNo(name)
    return typeof value === 'string'
      ? this.reject(this.keyOf(name) ?? name, `"${name}" is "${value}"; write true or false`)
      : value
  }

  date(zone: string, ...names: string[]): string | undefined {
    const text = this.text(...names)
    this.isLoose ||= text !== undefined && isPartialDate(text)
    try {
      return text === undefined ? undefined : parseDate(text, zone)
    } catch (error) {
      if (!(error instanceof DateError)) throw error
      return this.reject(this.keyOf(...names) ?? names[0], `"${text?.slice(0, 100)}" ${error.message}`)
    }
  }

  /** The keys that no getter has asked for. */
  unusedKeys(): string[] {
    return [...this.#keys.values()].filter((key) => !this.#used.has(key))
  }
}

export const noFields = (file: string): Fields => new Fields({ file, text: '', firstLine: 1 }, {})
