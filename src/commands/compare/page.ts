// What a reader sees on a page of HTML, whichever generator and theme made it.
import { Parser } from 'htmlparser2'

/** An element, with the stretch of the page's text that lies in it. */
export interface Box {
  readonly tag: string
  /** Its tag and its first class, which tell one part of a theme from another. */
  readonly shape: string
  readonly parent?: Box
  readonly children: Box[]
  readonly start: number
  end: number
}

export interface Picture {
  readonly url: string
  readonly alt: string
  readonly box: Box
}

export interface Page {
  /** On one line, with a space between blocks. */
  readonly text: string
  readonly root: Box
  readonly pictures: readonly Picture[]
  /** Each address that it links to or loads. */
  readonly links: readonly { readonly url: string; readonly box: Box; readonly isLoaded: boolean }[]
  /** Its `<title>`, its `og:title` and its main headings. */
  readonly titles: readonly string[]
  readonly redirect?: string
  readonly canonical?: string
}

type Attributes = Readonly<Record<string, string | undefined>>

const INLINE =
  /^(?:a|abbr|b|bdi|bdo|big|cite|code|del|dfn|em|font|i|ins|kbd|mark|q|s|samp|small|span|strike|strong|sub|sup|time|tt|u|var|wbr)$/
const UNSEEN = /^(?:title|script|style|template|button|select|nav|svg|rp)$/
/** Each shows as its tag in brackets, so that a lost player is a difference. */
const EMBEDS = /^(?:iframe|video|audio|object|embed|math)$/
/** The line numbers of the common highlighters, and text for screen readers. */
const FURNITURE =
  /(?:^|\s)(?:gutter|rouge-gutter|linenos?|linenodiv|lnt?|line-number|giallo-ln|sr-only|visually-hidden|screen-reader-text|katex-html)(?:\s|$)/
const FOOTNOTE_MARK = /^#(?:user-content-)?(?:fn|fr-|footnote)/
const MAX_HEADINGS = 6

const isUnseen = (tag: string, { class: classes = '', hidden, href = '', 'aria-hidden': aria }: Attributes): boolean =>
  UNSEEN.test(tag) ||
  hidden !== undefined ||
  aria === 'true' ||
  (tag !== 'pre' && tag !== 'code' && tag !== 'table' && FURNITURE.test(classes)) ||
  (tag === 'a' && FOOTNOTE_MARK.test(href))

class Reader {
  text = ''
  readonly root: Box = { tag: '', shape: '', children: [], start: 0, end: 0 }
  readonly pictures: Picture[] = []
  readonly links: Page['links'][number][] = []
  readonly titles: string[] = []
  redirect?: string
  canonical?: string
  #box = this.root
  #endsInSpace = true
  #title = ''
  readonly #headings: Box[] = []
  /** The outermost open element whose text is not shown. */
  #unseen?: Box
  /** The text of an open link within the page, which may be only a heading's `#` or `¶`. */
  #anchor?: { box: Box; text: string }

  #add(typed: string): void {
    const words = typed.replace(/[\u00ad\u200b-\u200d\u2060\ufe0e\ufe0f]/g, '').replace(/\s+/g, ' ')
    const text = this.#endsInSpace && words.startsWith(' ') ? words.slice(1) : words
    if (text === '') return
    this.text += text
    this.#endsInSpace = text.endsWith(' ')
  }

  #noteAddresses(tag: string, attributes: Attributes): void {
    const { href, src, rel = '', content = '', alt = '', poster, srcset = '' } = attributes
    const box = this.#box
    if (tag === 'meta' && attributes['http-equiv']?.toLowerCase() === 'refresh') {
      this.redirect ??= /url\s*=\s*['"]?([^'"]+)/i.exec(content)?.[1].trim()
    }
    if (tag === 'meta' && attributes.property === 'og:title') this.titles.push(content)
    if (tag === 'link' && rel === 'canonical') this.canonical ??= href
    const sizes = srcset.split(/,\s+/).map((each) => each.trim().split(/\s/)[0])
    for (const url of [href, src, poster, ...sizes]) if (url) this.links.push({ url, box, isLoaded: tag !== 'a' })
    // A script may swap the real picture in for a placeholder.
    const url = tag === 'img' && (attributes['data-src'] ?? attributes['data-original'] ?? src ?? sizes[0])
    if (url && !this.#unseen) this.pictures.push({ url: url.trim(), alt: alt.trim(), box })
  }

  onopentag(tag: string, attributes: Attributes): void {
    if (!this.#unseen && !INLINE.test(tag)) this.#add(' ')
    const [name = ''] = (attributes.class ?? '').trim().split(/\s/)
    const [parent, start] = [this.#box, this.text.length]
    const box: Box = { tag, shape: `${tag}.${name.replace(/\d+/g, '')}`, parent, children: [], start, end: start }
    parent.children.push(box)
    this.#box = box
    const kind = attributes.type?.startsWith('math/tex') ? 'math' : tag
    if (!this.#unseen && EMBEDS.test(kind)) this.#add(`[${kind}] `)
    if (EMBEDS.test(kind) || isUnseen(tag, attributes)) this.#unseen ??= box
    if (tag === 'a' && attributes.href?.includes('#')) this.#anchor ??= { box, text: '' }
    this.#noteAddresses(tag, attributes)
  }

  ontext(text: string): void {
    if (this.#box.tag === 'title' && this.#unseen === this.#box) this.#title += text
    else if (this.#unseen) return
    else if (this.#anchor?.box.start === this.text.length && /^[\s#¶§🔗↩]*$/u.test(text.replace(/\p{Mn}/gu, ''))) {
      this.#anchor.text += text
    } else {
      this.#add((this.#anchor?.text ?? '') + text)
      this.#anchor = undefined
    }
  }

  onclosetag(tag: string): void {
    const box = this.#box
    box.end = this.text.length
    this.#box = box.parent ?? box
    if (this.#anchor?.box === box) this.#anchor = undefined
    if (this.#unseen === box) this.#unseen = undefined
    if (!this.#unseen && !INLINE.test(tag)) this.#add(' ')
    if (/^h[12]$/.test(tag) && this.#headings.length < MAX_HEADINGS) this.#headings.push(box)
  }

  finish(): Page {
    const { text, root, pictures, links, redirect, canonical } = this
    root.end = text.length
    const titles = [this.#title, ...this.titles, ...this.#headings.map(({ start, end }) => text.slice(start, end))]
    return { text, root, pictures, links, titles: titles.map((title) => title.trim()), redirect, canonical }
  }
}

export function readPage(html: string): Page {
  const reader = new Reader()
  new Parser(reader).end(html)
  return reader.finish()
}

/** A box, then those around it. */
export function* outwardFrom(box: Box | undefined): Generator<Box> {
  for (let each = box; each; each = each.parent) yield each
}

export function* boxesIn(box: Box): Generator<Box> {
  for (const waiting = [box]; waiting.length > 0;) {
    const next = waiting.pop() as Box
    yield next
    for (const child of next.children) waiting.push(child)
  }
}
