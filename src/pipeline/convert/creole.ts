// Creole 1.0, in one pass over the text.
import { escapeHtml } from '../../base/text/html.ts'
import { MAX_BODY_DEPTH } from '../../model/limits.ts'
import { BARE_URL, codeBlock, finder, linkTo } from './common/markup.ts'
import { tooDeep } from './common/nesting.ts'

const MARK = new RegExp(`~?${BARE_URL.source}|~\\S|\\{\\{\\{|\\{\\{|\\[\\[|\\*\\*|(?<!:)//|\\\\\\\\|\\|`, 'gu')
const STYLES: Record<string, string | undefined> = { '**': 'strong', '//': 'em' }

/** Some converters leave a URL as it is, so their users wrote `&amp;`. */
const urlOf = (typed: string): string => typed.trim().replaceAll('&amp;', '&')

function bracketed(mark: string, inside: string): string {
  if (mark === '{{{') return `<code>${escapeHtml(inside)}</code>`
  const [target, ...rest] = inside.split('|')
  const label = rest.join('|').trim()
  if (mark === '{{') return `<img src="${escapeHtml(urlOf(target))}" alt="${escapeHtml(label)}">`
  return linkTo(urlOf(target), label ? spans(label, 'label').join('') : escapeHtml(target.trim()))
}

/**
 * The text as HTML: one string, or in a table's row one for each cell. Bold and italics end where the text or the cell
 * does.
 */
function spans(text: string, context?: 'row' | 'label'): string[] {
  const closers: Record<string, ((from: number) => number) | undefined> = {
    '{{{': finder(text, /\}\}\}(?!\})/g),
    '{{': finder(text, /\}\}/g),
    '[[': context === 'label' ? undefined : finder(text, /\]\]/g),
  }
  const cells: string[] = []
  const open: string[] = []
  const closing = (tags: readonly string[]): string => tags.reduce((html, tag) => `</${tag}>${html}`, '')
  const marks = new RegExp(MARK)
  let [html, done] = ['', 0]
  for (let match; (match = marks.exec(text)); done = marks.lastIndex) {
    const [mark] = match
    const [style, end] = [STYLES[mark], closers[mark]?.(marks.lastIndex) ?? -1]
    html += escapeHtml(text.slice(done, match.index))
    if (end >= 0) {
      html += bracketed(mark, text.slice(marks.lastIndex, end))
      marks.lastIndex = end + mark.length
    } else if (style && open.includes(style)) {
      const closed = open.splice(open.indexOf(style))
      open.push(...closed.slice(1))
      html += closed.slice(1).reduce((tags, tag) => `${tags}<${tag}>`, closing(closed))
    } else if (style) html += `<${open[open.push(style) - 1]}>`
    else if (mark === '|' && context === 'row') {
      cells.push(html + closing(open.splice(0)))
      html = ''
    } else if (mark === '\\\\') html += '<br>'
    else if (/^\w/.test(mark) && context !== 'label') html += linkTo(urlOf(mark), escapeHtml(mark))
    else html += escapeHtml(mark.replace(/^~/, ''))
  }
  return [...cells, html + escapeHtml(text.slice(done)) + closing(open)]
}

function row(line: string): string {
  const cells = spans(line.slice(1), 'row')
  if (cells.length > 1 && cells.at(-1) === '') cells.pop()
  const cell = (html: string): string =>
    html.startsWith('=') ? `<th>${html.slice(1).trim()}</th>` : `<td>${html.trim()}</td>`
  return `<tr>${cells.map(cell).join('')}</tr>`
}

function heading(line: string, level: number): string {
  let end = line.length
  while (end > level && line[end - 1] === '=') end--
  return `<h${level}>${spans(line.slice(level, end).trim())[0]}</h${level}>`
}

class Blocks {
  readonly html: string[] = []
  /** The lists that are open, outermost first. */
  readonly lists: string[] = []
  #lines: string[] = []
  #isInTable = false

  #flush(): void {
    if (this.#lines.length === 0) return
    const [text] = spans(this.#lines.join('\n'))
    this.html.push(this.lists.length > 0 ? text : `<p>${text}</p>\n`)
    this.#lines = []
  }

  #closeLists(depth: number): void {
    while (this.lists.length > depth) this.html.push(`</li>\n</${this.lists.pop()}>\n`)
  }

  /** Ends whatever is open, and adds a finished block. */
  block(html = ''): void {
    this.#flush()
    this.#closeLists(0)
    this.html.push(this.#isInTable ? '</table>\n' : '', html && `${html}\n`)
    this.#isInTable = false
  }

  text(line: string): void {
    if (this.#isInTable) this.block()
    this.#lines.push(line)
  }

  row(line: string): void {
    if (!this.#isInTable) this.block('<table>')
    this.#isInTable = true
    this.html.push(row(line))
  }

  item(marks: string, line: string): void {
    const [tag, depth] = [marks.endsWith('*') ? 'ul' : 'ol', marks.length]
    if (this.lists.length === 0) this.block()
    this.#flush()
    this.#closeLists(this.lists[depth - 1] === tag ? depth : depth - 1)
    this.html.push(this.lists.length === depth ? '</li>\n<li>' : `<${this.lists[this.lists.push(tag) - 1]}>\n<li>`)
    this.#lines.push(line)
  }
}

export function creoleToHtml(text: string): string {
  const blocks = new Blocks()
  const lines = text.split('\n')
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i].trim()
    const marks = /^[*#]*/.exec(line)?.[0] ?? ''
    const level = /^={1,6}(?!=)(?=.)/.exec(line)?.[0].length
    if (line === '{{{') {
      const start = ++i
      while (i < lines.length && lines[i].trimEnd() !== '}}}') i++
      const code = lines.slice(start, i).map((each) => each.replace(/^ (?= *\}\}\})/, ''))
      blocks.block(codeBlock(code.join('\n')))
    } else if (line === '') blocks.block()
    else if (/^-{4,}$/.test(line)) blocks.block('<hr>')
    else if (level) blocks.block(heading(line, level))
    else if (line.startsWith('|')) blocks.row(line)
    else if (/^\*\*\*\S/.test(line) && blocks.lists.length < 2) blocks.item('*', line.slice(1))
    // Outside a list, `**` starts bold text.
    else if (marks === '' || marks.length > blocks.lists.length + 1) blocks.text(line)
    else if (2 * marks.length > MAX_BODY_DEPTH) throw tooDeep(i + 1)
    else blocks.item(marks, line.slice(marks.length).trim())
  }
  blocks.block()
  return blocks.html.join('')
}
