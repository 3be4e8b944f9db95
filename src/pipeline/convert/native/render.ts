// Markdown to HTML with no tree in JavaScript. satteri also parses a post's own HTML, as rehype-raw would.
import { MARKUP } from '../../../base/text/html.ts'
import { matchesAtSigns } from '../../../base/text/signs.ts'
import { closeOpenElements } from '../common/open-elements.ts'
import { refuseDeepHtml } from '../common/nesting.ts'

type Satteri = typeof import('satteri')

/** rehype-raw hands its parser Markdown's elements ready made, so the two differ on what these hold. */
const READ_DIFFERENTLY =
  /<(?:textarea|title|xmp|noembed|noframes|plaintext|template|math|select|option|frame|html|head|body|listing|form|image|[!?](?!--))(?!er\b)|<t[dh][^>]*text-align/i
/** What such an element holds is not HTML, so it must end in the piece in which it starts. */
const OPAQUE = /<(script|style|iframe|noscript|svg)(?=[\s/>])/gi
/** A name that hast takes for a selector, a tag in a tag, and a comment in a comment. */
const ODD_NAME = /<[a-z][\w-]*[^\w\s/>-]|<[a-z][^<>"']*<|<!--(?:(?!-->)[^<]|<(?!!--))*<!--/i
/** With HTML in a post, hast changes the one and drops the other. */
const ODD_LINE_END = /\r|<pre><code[^>]*>\n/
const IN_TABLE = /^(?:t[dhr]|tbody|thead|tfoot|caption|col|colgroup)$/
const TAG_START = /<[a-z!?/]/iy
const OPEN_TAG = /<[a-z!/][^>]*$/i

let loading: Promise<Satteri | undefined> | undefined

/** Nothing where it has no binary. */
export const loadSatteri = (): Promise<Satteri | undefined> => (loading ??= import('satteri').catch(() => undefined))

function isWhole(piece: string): boolean {
  const lower = piece.toLowerCase()
  for (const { 1: name, index } of lower.matchAll(OPAQUE)) if (!lower.includes(`</${name}>`, index)) return false
  return (
    lower.lastIndexOf('<!--') <= lower.lastIndexOf('-->') && !OPEN_TAG.test(lower.slice(lower.lastIndexOf('>') + 1))
  )
}

/** Whether each end tag has a start, and each row a table that ends. */
function isBalanced(typed: string): boolean {
  const open = new Map<string, number>()
  for (const { 3: tag } of typed.matchAll(MARKUP)) {
    const name = tag?.replace('/', '').toLowerCase()
    if (!name) continue
    const count = (open.get(name) ?? 0) + (tag[0] === '/' ? -1 : 1)
    if (count < 0 || (IN_TABLE.test(name) && !open.get('table'))) return false
    open.set(name, count)
  }
  return !open.get('table')
}

export interface Rendered {
  /** Its attributes are in double quotes, and `<` in its text is escaped. */
  readonly html: string
  readonly holdsHtml: boolean
}

/** Gives nothing for HTML that needs mending first. */
export function renderNatively({ markdownToHtml }: Satteri, text: string): Rendered | undefined {
  const features = { frontmatter: false }
  if (!matchesAtSigns(text, '<', TAG_START)) return { html: markdownToHtml(text, { features }).html, holdsHtml: false }
  const pieces: string[] = []
  const notePieces = { name: 'pieces', raw: ({ value }: { value: string }): void => void pieces.push(value) }
  const { html } = markdownToHtml(text, { features, hastPlugins: [notePieces] })
  if (pieces.length === 0) return { html, holdsHtml: false }
  const typed = pieces.join('\0')
  if (ODD_LINE_END.test(html) || READ_DIFFERENTLY.test(typed) || ODD_NAME.test(typed)) return undefined
  if (!pieces.every(isWhole) || !isBalanced(typed) || closeOpenElements(typed) !== typed) return undefined
  refuseDeepHtml(typed, () => undefined)
  return { html: markdownToHtml(text, { features: { ...features, rawHtml: true } }).html, holdsHtml: true }
}
