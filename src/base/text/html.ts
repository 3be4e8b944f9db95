const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' }

/** Safe in text and in quoted attributes, of HTML and of XML. */
export const escapeHtml = (text: string): string =>
  /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (character) => ESCAPES[character]) : text

const NAMED: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  grave: '`',
  nbsp: '\u00a0',
  ndash: '–',
  mdash: '—',
  hellip: '…',
  lsquo: '‘',
  rsquo: '’',
  ldquo: '“',
  rdquo: '”',
  copy: '©',
}

/** Undoes the references that converters write. Others stay as they are. */
export function unescapeHtml(html: string): string {
  if (!html.includes('&')) return html
  return html.replace(
    /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w+));/gi,
    (whole, hex: string | undefined, decimal: string | undefined, name: string | undefined) => {
      if (name) return Object.hasOwn(NAMED, name) ? NAMED[name] : whole
      const point = hex ? parseInt(hex, 16) : Number(decimal)
      return point <= 0x10ffff ? String.fromCodePoint(point) : whole
    },
  )
}

/** It stops only at `>` or at the end of the text, so a search never has to go back. */
export const ATTRIBUTES = /((?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*)(?:>|$)/.source

const AFTER_BRACKET = `(?:!--[^]*?(?:-->|$)|(script|style|textarea)(?![^\\s/>])${ATTRIBUTES}[^]*?(?:</\\1\\s*>|$)|(/?[a-z][^\\s/>]*)${ATTRIBUTES})`

/** A comment, an element whose content is not HTML, or a tag with its name and attributes. */
export const MARKUP = new RegExp(`<${AFTER_BRACKET}`, 'gi')

/**
 * The same, less the tags in which `skipped` follows the `<`. It must take a whole tag with no further `<`, so that
 * passing over one leads to the same next tag as matching it would.
 */
export const markupBut = (skipped: string): RegExp => new RegExp(`<(?!${skipped})${AFTER_BRACKET}`, 'gi')

/** Replaces each start tag of one name. Comments and scripts are passed over. */
export const replaceTags = (html: string, name: string, replace: (tag: string) => string): string =>
  html.replace(MARKUP, (whole, _raw, _rawAttributes, found?: string) =>
    found?.toLowerCase() === name ? replace(whole) : whole,
  )

/** Elements that have no end tag. */
export const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i

const INLINE = /^\/?(?:a|abbr|b|cite|code|del|em|i|ins|kbd|mark|q|s|samp|small|span|strong|sub|sup|time|u|var)$/i

/** What a reader sees, on one line. */
export function textOf(html: string): string {
  const bare = html.replace(MARKUP, (_whole, _raw, _rawAttributes, name: string | undefined) =>
    name && INLINE.test(name) ? '' : ' ',
  )
  return unescapeHtml(bare)
    .replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ')
    .trim()
}
