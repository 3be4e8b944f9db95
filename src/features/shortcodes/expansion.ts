// One post, as its shortcodes are run.
import { posix } from 'node:path'
import { type Conversion, type Post, settingsOf } from 'redopress'
import { Held } from './held.ts'

/** Turns the shortcodes of a text into words and text. `file` and `line` say where that text starts. */
export type Expand = (text: string, file: string, line: number) => Promise<string>

const MAX_INCLUDE_DEPTH = 20
const MAX_INCLUDES = 2000

const DEFINITION = /^ {0,3}\[([^^\]\n][^\]\n]{0,500})\]: +\S+(?: +["'(].*)?$/gm

const labelOf = (typed: string): string => typed.trim().replace(/\s+/g, ' ').toLowerCase()

export class Expansion {
  readonly post: Post
  readonly conversion: Conversion
  readonly held: Held
  readonly expand: Expand
  readonly #converted = new Set<string>()
  #definitions: Map<string, string> | undefined
  #depth = 0
  #includes = 0

  constructor(post: Post, conversion: Conversion, expander: (expansion: Expansion) => Expand) {
    this.post = post
    this.conversion = conversion
    this.held = new Held(post.body)
    this.expand = expander(this)
  }

  /** Looks beside the file that names it, then in the content folder, then at the site's root. */
  async read(name: string, from: string): Promise<{ file: string; text: string }> {
    const content = (await settingsOf(this.conversion.job))('content')
    const folders = [
      ...(name.startsWith('/') ? [] : [posix.dirname(from)]),
      ...(name.startsWith('.') ? [] : [content, '']),
    ]
    for (const file of new Set(folders.map((folder) => posix.join(folder || '.', name)))) {
      const text = await this.conversion.include(file)
      if (text !== undefined) return { file, text }
    }
    throw new Error(`there is no file "${name}" to include; give its path from the post, or from the site's root`)
  }

  /** Counts the files that are open inside each other. */
  async inside(file: string, expand: () => Promise<string>): Promise<string> {
    if (this.#depth >= MAX_INCLUDE_DEPTH || ++this.#includes > MAX_INCLUDES) {
      throw new Error(
        `${file} is included over ${MAX_INCLUDE_DEPTH} deep, or among over ${MAX_INCLUDES} files; remove an include`,
      )
    }
    this.#depth++
    return expand().finally(() => this.#depth--)
  }

  /** Only those that it may use, or each of many parts would be as long as all of them. */
  #definitionsFor(text: string): string {
    const all = (this.#definitions ??= new Map(
      [...this.post.body.matchAll(DEFINITION)].reverse().map(([line, label]) => [labelOf(label), line]),
    ))
    const labels = new Set(text.match(/(?<=\[)[^[\]]+(?=\])/g)?.map(labelOf))
    return [...labels].map((label) => (all.has(label) ? `${all.get(label)}\n\n` : '')).join('')
  }

  /** Converts a part of the post, whose links may be defined in the rest. It converts nothing twice. */
  async convert(text: string, type = 'text/markdown'): Promise<string> {
    if (this.#converted.has(text) || text.trim() === '') return text
    const body = type === 'text/markdown' ? this.#definitionsFor(text) + text : text
    const markup = await this.conversion.next({ ...this.post, body, type })
    this.#converted.add(markup)
    return markup
  }

  /** As Hugo's `markdownify`: a lone paragraph loses its tags. */
  async convertInline(text: string, type?: string): Promise<string> {
    const markup = await this.convert(text, type)
    const inline = /^<p>((?:(?!<\/?p[ >])[^])*)<\/p>$/.exec(markup)?.[1] ?? markup
    this.#converted.add(inline)
    return inline
  }

  /** Highlighted, with the options that a fence takes. */
  code(text: string, language = '', options = ''): Promise<string> {
    const longest = text.match(/`+/g)?.reduce((most, { length }) => Math.max(most, length), 2) ?? 2
    const fence = '`'.repeat(longest + 1)
    const info = language.replace(/[^\w#+.-]/g, '') + (options && ` {${options.replace(/[`\n]/g, ' ')}}`)
    return this.conversion.next({
      ...this.post,
      type: 'text/markdown',
      body: `${fence}${info}\n${text.replace(/^\s*\n/, '').trimEnd()}\n${fence}`,
    })
  }
}
