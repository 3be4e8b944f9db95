// Where Jekyll puts a post, a page or a document of a collection.
import { posix } from 'node:path'
import picomatch from 'picomatch'
import type { Data } from '../../../base/fields/fields.ts'
import { withoutExtension } from '../../../base/links/slugs.ts'
import { decodePercents } from '../../../base/links/urls.ts'
import type { Move } from '../frame/move.ts'
import { mapOf, type OldPost, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import { clockOf, dataOf, isoOf, keyOf, tidyPath } from '../frame/posts.ts'

export const POST_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)\.[^.]+$/

const STYLES: Readonly<Record<string, string>> = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
}

export interface Document {
  readonly post: OldPost
  readonly source: string
  /** Nothing for a page. */
  readonly collection?: string
  /** Its front matter, over the defaults. */
  readonly data: Data
  readonly date?: string
  readonly slug: string
  url: string
  /** The same, with `.html` where Jekyll's file has that and its URL does not. */
  file: string
}

export function patternOf(config: Data, collection: string | undefined, isIndex = false): string {
  const style = textOf(config.permalink) ?? 'date'
  const ofPosts = Object.hasOwn(STYLES, style) ? STYLES[style] : style
  const suffix = ofPosts.endsWith('/') ? '/' : ofPosts.endsWith(':output_ext') ? ':output_ext' : ''
  if (collection === undefined) return isIndex ? '/:path/' : `/:path/:basename${suffix}`
  return (
    textOf(valueAt(config.collections, collection, 'permalink')) ??
    (collection === 'posts' ? ofPosts : `/:collection/:path${suffix}`)
  )
}

function defaultsFor(config: Data, source: string, type: string): Data {
  const sets = (Array.isArray(config.defaults) ? config.defaults : [])
    .map(mapOf)
    .map(({ scope, values }) => ({
      path: (textOf(mapOf(scope).path) ?? '').replace(/^\.?\/?|\/$/g, ''),
      type: textOf(mapOf(scope).type),
      values: mapOf(values),
    }))
  const fitting = sets.filter(
    (each) =>
      (each.type ?? type) === type &&
      (each.path.includes('*') ? picomatch([each.path, `${each.path}/**`])(source) : source.startsWith(each.path)),
  )
  return Object.assign(
    {},
    ...fitting
      .sort((a, b) => a.path.length - b.path.length || Number(!!a.type) - Number(!!b.type))
      .map(({ values }) => values),
  ) as Data
}

export function categoriesOf({ source, data, collection }: Document): string[] {
  const folders = collection === 'posts' ? source.replace(/(?:^|\/)_posts\/.*/, '').split('/') : []
  const plural = typeof data.categories === 'string' ? data.categories.split(/\s+/) : textsOf(data.categories)
  return [...new Set([...folders, ...textsOf(data.category), ...plural].filter(Boolean))]
}

const slugify = (text: string, others: RegExp): string => text.replace(others, '-').replace(/^-|-$/g, '')
const plainSlug = (text: string): string => slugify(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase()

function placeholdersOf(document: Document, zone: string): Record<string, string> {
  const { source, collection, date, slug } = document
  const basename = withoutExtension(posix.basename(source))
  if (collection === undefined) {
    return { path: posix.dirname(source).replace(/^\.$/, ''), basename, output_ext: '.html' }
  }
  const clock = clockOf(date ?? '1970-01-01T00:00:00+00:00', zone)
  const time = Date.UTC(Number(clock.year), Number(clock.month) - 1, Number(clock.day))
  const monthName = (month: 'short' | 'long'): string => new Date(time).toLocaleString('en', { month, timeZone: 'UTC' })
  const categories = [...new Set(categoriesOf(document).map((name) => name.toLowerCase()))]
  return {
    ...clock,
    collection,
    path: withoutExtension(source.slice(source.indexOf(`_${collection}/`) + collection.length + 2)),
    name: plainSlug(basename),
    title: slugify(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
    slug: plainSlug(slug),
    categories: categories.join('/'),
    slugified_categories: categories.map(plainSlug).join('/'),
    i_day: String(Number(clock.day)),
    i_month: String(Number(clock.month)),
    short_month: monthName('short'),
    long_month: monthName('long'),
    short_year: clock.year.slice(2),
    y_day: String((time - Date.UTC(Number(clock.year), 0, 0)) / 864e5).padStart(3, '0'),
    output_ext: '.html',
  }
}

/** Nothing for a draft, or for a file among the posts whose name has no date. */
export function documentOf(post: OldPost, source: string, config: Data, move: Move): Document | undefined {
  const collection =
    /(?:^|\/)_(posts|drafts)\//.exec(source)?.[1] ??
    Object.keys(mapOf(config.collections)).find((name) => `/${source}`.includes(`/_${name}/`))
  const [, day, name] = POST_NAME.exec(posix.basename(source)) ?? []
  if (collection === 'drafts' || (collection === 'posts' && !day)) return undefined
  const zone = textOf(move.settings.timezone) ?? 'UTC'
  const data = { ...defaultsFor(config, source, collection ?? 'pages'), ...dataOf(post) }
  const slug = keyOf(post, 'slug') ?? name ?? withoutExtension(posix.basename(source))
  const document: Document = {
    post,
    source,
    collection,
    data,
    slug,
    date: isoOf(data.date, zone) ?? isoOf(day, zone),
    url: '',
    file: '',
  }
  const names = placeholdersOf(document, zone)
  const pattern = textOf(data.permalink) ?? patternOf(config, collection, /(?:^|\/)index\.[^/]*$/.test(source))
  const known = new RegExp(
    `:(${Object.keys(names)
      .sort((a, b) => b.length - a.length)
      .join('|')})`,
    'g',
  )
  document.url = tidyPath(
    decodePercents(pattern)
      .replace(known, (_whole, key: string) => names[key])
      .replaceAll('..', '/')
      .replaceAll('./', ''),
  )
  document.file = /\/$|\.html?$/.test(document.url) ? document.url : `${document.url}.html`
  return document
}
