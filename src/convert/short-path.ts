// For most posts satteri's own HTML, lightly mended, is byte for byte what unified gives, in a tenth of the time.
// This takes only posts for which that is sure. test/site/parsers.test.js compares the two.
import Slugger from 'github-slugger'
import type { ElementContent } from 'hast'
import { MAX_BODY_DEPTH } from '../data/limits.ts'
import { unescapeHtml } from '../text/html.ts'
import { headingId, MAX_HIGHLIGHTED } from './decorate.ts'
import { tokensOf } from './highlight.ts'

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
  if (occurrences(html, '</') < MAX_BODY_DEPTH - 10) return false
  let depth = 0
  for (const [, slash] of html.matchAll(/<(\/?)(?!img|br|hr|input)[a-z]/g)) if ((depth += slash ? -1 : 1) > MAX_BODY_DEPTH - 10) return true
  return false
}

/** Throws for a token that has more than plain classes. */
function formatTokens(nodes: readonly ElementContent[]): string {
  let html = ''
  for (const node of nodes) {
    if (node.type === 'text') html += /[&<]/.test(node.value) ? node.value.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : node.value
    else {
      const { className, ...others } = node.type === 'element' && node.tagName === 'span' ? node.properties : {}
      const classes = Array.isArray(className) ? className.join(' ') : ''
      if (node.type !== 'element' || !/^[\w -]+$/.test(classes) || Object.keys(others).length > 0) throw new RangeError('not a plain token')
      html += `<span class="${classes}">${formatTokens(node.children)}</span>`
    }
  }
  return html
}

function mend(html: string): string {
  let slugger: Slugger | undefined
  return html.replace(MENDED, (whole, level?: string, heading = '', className?: string, code = '', cell?: string, side?: string) => {
    if (cell) return `<${cell} align="${side}">`
    if (level) return `<h${level} id="${headingId((slugger ??= new Slugger()), unescapeHtml((heading as string).replace(/<br>|<[^>]*>/g, '')))}">${heading}</h${level}>`
    const tokens = tokensOf(unescapeHtml(code as string), className ?? '')
    return tokens ? `<pre><code class="${className}">${formatTokens(tokens)}` : whole
  })
}

/** Gives nothing for a post that has to go through unified. */
export async function byShortPath(text: string): Promise<string | undefined> {
  if (text.length > MAX_HIGHLIGHTED / 4 || NEEDS_TREE.test(text)) return undefined
  const html = (await (satteri ??= import('satteri').catch(() => undefined)))?.markdownToHtml(text, OPTIONS).html
  // Every `<` must have come out as text, or the post holds HTML.
  if (html === undefined || occurrences(text, '<') !== occurrences(html, '&lt;') || ODD_ATTRIBUTE.test(html) || isDeep(html)) return undefined
  try {
    return mend(html.replace(/\n$/, '').replaceAll('&gt;', '>'))
  } catch {
    return undefined
  }
}
