// Generators differ in the punctuation that they keep in a heading's id, and posts link to the ids that they used to
// get.
import { escapeHtml, unescapeHtml } from '../text/html.ts'
import { matchesAtSigns } from '../text/signs.ts'
import { replaceLocalLinks } from './scan.ts'
import { decodePercents } from './urls.ts'

const OWN_ANCHOR = /(?<=href=")#/y

const lettersOf = (id: string): string => id.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '')

/**
 * Points each `#link` that leads nowhere at the one heading whose id has the same letters and digits, if there is one.
 */
export function mendAnchors(html: string): string {
  if (!matchesAtSigns(html, '#', OWN_ANCHOR)) return html
  const ids = new Set([...html.matchAll(/ (?:id|name)="([^"]*)"/g)].map(([, id]) => id))
  const headings = new Map<string, string | undefined>()
  for (const [, id] of html.matchAll(/<h[1-6] (?:[^<>]* )?id="([^"]*)"/g)) {
    headings.set(lettersOf(id), headings.has(lettersOf(id)) ? undefined : id)
  }
  return replaceLocalLinks(html, ({ url }) => {
    const typed = url.startsWith('#') ? decodePercents(url.slice(1)) : ''
    const id =
      typed === '' || typed === 'top' || ids.has(escapeHtml(typed)) ? undefined : headings.get(lettersOf(typed))
    return id ? `#${encodeURIComponent(unescapeHtml(id).toWellFormed())}` : undefined
  })
}
