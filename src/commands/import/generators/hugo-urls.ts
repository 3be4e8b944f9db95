// Where Hugo puts a page.
import { posix } from 'node:path'
import type { Data } from '../../../base/fields/fields.ts'
import { decodePercents } from '../../../base/links/urls.ts'
import { type OldPost, textOf, valueAt } from '../frame/old-site.ts'
import { clockOf, dataOf, keyOf, tidyPath } from '../frame/posts.ts'

export interface HugoPage {
  readonly post: OldPost
  readonly source: string
  /** Its path less its language, its extension and `/index`. */
  readonly stem: string
  /** Empty at the top. */
  readonly section: string
  /** The folders above it that are sections. */
  readonly sections: readonly string[]
  readonly language: string
  /** `/`, or that of its language. */
  readonly root: string
  readonly date?: string
}

export function sanitised(path: string, config: Data): string {
  const plain =
    valueAt(config, 'removePathAccents') === true
      ? path
          .normalize('NFD')
          .replace(/\p{Mn}/gu, '')
          .normalize('NFC')
      : path
  const kept = plain
    .replace(/[^\p{L}\p{Nd}\p{M}\s./\\_#+~@%-]|%(?![\da-f]{2})/giu, '')
    .trim()
    .replace(/-?\s+-?/g, '-')
  return valueAt(config, 'disablePathToLower') === true ? kept : kept.toLowerCase()
}

/** `kind` is `page`, `section` or `term`. */
export function patternOf(config: Data, language: string, kind: string, section: string): string | undefined {
  const tables = [valueAt(config, 'languages', language, 'permalinks'), valueAt(config, 'permalinks')]
  const exact = (table: unknown): string | undefined =>
    textOf(Object.entries(table ?? {}).find(([key]) => key.toLowerCase() === (section.toLowerCase() || '/'))?.[1])
  return tables
    .map((table) => exact(valueAt(table, kind)) ?? (kind === 'section' ? undefined : exact(table)))
    .find(Boolean)
}

export function urlOf(page: HugoPage, config: Data): string {
  const { post, stem, section, sections, language, root, date } = page
  const [own, slug] = [textOf(valueAt(dataOf(post), 'url')), keyOf(post, 'slug')]
  const name = posix.basename(stem)
  const clock = clockOf(date ?? '0001-01-01T00:00:00')
  const time = new Date(`${clock.year}-${clock.month}-${clock.day}T00:00:00Z`)
  const title = (keyOf(post, 'title') ?? '').replaceAll('/', '-')
  const names: Record<string, string> = {
    ...{ year: clock.year, month: clock.month, day: clock.day, section, sections: sections.join('/'), title },
    ...{
      slug: slug ?? title,
      filename: name,
      contentbasename: name,
      slugorfilename: slug ?? name,
      slugorcontentbasename: slug ?? name,
    },
    ...{
      2006: clock.year,
      '06': clock.year.slice(2),
      '01': clock.month,
      '02': clock.day,
      1: String(Number(clock.month)),
      2: String(Number(clock.day)),
    },
    monthname: time.toLocaleString('en', { month: 'long', timeZone: 'UTC' }),
  }
  const fill = (pattern: string): string =>
    pattern.replace(
      /:(\w+)(?:\[(\w*)(:?)(\w*)\])?/g,
      (whole, key: string, from?: string, colon?: string, to?: string) => {
        if (from === undefined) return Object.hasOwn(names, key) ? sanitised(names[key], config) : whole
        const index = (typed: string): number => (typed === 'last' ? sections.length - 1 : Number(typed))
        return sanitised(
          sections.slice(index(from), colon ? (to ? index(to) : undefined) : index(from) + 1).join('/'),
          config,
        )
      },
    )
  const pattern = patternOf(config, language, 'page', section)
  const path = own
    ? (own.startsWith('/') ? '' : root) + fill(decodePercents(own))
    : root + sanitised(pattern ? fill(pattern) : posix.join(posix.dirname(stem), slug ?? name), config)
  if (/\.html?$/.test(path) || (own && /\.\w+$/.test(own))) return tidyPath(path)
  return tidyPath(valueAt(config, 'uglyURLs') === true && !own ? `${path.replace(/\/$/, '')}.html` : `${path}/`)
}
