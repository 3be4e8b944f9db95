// One post's Markdown, as rules change it.
import type { Root } from 'hast'
import type { Conversion, Post, Settings } from 'redopress'
import { FILLER, markOf } from './marks.ts'

export type Span = Awaited<ReturnType<Conversion['verbatimIn']>>[number]
export type Edit = readonly [start: number, end: number, text: string]

/** One piece of syntax. */
export interface Rule {
  /** Most posts lack this, and are spared the rest. */
  readonly sign: RegExp
  /** Rewrites the source, and gives what is left to do to its tree. */
  apply(source: Source): Promise<((tree: Root) => void) | undefined | void>
}

/** Stands for a character of code or HTML in the outline. */
export const HIDDEN = '\x01'

export const hide = (text: string): string => text.replace(/[^\n]/g, HIDDEN)

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0]
  for (const [start, end, replacement] of edits) {
    result += text.slice(done, start) + replacement
    done = end
  }
  return result + text.slice(done)
}

export class Source {
  text: string
  readonly post: Post
  readonly conversion: Conversion
  readonly setting: Settings
  /** Converts other Markdown in the same dialect. */
  readonly convert: (post: Post) => Promise<string>
  /** HTML that no later step may touch. */
  readonly held: string[] = []
  #spans: readonly Span[] | undefined
  #outline: string | undefined

  constructor(post: Post, conversion: Conversion, setting: Settings, convert: Source['convert']) {
    this.text = post.body
    this.post = post
    this.conversion = conversion
    this.setting = setting
    this.convert = convert
  }

  async spans(): Promise<readonly Span[]> {
    return (this.#spans ??= await this.conversion.verbatimIn(this.text))
  }

  /** The text, with its code and HTML hidden. */
  async outline(): Promise<string> {
    const hidden = ({ start, end }: Span): Edit => [start, end, hide(this.text.slice(start, end))]
    return (this.#outline ??= applyEdits(this.text, (await this.spans()).map(hidden)))
  }

  /** They are in order, and apart. Says whether there were any. */
  edit(edits: readonly Edit[]): boolean {
    if (edits.length === 0) return false
    this.text = applyEdits(this.text, edits)
    this.#spans = this.#outline = undefined
    return true
  }

  /** Replaces matches outside code and HTML. `replace` gets the groups and `typed` unhidden, and may give nothing. */
  async replace(
    pattern: RegExp,
    replace: (match: RegExpExecArray, typed: string) => string | undefined | Promise<string | undefined>,
  ): Promise<boolean> {
    const edits: Edit[] = []
    for (const match of (await this.outline()).matchAll(pattern)) {
      const end = match.index + match[0].length
      if (match.length > 1 && match[0].includes(HIDDEN)) this.#reveal(match, pattern)
      const text = await replace(match, this.text.slice(match.index, end))
      // What is held must not become the target of a link.
      const gap = text?.startsWith('(') && match.input[match.index - 1] === ']' ? FILLER : ''
      if (text !== undefined) edits.push([match.index, end, gap + text])
    }
    return this.edit(edits)
  }

  #reveal(match: RegExpExecArray, pattern: RegExp): void {
    const placed = Object.assign(new RegExp(pattern, `${pattern.flags}dy`), { lastIndex: match.index })
    for (const [i, span] of placed.exec(match.input)?.indices?.entries() ?? []) {
      if (i > 0 && span) match[i] = this.text.slice(...span)
    }
  }

  /** Its brackets keep the emphasis around it as it would be around other punctuation. */
  hold(html: string): string {
    return `(${markOf(this.held.push(html) - 1)})`
  }
}
