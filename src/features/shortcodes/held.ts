// A shortcode's HTML waits here while the post is converted. A word stands in for it, which every format lets through.
import { html } from 'redopress'

const BLOCK =
  /^\s*(?:<!--[^]*?-->\s*)?(?:$|<\/?(?:address|article|aside|audio|blockquote|center|details|div|dl|figure|footer|form|h[1-6r]|header|iframe|nav|[ou]l|p|pre|script|section|style|table|video)\b)/i

export class Held {
  readonly #markups: string[] = []
  readonly #prefix: string
  readonly #word: RegExp

  constructor(body: string) {
    let number = 0
    const taken = new Set(body.match(/shortcode\d+x/gi)?.map((each) => each.toLowerCase()))
    while (taken.has(`shortcode${number}x`)) number++
    this.#prefix = `shortcode${number}x`
    this.#word = new RegExp(`${this.#prefix}(\\d+)x`, 'g')
  }

  hold(markup: string): string {
    return `${this.#prefix}${this.#markups.push(this.release(markup)) - 1}x`
  }

  /** A block leaves the paragraph that its word was put in, and an attribute gets only text. */
  release(markup: string): string {
    if (!markup.includes(this.#prefix)) return markup
    const held = (_word: string, index: string): string => this.#markups[Number(index)] ?? ''
    const asText = (word: string, index: string): string => html.escape(html.text(held(word, index)))
    const asId = (word: string, index: string): string =>
      html
        .text(held(word, index))
        .toLowerCase()
        .replaceAll(' ', '-')
        .replace(/[^\p{L}\p{N}_-]/gu, '')
    const isBlock = (word: string): boolean => BLOCK.test(word.replace(this.#word, held).slice(0, 500))
    return markup
      .replace(new RegExp(`<p>((?:${this.#prefix}\\d+x\\s*)+)</p>`, 'g'), (whole, words: string) =>
        words.match(this.#word)?.some(isBlock) ? words : whole,
      )
      .replace(/<([a-z][a-z\d]*) [^<>]*>/g, (tag, name: string) =>
        tag.includes(this.#prefix) ? tag.replace(this.#word, /^h[1-6]$/.test(name) ? asId : asText) : tag,
      )
      .replace(this.#word, held)
  }
}
