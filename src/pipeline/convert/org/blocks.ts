// Org's headings, paragraphs, lists and blocks.
import { anchorOf } from '../../../base/links/urls.ts'
import { escapeHtml } from '../../../base/text/html.ts'
import { MAX_BODY_DEPTH } from '../../../model/limits.ts'
import { codeBlock } from '../common/markup.ts'
import { tooDeep } from '../common/nesting.ts'
import { contentsMark } from './contents.ts'
import { Footnotes } from './footnotes.ts'
import { imageIn, inline, type Scope } from './inline.ts'
import { endOfBlock, levelOf, type Line, linesOf, LITERAL, literalText, nextWhere } from './lines.ts'
import { orgTable } from './table.ts'

const KEYWORD = /^#\+([^\s:]+):([^]*)/
const BULLET = /^(?:[-+*]|\d{1,9}[.)])(?:[ \t]+|$)/
const NOTE = /^\[fn:([\w-]+)\]/
const FIXED_WIDTH = /^:(?: |$)/
/** Comments, keywords, the stray end of a block, and the lines of an agenda. */
const UNSEEN = /^#(?: |$|\+[^\s:]+:|\+(?:end|END)_)|^(?:SCHEDULED|DEADLINE|CLOSED|CLOCK): *[<[]/
const RULE = /^-{5,}$/

const isItem = (line: Line): boolean => BULLET.test(line.text) && !(line.indent === 0 && line.text[0] === '*')

const endsParagraph = (line: Line): boolean =>
  line.text === '' ||
  line.text[0] === '|' ||
  line.opens !== undefined ||
  levelOf(line) > 0 ||
  isItem(line) ||
  NOTE.test(line.typed) ||
  [UNSEEN, RULE, FIXED_WIDTH].some((pattern) => pattern.test(line.text))

function titleOf(line: Line): [title: string, tags: string] {
  const text = line.text
    .slice(levelOf(line))
    .trim()
    .replace(/^(?:TODO|DONE)\s+/, '')
    .replace(/^\[#\w\]\s*/, '')
  const last = text.slice(Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t')) + 1)
  return /^:[\p{L}\p{N}_@#%:-]+:$/u.test(last) ? [text.slice(0, -last.length).trim(), last] : [text, '']
}

/** From the drawer of properties that follows a heading, or its line of planning. */
function customIdOf(lines: readonly Line[], heading: number): string | undefined {
  const drawer = [heading + 1, heading + 2].find((i) => lines[i]?.opens === ':' && levelOf(lines[heading + 1]) === 0)
  const properties = drawer === undefined ? [] : lines.slice(drawer, lines[drawer].end)
  return properties.flatMap(({ text }) => /^:custom_id:\s+(\S+)/i.exec(text)?.[1] ?? [])[0]
}

/** `:width 300 :alt A cat`, as attributes. */
function imageAttributes(typed: string): string {
  const pairs = ` ${typed}`
    .split(/\s:(?=[a-z])/)
    .flatMap((part) => [/^([a-z][\w-]*)\s([^]*)/.exec(part) ?? []])
    .filter((pair) => pair.length > 0)
  const attributes = new Map([
    ['alt', ''],
    ...pairs.map(([, name, value]) => [name, value.trim().replace(/^"(.*)"$/, '$1')] as const),
  ])
  return [...attributes].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join('')
}

/** The keywords above an element, such as its caption. */
type Affiliated = Map<string, string>
type Element = [html: string, next: number]

class Document implements Scope {
  readonly headings = new Map<string, string>()
  readonly #lines: Line[]
  readonly #footnotes = new Footnotes()
  /** That of the latest heading. */
  #level = 0

  constructor(text: string) {
    const lines = (this.#lines = linesOf(text))
    for (let i = 0; i < lines.length; i = (lines[i].end ?? i) + 1) {
      const title = levelOf(lines[i]) > 0 && titleOf(lines[i])[0]
      if (title && !this.headings.has(title)) this.headings.set(title, customIdOf(lines, i) ?? anchorOf(title))
      const [start, label] = [i, NOTE.exec(lines[i].typed)?.[1]]
      if (label) this.#footnotes.notes.set(label, () => this.#note(start))
    }
  }

  html(): string {
    return this.#blocks(0, this.#lines.length, 0) + this.#footnotes.section()
  }

  footnote(typed: string, text?: string): string | undefined {
    const label = typed || this.#footnotes.unusedLabel
    if (text !== undefined) this.#footnotes.notes.set(label, () => `<p>${inline(text.trim(), this)}</p>`)
    return this.#footnotes.cite(label)
  }

  #isGap(at: number): boolean {
    return this.#lines[at].text === '' && this.#lines[at + 1]?.text === ''
  }

  #endOfNote(at: number, limit: number): number {
    return nextWhere(this.#lines, at, limit, (line, i) => levelOf(line) > 0 || NOTE.test(line.typed) || this.#isGap(i))
  }

  #note(at: number): string {
    const [line, end] = [this.#lines[at], this.#endOfNote(at, this.#lines.length)]
    this.#lines[at] = { typed: '', text: line.text.replace(NOTE, '').trim(), indent: 1 }
    return this.#blocks(at, end, 1)
  }

  #blocks(from: number, limit: number, depth: number): string {
    if (depth > MAX_BODY_DEPTH) throw tooDeep(from + 1)
    const parts: string[] = []
    let affiliated: Affiliated = new Map()
    for (let at = from; at < limit;) {
      const [, key, value] = KEYWORD.exec(this.#lines[at].text) ?? []
      const name = key?.toLowerCase().replace(/\[.*/, '')
      if (name && name !== 'html' && name !== 'toc') {
        affiliated.set(name, affiliated.has(name) ? `${affiliated.get(name)} ${value.trim()}` : value.trim())
        at++
        continue
      }
      const keyword = name === 'toc' ? contentsMark(value.trim(), this.#level) : value?.trim()
      const [html, next] = name ? [keyword, at + 1] : this.#element(at, limit, depth, affiliated)
      if (html !== '') parts.push(html)
      if (affiliated.size > 0) affiliated = new Map()
      at = next
    }
    return parts.join('\n')
  }

  #element(at: number, limit: number, depth: number, affiliated: Affiliated): Element {
    const line = this.#lines[at]
    const run = (stops: (line: Line) => boolean): [texts: string[], next: number] => {
      const next = nextWhere(this.#lines, at, limit, stops)
      return [this.#lines.slice(at, next).map(({ text }) => text), next]
    }
    if (/^# ?more$/i.test(line.text)) return ['<!--more-->', at + 1]
    if (line.text === '' || UNSEEN.test(line.text)) return ['', at + 1]
    if (levelOf(line) > 0) return this.#heading(at, limit)
    if (NOTE.test(line.typed)) return ['', this.#endOfNote(at, limit)]
    if (RULE.test(line.text)) return ['<hr>', at + 1]
    if (isItem(line)) return this.#list(at, limit, depth)

    const caption = affiliated.has('caption') ? inline(affiliated.get('caption') ?? '', this) : ''
    const figure = (html: string): string =>
      caption && html ? `<figure>\n${html}\n<figcaption>${caption}</figcaption>\n</figure>` : html
    if (line.opens !== undefined) {
      const end = endOfBlock(this.#lines, at, limit)
      return [figure(this.#block(at, end, depth)), end + 1]
    }
    if (line.text[0] === '|') {
      const [rows, next] = run(({ text }) => text[0] !== '|')
      return [orgTable(rows, caption, this), next]
    }
    if (FIXED_WIDTH.test(line.text)) {
      const [texts, next] = run(({ text }) => !FIXED_WIDTH.test(text))
      return [figure(codeBlock(texts.map((text) => text.slice(2)).join('\n'))), next]
    }
    const [texts, next] = run(endsParagraph)
    const image = imageIn(texts.join('\n'))
    const html = image
      ? `<img src="${escapeHtml(image)}"${imageAttributes(affiliated.get('attr_html') ?? '')}>`
      : inline(texts.join('\n'), this)
    return [figure(image && caption ? html : `<p>${html}</p>`), next]
  }

  /** The page's title is the `<h1>`, so one star makes an `<h2>`. */
  #heading(at: number, limit: number): Element {
    const lines = this.#lines
    const [level, [title, tags]] = [levelOf(lines[at]), titleOf(lines[at])]
    if (/^COMMENT(?:\s|$)/.test(title) || /:noexport:/i.test(tags)) {
      return ['', nextWhere(lines, at, limit, (line) => levelOf(line) > 0 && levelOf(line) <= level)]
    }
    if (title === 'Footnotes' && this.#footnotes.notes.size > 0) return ['', at + 1]
    this.#level = level
    const [tag, id] = [`h${Math.min(level + 1, 6)}`, customIdOf(lines, at)]
    return [`<${tag}${id ? ` id="${escapeHtml(id)}"` : ''}>${inline(title, this)}</${tag}>`, at + 1]
  }

  #block(at: number, end: number, depth: number): string {
    const { opens = '', text } = this.#lines[at]
    if (opens === ':') return ''
    if (opens === '\\') return codeBlock(literalText(this.#lines.slice(at, end + 1)), 'math')
    if (!LITERAL.has(opens)) {
      const html = this.#blocks(at + 1, end, depth + 1)
      return opens === 'quote'
        ? `<blockquote>\n${html}\n</blockquote>`
        : `<div class="${escapeHtml(opens)}">\n${html}\n</div>`
    }
    const [content, language] = [literalText(this.#lines.slice(at + 1, end)), /^\S+\s+([^\s:-]\S*)/.exec(text)?.[1]]
    if (opens === 'src') return /\s:exports\s+(?:none|results)\b/.test(text) ? '' : codeBlock(content, language)
    if (opens === 'example') return codeBlock(content)
    if (opens === 'verse') {
      return `<p class="verse">${inline(content, this)
        .replace(/^ +/gm, (spaces) => '\u00a0'.repeat(spaces.length))
        .replaceAll('\n', '<br>\n')}</p>`
    }
    return opens === 'html' || (opens === 'export' && language?.toLowerCase() === 'html') ? content : ''
  }

  #list(from: number, limit: number, depth: number): Element {
    const lines = this.#lines
    const { indent, text: opening } = lines[from]
    const kindOf = (text: string): string =>
      /^\d/.test(text) ? 'ol' : / ::(?: |$)/.test(text.slice(0, 500)) ? 'dl' : 'ul'
    const tag = kindOf(opening)
    let [at, items] = [from, '']
    while (
      at < limit &&
      isItem(lines[at]) &&
      lines[at].indent === indent &&
      (kindOf(lines[at].text) === 'ol') === (tag === 'ol')
    ) {
      const end = nextWhere(lines, at, limit, (line, i) => (line.text === '' ? this.#isGap(i) : line.indent <= indent))
      const typed = lines[at].text.replace(BULLET, '')
      const [prefix = '', start, box] = /^(?:\[@(\d{1,9})\] *)?(?:\[([ xX-])\](?: +|$))?/.exec(typed) ?? []
      const termEnd = tag === 'dl' ? typed.search(/ ::(?: |$)/) : -1
      const term = termEnd < 0 ? '' : inline(typed.slice(prefix.length, termEnd), this)
      lines[at] = { typed: '', text: typed.slice(termEnd < 0 ? prefix.length : termEnd + 3).trim(), indent: indent + 2 }
      const blocks = this.#blocks(at, end, depth + 2)
      const html =
        blocks.startsWith('<p>') && !blocks.includes('</p>\n<p>') ? blocks.slice(3).replace('</p>', '') : blocks
      const mark = box ? `<input type="checkbox" disabled${/x/i.test(box) ? ' checked' : ''}> ` : ''
      if (tag === 'dl') items += `<dt>${mark}${term}</dt>\n<dd>${html}</dd>\n`
      else {
        items += `<li${start && tag === 'ol' ? ` value="${start}"` : ''}>${html.replace(/^(?:<p>)?/, `$&${mark}`)}</li>\n`
      }
      at = end
    }
    return [`<${tag}>\n${items}</${tag}>`, at]
  }
}

export const orgToHtml = (text: string): string => new Document(text).html()
