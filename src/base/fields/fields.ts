// Keys and values as a person typed them, in front matter or in site.yaml.
import { BuildError, type Problem } from '../../redo/system/errors.ts'
import { DateError, parseDate } from '../dates/parse.ts'
import { lineAt } from '../text/decode.ts'
import { MAX_METADATA_BYTES, MAX_METADATA_DEPTH, MAX_METADATA_VALUES } from './limits.ts'

/** The text of a block of metadata, and where it lies. */
export interface Block {
  readonly file: string
  readonly text: string
  readonly firstLine: number
  /** The line of each key, where the reader knows it. */
  readonly lines?: ReadonlyMap<string, number>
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
const foldName = (name: string): string =>
  foldedNames.get(name) ?? (foldedNames.set(name, foldKey(name)).get(name) as string)

/** At commas if there are any, and otherwise at spaces. */
export const splitWords = (text: string): string[] => text.split(/[,，、]/.test(text) ? /[,，、]/ : /\s+/)

/** Finding a problem's line means a search, so a file with thousands would be slow. */
const MAX_PROBLEMS = 50

const YES = /^(?:true|yes|y|on|t|1)$/i
const NO = /^(?:false|no|n|off|f|0)$/i
const NOTHING = /^(?:null|~|)$/i

/** Each getter takes a key's spellings in order of preference, and notes a wrong value in `problems`. */
export class Fields {
  readonly problems: Problem[] = []
  readonly #block: Block
  readonly #data: Data
  readonly #typed: () => Data
  readonly #keys = new Map<string, string>()
  readonly #used = new Set<string>()

  /** In `data`, scalars may be the text that was typed. `typed` gives the same with numbers and booleans. */
  constructor(block: Block, data: Data, typed: () => Data = () => data) {
    this.#block = block
    this.#data = data
    this.#typed = typed
    for (const key of Object.keys(data)) {
      const other = this.#keys.get(foldName(key))
      if (other === undefined) this.#keys.set(foldName(key), key)
      else this.reject(key, `"${other}" and "${key}" are the same key; keep one`)
    }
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

  lineOf(key: string): number {
    const known = this.#block.lines?.get(key)
    if (known !== undefined) return known
    const literal = key
      .slice(0, 200)
      .replace(/[^\w\s]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
    const { text, firstLine } = this.#block
    const found =
      new RegExp(`^["']?${literal}["']?[ \\t]*[:=]`, 'm').exec(text) ??
      new RegExp(`(?<![\\w-])${literal}["']?(?:[ \\t]*[:=\\]]|\\s)`, 'i').exec(text)
    return firstLine + lineAt(text, found?.index ?? 0) - 1
  }

  /** A problem at the line of a key. */
  at(key: string, message: string): Problem {
    return { file: this.#block.file, line: this.lineOf(key), message }
  }

  reject(key: string, message: string): undefined {
    if (this.problems.length < MAX_PROBLEMS) this.problems.push(this.at(key, message))
    return undefined
  }

  /** The value with numbers and booleans, for data that is passed on. */
  data(...names: string[]): unknown {
    const key = this.keyOf(...names)
    return key === undefined ? undefined : (this.#typed()[key] ?? undefined)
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
