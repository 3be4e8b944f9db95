// The quotes, dashes and dots that typography must leave. In HTML they could no longer be told from the others.
import { html } from 'redopress'
import { protect, protectInMarkdown } from '../text/marks.ts'
import type { Edit, Rule } from '../text/source.ts'

const ESCAPED = /\\["']|\\[-.](?=\\?[-.])|\\[-.](?<=[-.]\\.)|&(?:quot|apos|#3[49]|#x2[27]);|\\<<|\\>>|&lt;&lt;|&gt;&gt;/

export const escapedSigns: Rule = {
  sign: ESCAPED,
  async apply(source) {
    // Addresses and formulas come first, so that they are passed over.
    const pattern = new RegExp(`(\\]\\([^()\\n]*\\)|\\$[^$\\n]*\\$|https?://\\S*|\\\\\\\\)|${ESCAPED.source}`, 'g')
    await source.replace(pattern, ([whole, other]) =>
      other ? undefined : protectInMarkdown(html.unescape(whole.replace('\\', ''))),
    )
  },
}

const IN_HTML =
  /<!--[^]*?(?:-->|$)|<(script|style|pre|code|textarea)\b[^]*?(?:<\/\1|$)|<[a-z/](?:[^<>"']|"[^"]*"|'[^']*')*>|(["']|&(?:quot|apos|#3[49]|#x2[27]);|--+|\.\.\.+)/gi

/** A block of HTML is left as it was typed. */
export const signsInHtml: Rule = {
  sign: /(?:^|\n)[ \t>]*</,
  async apply(source) {
    // Most such blocks are only tags, which spares parsing the post.
    const chunks = source.text.match(/(?:^|\n)[ \t>]*<[^]*?(?=\n[ \t]*\n|$)/g) ?? []
    if (!chunks.some((chunk) => [...chunk.matchAll(IN_HTML)].some(([, , signs]) => signs))) return
    const blocks = (await source.spans()).filter(({ kind, isBlock }) => kind === 'html' && isBlock)
    source.edit(
      blocks.flatMap(({ start, end }) =>
        [...source.text.slice(start, end).matchAll(IN_HTML)].flatMap(({ 2: signs, index }): Edit[] =>
          signs ? [[start + index, start + index + signs.length, protect(html.unescape(signs))]] : [],
        ),
      ),
    )
  },
}
