// What ../decorate.ts does to a tree, done in one pass over satteri's HTML.
import Slugger from 'github-slugger'
import { unescapeHtml } from '../../../base/text/html.ts'
import { matchesAtSigns } from '../../../base/text/signs.ts'
import { MAX_BODY_DEPTH } from '../../../model/limits.ts'
import { MAX_HIGHLIGHTED } from '../common/highlight.ts'
import { headingId } from '../common/tree.ts'
import { formatCode } from './code.ts'

const ATTRIBUTES = '(?: [^\\s=>]+(?:="[^"]*")?)*'
const TAG = new RegExp(`<!--[^]*?-->|</?[a-z][^\\s>]*${ATTRIBUTES}>`, 'g')
const OPAQUE = '<!--[^]*?-->|<script[ >][^]*?</script>|<style[ >][^]*?</style>|<iframe[ >][^]*?</iframe>'
/** Each alternative is one thing to do. satteri writes tags in one way only, which keeps this simple. */
const PLACES = new RegExp(
  [
    OPAQUE,
    `<h([1-6])(${ATTRIBUTES})>`,
    `(<pre${ATTRIBUTES}><code(${ATTRIBUTES})>)([^<]*)(?=</code></pre>)`,
    `(<pre${ATTRIBUTES}>\\s*<code|<code [^>]*language-)`,
    '<(t[hd]) style="text-align: (\\w+)">',
    '&gt;',
  ].join('|'),
  'g',
)
const ODD_VALUE = /="(?:[^"<]*(<)|([\s\d+.-][\s\da-fox+.-]*)")/gi
const TAG_IN_VALUE = /="(?<= (?:alt|title|class)..)[^"]*</y
const OWN_ID = /(?<= id)="/y
const CODE = new RegExp(`<(code|pre)${ATTRIBUTES}>[^]*?</\\1>|${OPAQUE}`, 'g')

/** A tag in an attribute, or a number that hast would write otherwise. */
function hasOddValue(html: string): boolean {
  for (const { 1: markup, 2: value, index } of html.matchAll(ODD_VALUE)) {
    const isInTag = (): boolean =>
      /^<[a-z][^\s>]*(?: [^\s=>]+(?:="[^"]*")?)*$/.test(html.slice(html.lastIndexOf('<', index), index))
    if (markup ? isInTag() : !Number.isNaN(Number(value)) && String(Number(value)) !== value) return true
  }
  return false
}

function isDeep(html: string): boolean {
  if (html.length < 7 * (MAX_BODY_DEPTH - 10)) return false
  let depth = 0
  for (let at = html.indexOf('<'); at >= 0; at = html.indexOf('<', at + 1)) {
    if (html.charCodeAt(at + 1) === 47) depth = Math.max(depth - 1, 0)
    else if (!/^(?:img |br>|hr>|!--)/.test(html.slice(at + 1, at + 5)) && ++depth > MAX_BODY_DEPTH - 10) return true
  }
  return false
}

/** Wiki links, and a heading's own id. */
const needsTree = (html: string): boolean =>
  (html.includes('[[') && /\[\[(?! )[^[\]\n]+\]\]/.test(html.replace(CODE, '\n'))) ||
  (html.includes('{#') && /\}<\/h[1-6]>/.test(html))

/** Knows every id in the post, so that no heading takes one of those. */
function sluggerFor(html: string): Slugger {
  const slugger = new Slugger()
  for (const [tag] of matchesAtSigns(html, '=', OWN_ID) ? html.matchAll(/<!--[^]*?-->|<[a-z][^<]*? id="[^"]*"/g) : []) {
    const id = tag[1] === '!' ? undefined : /="([^"]*)"$/.exec(tag)?.[1]
    if (id !== undefined) slugger.occurrences[unescapeHtml(id)] = 0
  }
  return slugger
}

type Found = [whole: string, ...groups: [string, string, string, string, string, string, string, string], at: number]

/** Gives nothing where only the tree would tell. `holdsHtml` says whether the author typed any of it. */
export function decorateHtml(html: string, holdsHtml: boolean): string | undefined {
  if (html.length > MAX_HIGHLIGHTED || needsTree(html) || isDeep(html)) return undefined
  if (holdsHtml ? hasOddValue(html) : matchesAtSigns(html, '=', TAG_IN_VALUE)) return undefined
  let slugger: Slugger | undefined
  const replace = (...found: Found): string => {
    const {
      0: whole,
      1: level,
      2: attributes,
      3: opening,
      4: ofCode,
      5: code,
      6: oddCode,
      7: cell,
      8: side,
      9: at,
    } = found
    if (oddCode) throw new RangeError('code of an unusual shape')
    if (cell) return `<${cell} align="${side}">`
    if (opening) {
      const className = / class="(?:[^"]* )?(language-[^" ]*)/.exec(ofCode)?.[1]
      const coloured = className && formatCode(unescapeHtml(code), unescapeHtml(className))
      return opening + (coloured ?? code.replaceAll('&gt;', '>'))
    }
    if (!level || / id(?:=| |$)/.test(attributes)) return whole === '&gt;' ? '>' : whole
    const inner = html.slice(at + whole.length, html.indexOf(`</h${level}>`, at))
    if (/<(?:h[1-6]|script|style)/.test(inner)) throw new RangeError('a heading that holds more than a line')
    const id = headingId((slugger ??= sluggerFor(html)), unescapeHtml(inner.replace(TAG, '')))
    return `<h${level}${attributes} id="${id}">`
  }
  try {
    return html.replace(PLACES, replace)
  } catch {
    return undefined
  }
}
