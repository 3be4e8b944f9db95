// What is worked out from a post's HTML, so that it is the same whatever converted the post.
import { textOf, unescapeHtml } from '../text/html.ts'

const MORE = /<!--\s*more\s*-->/i
const WORDS_PER_MINUTE = 220
/** These scripts put no space between words, so each character counts as one. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]*/gu

/** What comes before `<!--more-->`, or else the first paragraph that has any text. */
export function openingOf(html: string): string {
  const more = html.search(MORE)
  if (more >= 0) {
    const opening = html.slice(0, more).trim()
    return opening.lastIndexOf('<p>') > opening.lastIndexOf('</p>') ? `${opening}</p>` : opening
  }
  for (const [paragraph] of html.matchAll(/<p[\s>][^]*?(?:<\/p>|$)/gi)) if (textOf(paragraph) !== '') return paragraph
  return ''
}

export const wordCountOf = (html: string): number => textOf(html).match(WORD)?.length ?? 0

export const minutesFor = (words: number): number => Math.max(Math.round(words / WORDS_PER_MINUTE), 1)

export interface Heading {
  readonly level: number
  readonly id: string
  readonly title: string
}

export function headingsOf(html: string): Heading[] {
  return [...html.matchAll(/<h([1-6])\b([^<>]*)>([^]*?)(?:<\/h\1>|$)/gi)].flatMap(([, level, attributes, inner]) => {
    const id = /\sid="([^"]*)"/.exec(attributes)?.[1]
    return id === undefined || id === 'footnote-label' ? [] : [{ level: Number(level), id: unescapeHtml(id), title: textOf(inner) }]
  })
}
