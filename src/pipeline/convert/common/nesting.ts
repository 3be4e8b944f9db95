// Parsers take quadratic time over deep nesting, so it is refused before they see it.
import { lineAt } from '../../../base/text/decode.ts'
import { matchesAtSigns } from '../../../base/text/signs.ts'
import { MAX_BODY_DEPTH, MAX_BODY_MARKS } from '../../../model/limits.ts'
import { BodyError } from './body-error.ts'

export const tooDeep = (line?: number): BodyError =>
  new BodyError(`it nests deeper than the limit of ${MAX_BODY_DEPTH}; flatten its lists, quotes or tags`, line)

export function refuseDenseMarkup(text: string): void {
  if (text.length <= MAX_BODY_MARKS) return
  const marks = /[\n\t<[|$@]|([*_`~])\1?|(?<!:)\/\/|\\\\|(?<= )[/=+](?=\S)/g
  for (let count = 0; marks.test(text);) {
    if (++count > MAX_BODY_MARKS) {
      throw new BodyError(`it has more than the limit of ${MAX_BODY_MARKS} line ends and markup characters; split it`)
    }
  }
}

const CONTAINERS = `(?:[ \\t]*(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t]|\\[\\^[^\\s\\]]{1,99}\\]:)){${MAX_BODY_DEPTH + 1}}`
const DEEP_LINE = new RegExp(`^${CONTAINERS}`, 'm')
const DEEP_FIRST_LINE = new RegExp(`^${CONTAINERS}`)
const DEEP_NEXT_LINE = new RegExp(`[^]${CONTAINERS}`, 'y')

export const isDeepMarkdown = (text: string): boolean =>
  DEEP_FIRST_LINE.test(text) || matchesAtSigns(text, '\n\r', DEEP_NEXT_LINE)

export function refuseDeepMarkdown(text: string): void {
  if (isDeepMarkdown(text)) throw tooDeep(lineAt(text, text.search(DEEP_LINE)))
}

/** Elements that are empty, or that the next of their kind closes. */
const FLAT = new Set(
  `a area base br col dd dt embed hr img input li link meta
  option p param source tbody td th thead tr track wbr`.split(/\s+/),
)
/** `<path/>` closes itself, but `<div/>` does not. */
const NEVER_SELF_CLOSED = /^(?:div|span|b|i|em|strong|ul|ol|blockquote|section|table|font)$/

/** A rough count that errs low. The tree's true depth is checked once it is built. */
export function refuseDeepHtml(
  html: string,
  lineOf = (offset: number): number | undefined => lineAt(html, offset),
): void {
  const open: string[] = []
  for (const { 1: slash, 2: typed, 3: rest, index } of html.matchAll(/<(\/?)([a-z][^\s/<>]*)(?![^\s/<>])([^<>]*)>/gi)) {
    const name = typed.toLowerCase()
    if (FLAT.has(name) || (rest.endsWith('/') && !NEVER_SELF_CLOSED.test(name))) continue
    if (slash) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length
    else if (open.push(name) > MAX_BODY_DEPTH) throw tooDeep(lineOf(index))
  }
}
