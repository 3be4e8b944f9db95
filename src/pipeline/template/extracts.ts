// What is worked out from a post's HTML, so that it is the same whatever converted the post.
import { countWords } from '../../base/text/count-words.ts'
import { MARKUP, textOf, unescapeHtml, VOID } from '../../base/text/html.ts'

const MORE = /^<!--\s*more\s*-->/i
const WORDS_PER_MINUTE = 220
const FOOTNOTE_MARK = /<sup><a [^<>]*\bdata-footnote-ref\b[^<>]*>[^<>]*<\/a><\/sup>/g
/** Other elements keep theirs, which a drawing, a form or a script may need. */
const LINK_TARGET = /^(?:h[1-6]|a|p|span|su[bp]|[ou]l|li|d[ldt]|blockquote|figure|img|table|pre|code|section)$/i

/** What comes before `<!--more-->`, with the elements that are open there closed. */
function beforeMore(html: string): string | undefined {
  const open: string[] = []
  for (const { 0: whole, 3: name, index } of html.matchAll(MARKUP)) {
    if (MORE.test(whole)) {
      return html.slice(0, index).trim() + open.reduce((closing, each) => `</${each}>${closing}`, '')
    }
    if (name?.startsWith('/')) open.length = open.at(-1) === name.slice(1) ? open.length - 1 : open.length
    else if (name && !VOID.test(name) && !whole.endsWith('/>')) open.push(name)
  }
  return undefined
}

/** What comes before `<!--more-->`, or else the first paragraph that has any text. */
export function startOf(html: string): string {
  const opening = html.includes('<!--') && /<!--\s*more/i.test(html) ? beforeMore(html) : undefined
  if (opening !== undefined) return opening
  const usual = /^<p>[^\s<&][^]*?(?:<\/[pP]>|$)/.exec(html)?.[0]
  if (usual) return usual
  for (const [whole, paragraph] of html.matchAll(
    /<!--[^]*?(?:-->|$)|<script[^]*?(?:<\/script>|$)|(<p[\s>])[^]*?(?:<\/p>|$)/gi,
  )) {
    if (paragraph && (/^<p>[^\s<&]/.test(whole) || textOf(whole) !== '')) return whole
  }
  const plainText = /^<pre>\s*([^<\s][^<]*?)(?:\n\n|<\/pre>)/.exec(html)?.[1]
  return plainText ? `<p>${plainText}</p>` : ''
}

/**
 * The start as a summary. That is shown without its footnotes and beside other posts, so it has no footnote marks, and
 * no ids for links to lead to.
 */
export function openingOf(html: string): string {
  const start = startOf(html)
  if (!/ id=|data-footnote-ref/.test(start)) return start
  const hasScript = /<script/i.test(start)
  return start
    .replace(FOOTNOTE_MARK, '')
    .replace(MARKUP, (whole, _raw, _rawAttributes, name = '') =>
      (hasScript ? /^h[1-6]$/i : LINK_TARGET).test(name as string) ? whole.replace(/ id="[^"]*"/, '') : whole,
    )
}

export const wordCountOf = (html: string): number => countWords(textOf(html))

export const minutesFor = (words: number): number => Math.max(Math.round(words / WORDS_PER_MINUTE), 1)

export interface Heading {
  readonly level: number
  readonly id: string
  readonly title: string
}

export function headingsOf(html: string): Heading[] {
  return [...html.matchAll(/<h([1-6])\b([^<>]*)>([^]*?)(?:<\/h\1>|$)/gi)].flatMap(([, level, attributes, inner]) => {
    const id = /\sid="([^"]*)"/.exec(attributes)?.[1]
    return id === undefined || id === 'footnote-label'
      ? []
      : [{ level: Number(level), id: unescapeHtml(id), title: textOf(inner) }]
  })
}
