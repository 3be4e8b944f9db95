// Org's markup within a paragraph.
import { decodeHTMLStrict } from 'entities/decode'
import { anchorOf } from '../../../base/links/urls.ts'
import { escapeHtml } from '../../../base/text/html.ts'
import { BARE_URL, finder, linkTo } from '../common/markup.ts'

export interface Scope {
  /** The id of each of the document's headings, by title. */
  readonly headings: ReadonlyMap<string, string>
  /** The mark for a footnote. `text` is there if the reference holds its own note. */
  footnote(label: string, text?: string): string | undefined
}

const LINK = /\[\[(?<target>[^[\]]+)\](?:\[(?<label>[^[\]]+)\])?\]/
const MARK = new RegExp(
  [
    LINK,
    /\[fn:(?<note>[\w-]{0,99})(?::(?<text>(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]{0,999}\]){0,999}\]){0,9999}))?\]/,
    /@@(?<backend>[a-z]{1,20}):(?<raw>(?:[^@]|@(?!@)){0,9999})@@/,
    /(?<formula>\$\$[^$]+\$\$|\\\((?:[^\\]|\\[^()]){1,9999}\\\)|\\\[(?:[^\\]|\\[^[\]]){1,9999}\\\]|\$(?=\S)[^$]+(?<=\S)\$(?!\d))/,
    new RegExp(`<(?<angled>${BARE_URL.source})>|(?<url>${BARE_URL.source})`),
    /(?<lineBreak>\\\\[ \t]*(?=\n|$))/,
    /\\(?<entity>[a-zA-Z]{2,20})(?:\{\}|(?![a-zA-Z]))/,
    /(?<=\S)(?<script>[_^])\{(?<scripted>[^{}\n]{1,99})\}/,
    /(?<=^|[\s\-({'"“‘—–])(?<style>[*/_+=~])(?=\S)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
)
const STYLES: Record<string, string> = { '*': 'strong', '/': 'em', _: 'u', '+': 'del', '=': 'code', '~': 'code' }
const CLOSERS = Object.keys(STYLES).map(
  (style) => [style, new RegExp(`(?<=\\S)[${style}](?=[\\s\\-.,;:!?'")}[\\\\”’—–]|$)`, 'g')] as const,
)
const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif)$/i

const addressOf = (target: string): string =>
  target.replace(/^file:(?!\/\/)/, '').replace(/::[*#]?([^]*)$/, (_, part: string) => `#${anchorOf(part)}`)

/** The image that a text is nothing but a link to. */
export function imageIn(text: string): string | undefined {
  const { 0: whole, groups } = LINK.exec(text) ?? {}
  return whole === text && !groups?.label && IMAGE.test(groups?.target ?? '')
    ? addressOf(groups?.target ?? '')
    : undefined
}

function link(typed: string, label: string | undefined, scope: Scope): string {
  const target = typed.replace(/\s+/g, ' ')
  const image = label === undefined ? target : /^(?:file:|https?:|\.)\S+$/.test(label) ? label : ''
  const picture = IMAGE.test(image) ? `<img src="${escapeHtml(addressOf(image))}" alt="">` : undefined
  if (picture && label === undefined) return picture
  const html =
    picture ?? (label === undefined ? escapeHtml(target.replace(/^\*|^file:/, '')) : inline(label, scope, true))
  const heading = scope.headings.get(target.replace(/^\*/, ''))
  if (heading !== undefined || target.startsWith('*')) return linkTo(`#${heading ?? anchorOf(target)}`, html)
  // An id means something only to the author's Emacs, but such a link is usually labelled with its target's title.
  if (target.startsWith('id:')) return `<a data-wiki="${escapeHtml(label ?? target)}">${html}</a>`
  if (target.startsWith('file:')) return linkTo(addressOf(target).replace(/^(?![./])/, './'), html)
  return linkTo(target.startsWith('.') ? addressOf(target) : target, html)
}

function object(whole: string, groups: Record<string, string | undefined>, scope: Scope, isLabel: boolean): string {
  const { target, label, note, text, backend, raw = '' } = groups
  const { angled, url = angled, lineBreak, entity, script, scripted = '' } = groups
  if (target) return link(target, label, scope)
  if (note !== undefined) return scope.footnote(note, text) ?? escapeHtml(whole)
  if (backend) return backend === 'html' ? raw : ''
  if (url && !isLabel) return linkTo(url, escapeHtml(url))
  if (lineBreak) return '<br>'
  if (script) return script === '^' ? `<sup>${escapeHtml(scripted)}</sup>` : `<sub>${escapeHtml(scripted)}</sub>`
  // Org names its entities as HTML does.
  const character = entity && decodeHTMLStrict(`&${entity};`)
  return escapeHtml(character && character !== `&${entity};` ? character : whole)
}

/** `open` holds the marks of the styles that the text lies in, which cannot start again. */
export function inline(text: string, scope: Scope, isLabel = false, open = ''): string {
  let closers: Map<string, (from: number) => number> | undefined
  let [html, done] = ['', 0]
  for (;;) {
    // Nested calls share the pattern, so its place is set each time.
    MARK.lastIndex = done
    const match = MARK.exec(text)
    if (!match) return html + escapeHtml(text.slice(done))
    const { 0: whole, groups = {}, index } = match
    closers ??= new Map(
      CLOSERS.flatMap(([style, pattern]) => (open.includes(style) ? [] : [[style, finder(text, pattern)]])),
    )
    const end = closers.get(groups.style)?.(index + 2) ?? -1
    html += escapeHtml(text.slice(done, index))
    done = end < 0 ? index + whole.length : end + 1
    if (end < 0) html += object(whole, groups, scope, isLabel)
    else {
      const [tag, inside] = [STYLES[whole], text.slice(index + 1, end)]
      html += `<${tag}>${tag === 'code' ? escapeHtml(inside) : inline(inside, scope, isLabel, open + whole)}</${tag}>`
    }
  }
}
