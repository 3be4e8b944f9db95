// What is worked out from a post's HTML, so that it is the same whatever converted the post.
import { MARKUP, textOf, unescapeHtml, VOID } from '../../base/text/html.ts'

const MORE = /^<!--\s*more\s*-->/i
const WORDS_PER_MINUTE = 220
/** These scripts put no space between words, so each character counts as one. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]*/gu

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
export function openingOf(html: string): string {
  const opening = /<!--\s*more/i.test(html) ? beforeMore(html) : undefined
  if (opening !== undefined) return opening
  for (const [whole, paragraph] of html.matchAll(
    /<!--[^]*?(?:-->|$)|<script[^]*?(?:<\/script>|$)|(<p[\s>])[^]*?(?:<\/p>|$)/gi,
  )) {
    if (paragraph && (/^<p>[^\s<&]/.test(whole) || textOf(whole) !== '')) return whole
  }
  const plainText = /^<pre>\s*([^<\s][^<]*?)(?:\n\n|<\/pre>)/.exec(html)?.[1]
  return plainText ? `<p>${plainText}</p>` : ''
}

export function wordCountOf(html: string): number {
  const text = textOf(html)
  let count = 0
  while (WORD.test(text)) count++
  return count
}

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
