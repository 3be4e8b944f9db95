// What the readers of Creole, Org and tables share.
import { escapeHtml } from '../../../base/text/html.ts'
import { ENDS_ADDRESS } from '../../../base/text/scripts.ts'

/** A bare web address, less the punctuation that follows it. */
export const BARE_URL = new RegExp(
  `\\b(?:https?|ftp|gemini)://[^\\s<>"[\\]|${ENDS_ADDRESS}]*[^\\s<>"[\\]|,.?!:;'()*${ENDS_ADDRESS}]`,
)

/**
 * Gives the next match of a global pattern at or after an offset, or -1. Offsets must not go back.
 * It remembers its answer, so that many marks that are never closed cost one search between them.
 */
export function finder(text: string, pattern: RegExp): (from: number) => number {
  let found = -Infinity
  return (from) => {
    if (found === -1 || found >= from) return found
    pattern.lastIndex = from
    return (found = pattern.exec(text)?.index ?? -1)
  }
}

/** A target with a scheme, a slash at its start or a file type is an address. Any other is the name of a post. */
export function linkTo(target: string, html: string): string {
  const isAddress =
    /^(?:[a-z][a-z\d+.-]{0,30}:\S|\.{0,2}\/|#)|^[^#]*\.[a-z][a-z\d]{1,7}(?:#|$)/i.test(target) &&
    !/^javascript:/i.test(target)
  return `<a ${isAddress ? 'href' : 'data-wiki'}="${escapeHtml(target)}">${html}</a>`
}

export function codeBlock(code: string, language?: string): string {
  return `<pre><code${language ? ` class="language-${escapeHtml(language)}"` : ''}>${escapeHtml(code)}\n</code></pre>`
}

type Rows = readonly (readonly string[])[]

/** Cells and the caption are HTML. */
export function tableOf(head: Rows, body: Rows, caption?: string): string {
  const group = (name: string, rows: Rows, open: string, close: string): string => {
    const lines = rows.map((row) => `<tr>${row.map((cell) => open + cell + close).join('')}</tr>\n`)
    return rows.length === 0 ? '' : `<${name}>\n${lines.join('')}</${name}>\n`
  }
  const title = caption ? `<caption>${caption}</caption>\n` : ''
  const groups = group('thead', head, '<th scope="col">', '</th>') + group('tbody', body, '<td>', '</td>')
  return `<table>\n${title}${groups}</table>`
}
