// For most posts satteri's own HTML, lightly mended, is byte for byte what unified gives, in a tenth of the time.
// This takes only posts for which that is sure. test/site/parsers.test.js compares the two.
import Slugger from 'github-slugger'
import type { ElementContent } from 'hast'
import { unescapeHtml } from '../../base/text/html.ts'
import { MAX_BODY_DEPTH } from '../../model/limits.ts'
import { isDeepMarkdown } from './common/nesting.ts'
import { joinWrappedLines } from './common/wraps.ts'
import { headingId, MAX_HIGHLIGHTED } from './decorate.ts'
import { type Token, tokensOf, treeOfCode } from './highlight.ts'
import { isMisread } from './syntax/departures.ts'

const OPTIONS = { features: { frontmatter: false } }

/** Footnotes, wiki links, a heading's own id, and references that could be mistaken for a typed `<`. */
const NEEDS_TREE = /\[\^|\[\[|\\\[\\?\[|\{\\?#|&(?:#|lt;|LT|nvlt|l(?:sqb|brack|cub|brace);|num;)/
/** Attributes that the two would escape differently. */
const ODD_ATTRIBUTE = / (?:alt|title)="[^"]*(?:[<>`]|&#x60;|&grave;)|<code class="(?![\w,.:{}#+=-]*">)/
const MENDED = /<h([1-6])>([^]*?)<\/h\1>|<pre><code class="([^"]*)">([^<]*)|<(t[hd]) style="text-align: (\w+)">/g

let satteri: Promise<typeof import('satteri') | undefined> | undefined

function occurrences(text: string, part: string): number {
  let count = 0
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++
  return count
}

function isDeep(html: string): boolean {
  if (html.length < 9 * (MAX_BODY_DEPTH - 10) || occurrences(html, '</') < MAX_BODY_DEPTH - 10) return false
  let depth = 0
  for (const [, slash] of html.matchAll(/<(\/?)(?!img|br|hr|input)[a-z]/g)) {
    if ((depth += slash ? -1 : 1) > MAX_BODY_DEPTH - 10) return true
  }
  return false
}

const escapeText = (text: string): string =>
  /[&<]/.test(text) ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text

/** Throws for classes that would need escaping. */
function span(classes: string, html: string): string {
  if (!/^[\w -]+$/.test(classes)) throw new RangeError('not a plain token')
  return `<span class="${classes}">${html}</span>`
}

function formatTokens(token: Token): string {
  if (typeof token === 'string') return escapeText(token)
  if (!('type' in token)) return token.reduce<string>((html, each) => html + formatTokens(each), '')
  const { type, alias, content } = token
  return span(
    alias?.length ? `token ${type} ${typeof alias === 'string' ? alias : alias.join(' ')}` : `token ${type}`,
    formatTokens(content),
  )
}

function formatTree(nodes: readonly ElementContent[]): string {
  return nodes.reduce((html, node) => {
    if (node.type !== 'element') return html + escapeText(node.type === 'text' ? node.value : '')
    const { className, ...others } = node.properties
    const isPlain = node.tagName === 'span' && Array.isArray(className) && Object.keys(others).length === 0
    return html + span(isPlain ? className.join(' ') : '', formatTree(node.children))
  }, '')
}

function formatCode(code: string, className: string): string | undefined {
  const tokens = tokensOf(code, className)
  const tree = tokens === undefined ? treeOfCode(code, className) : undefined
  return tokens === undefined ? tree && formatTree(tree) : formatTokens(tokens)
}

function mend(html: string): string {
  let slugger: Slugger | undefined
  return html.replace(
    MENDED,
    (whole, level?: string, heading = '', className?: string, code = '', cell?: string, side?: string) => {
      if (cell) return `<${cell} align="${side}">`
      if (level) {
        const text = unescapeHtml((heading as string).replace(/<[^>]*>/g, ''))
        return `<h${level} id="${headingId((slugger ??= new Slugger()), text)}">${heading}</h${level}>`
      }
      const coloured = formatCode(unescapeHtml(code as string), className ?? '')
      return coloured === undefined ? whole : `<pre><code class="${className}">${coloured}`
    },
  )
}

/** Gives nothing for a post that has to go through unified. */
export async function byShortPath(text: string): Promise<string | undefined> {
  if (text.length > MAX_HIGHLIGHTED / 4 || NEEDS_TREE.test(text) || isDeepMarkdown(text)) return undefined
  const html = (await (satteri ??= import('satteri').catch(() => undefined)))?.markdownToHtml(text, OPTIONS).html
  // Every `<` must have come out as text, or the post holds HTML.
  if (
    html === undefined ||
    (text.includes('<') && occurrences(text, '<') !== occurrences(html, '&lt;')) ||
    ODD_ATTRIBUTE.test(html) ||
    isDeep(html) ||
    isMisread(text, html)
  ) {
    return undefined
  }
  try {
    return joinWrappedLines(mend(html.replace(/\n$/, '').replaceAll('&gt;', '>')))
  } catch {
    return undefined
  }
}
