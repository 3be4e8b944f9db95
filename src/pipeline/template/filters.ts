// Filters that replace Liquid's own, or add to them.
import { type Liquid, toValue } from 'liquidjs'
import { formatDate, type Locale } from '../../base/dates/format.ts'
import { DateError, parseDate } from '../../base/dates/parse.ts'
import { textOf, unescapeHtml } from '../../base/text/html.ts'
import type { Settings } from '../../model/config.ts'
import { fetcherOf } from '../plan/lazy-list.ts'
import { accessible } from './accessible.ts'
import { Html, stringOf, toMarkup } from './drops.ts'

/** What filters need of the page being rendered. */
export interface FilterScope {
  readonly setting: Settings
  /** The link to a path in the site, from this page or from anywhere. */
  urlOf(path: string, isAbsolute: boolean): string
}

const ISO = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d$/

function formatTyped(value: unknown, pattern: string, locale: Locale): string {
  const text = stringOf(value)
  if (text === 'now' || text === 'today') {
    throw new Error(`"${text}" would make the page depend on the clock; use a post's date, or a value from params`)
  }
  try {
    const time = typeof toValue(value) === 'number' ? Number(text) * 1000 : Date.parse(parseDate(text, locale.timezone))
    return formatDate(time, pattern, locale)
  } catch (error) {
    if (error instanceof DateError) return text
    throw error
  }
}

function date(value: unknown, pattern: unknown, { setting }: FilterScope): string {
  if (typeof value !== 'string' ? stringOf(value) === '' : value === '') return ''
  const locale = { timezone: setting('timezone'), language: setting('language') }
  const style = typeof pattern === 'string' && pattern !== '' ? pattern : stringOf(pattern) || 'long'
  return typeof value === 'string' && ISO.test(value)
    ? formatDate(Date.parse(value), style, locale)
    : formatTyped(value, style, locale)
}

/** Joining markup with text escapes the text, and leaves markup. */
const joined = (first: unknown, second: unknown): unknown =>
  first instanceof Html || second instanceof Html
    ? new Html(toMarkup(first) + toMarkup(second))
    : stringOf(first) + stringOf(second)

/** Liquid's own filters whose result is still markup if their input was. */
const KEEP_MARKUP = [
  'strip',
  'lstrip',
  'rstrip',
  'strip_newlines',
  'remove',
  'remove_first',
  'remove_last',
  'replace',
  'replace_first',
  'replace_last',
]

type Handler = (this: unknown, value: unknown, ...args: unknown[]) => unknown

export function addFilters(liquid: Liquid, scope: () => FilterScope): void {
  const filters: Record<string, Handler> = {
    date: (value, pattern) => date(value, pattern, scope()),
    date_to_xmlschema: (value) => date(value, 'iso', scope()),
    date_to_rfc822: (value) => (stringOf(value) ? new Date(date(value, 'iso', scope())).toUTCString() : ''),
    date_to_string: (value) => date(value, '%d %b %Y', scope()),
    date_to_long_string: (value) => date(value, '%d %B %Y', scope()),
    escape: (value) => new Html(toMarkup(stringOf(value))),
    xml_escape: (value) => new Html(toMarkup(stringOf(value))),
    escape_once: (value) => new Html(toMarkup(unescapeHtml(stringOf(value)))),
    newline_to_br: (value) => new Html(toMarkup(value).replaceAll('\n', '<br>\n')),
    strip_html: (value) => textOf(stringOf(value)),
    append: (value, end) => joined(value, end),
    prepend: (value, start) => joined(start, value),
    raw: (value) => new Html(stringOf(value)),
    // Safe inside a script element, which is where JSON goes.
    json: (value) =>
      new Html(
        JSON.stringify(value ?? null).replace(
          /[<>&'\u2028\u2029]/g,
          (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
        ),
      ),
    accessible: (value) => new Html(accessible(toMarkup(value), scope().setting('words'))),
    relative_url: (value) => scope().urlOf(stringOf(value), false),
    absolute_url: (value) => scope().urlOf(stringOf(value), true),
  }
  // Liquid's own would ask how long a list is, which would make the page depend on that.
  const [first, slice] = [liquid.filters.first, liquid.filters.slice] as Handler[]
  filters.first = function (value): unknown {
    return fetcherOf(value) ? (value as unknown[])[0] : first.call(this, value)
  }
  filters.slice = function (value, start, length = 1): unknown {
    const isSimple = typeof start === 'number' && typeof length === 'number' && start >= 0 && length >= 0
    return (isSimple && fetcherOf(value)?.slice(start, start + length)) || slice.call(this, value, start, length)
  }
  for (const name of KEEP_MARKUP) {
    const original = liquid.filters[name] as Handler
    filters[name] = function (value, ...args): unknown {
      if (!(value instanceof Html)) return original.call(this, value, ...args)
      // What is put into markup is text, unless the template's author marks it with `raw`.
      return new Html(
        stringOf(original.call(this, value.valueOf(), ...args.map((arg, i) => (i === 1 ? toMarkup(arg) : arg)))),
      )
    }
  }
  for (const [name, filter] of Object.entries(filters)) liquid.registerFilter(name, filter)
}
