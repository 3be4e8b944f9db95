// A post's id in feeds. Readers show a post again if its id changes, so nothing here may ever give another result.
import { hash } from 'node:crypto'

const HEAD = 8192
const DAY = /(?:1[89]|2\d)\d\d(?:[-/_.]?\d\d[-/_.]?\d\d|[-/]\d\d?[-/]\d\d?)/
/** In front matter of any language, a header line or an Org keyword. */
const KEY =
  /(?:^|[{,])[ \t]{0,40}(?:#\+)?["']?(?:date|created|pub(?:lish)?[-_]?date)["']?[ \t]*[:=][ \t]*(?:\n[ \t]+)?["']?(?=[^\n"']{0,40}\d)([^\n"']+)/im
const META = /<meta\s[^<>]*>/gi
const DATE_NAME =
  /\s(?:name|property)\s*=\s*["']?(?:date|created|pubdate|article:published_time|dc\.date|dcterms\.(?:date|created))["'\s/>]/i
const CONTENT = /\scontent\s*=\s*["']?([^"'>]+)/i

/**
 * The date that a post's text or path gives, as it was typed. It is never parsed, so that no
 * setting and no later parser can change an id, and it is the same before and after the first commit.
 */
export function dateAsTyped(path: string, text: string): string | undefined {
  const head = text.slice(0, HEAD)
  const typed = KEY.exec(head)?.[1]
  if (typed !== undefined) return typed.trim()
  const meta = [...head.matchAll(META)].flatMap(([tag]) =>
    DATE_NAME.test(tag) ? (CONTENT.exec(tag)?.[1] ?? []) : [],
  )[0]
  const ownPath = /^(?:permalink|url|path)[ \t]*[:=](.*)/im.exec(head)?.[1] ?? ''
  return meta?.trim() ?? DAY.exec(path)?.[0] ?? DAY.exec(ownPath)?.[0]
}

/** A name-based UUID, as RFC 9562 lays out version 5. */
export function uuidFor(name: string): string {
  const hex = hash('sha1', name, 'hex')
  const variant = ((parseInt(hex[16], 16) & 3) | 8).toString(16)
  return `urn:uuid:${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`
}

export const derivedId = (firstPath: string, firstDate: string): string =>
  uuidFor(`${firstPath.normalize('NFC')}\n${firstDate}`)
