// Where posts and tags go.
import { dayInPath, parseDate } from '../../base/dates/parse.ts'
import { clockIn, pad } from '../../base/dates/zone.ts'
import { nameOf, slugify, stemOf, tagSlugOf } from '../../base/links/slugs.ts'
import { placeOf } from '../../base/links/urls.ts'
import type { Settings } from '../../model/config.ts'
import { PAGES_FOLDER } from '../../model/kinds.ts'
import type { Listing } from './keys.ts'

/** The source's folders, then its slug. */
function pathOf({ source, slug }: Listing): string {
  return [...stemOf(source).split('/').slice(0, -1).map(slugify), slug].filter(Boolean).join('/')
}

function datePart(name: string, created: string | undefined, setting: Settings): string {
  if (created === undefined) return name === 'year' ? '0000' : '00'
  const clock = clockIn(Date.parse(created), setting('timezone'))
  return pad(name === 'year' ? clock.getUTCFullYear() : name === 'month' ? clock.getUTCMonth() + 1 : clock.getUTCDate())
}

export const hasPagePerTag = (listing: Listing, setting: Settings): boolean =>
  listing.permalink === undefined && setting('permalink').includes('{tag}')

const patterns = new Map<string, string[]>()

/** Text and the names of placeholders, in turn. */
const partsOf = (pattern: string): string[] =>
  patterns.get(pattern) ?? (patterns.set(pattern, pattern.split(/\{(\w+)\}/)).get(pattern) as string[])

export function fillPattern(pattern: string, listing: Listing, tagSlug: string, setting: Settings): string {
  const fill = (name: string): string => {
    if (name === 'tag') return tagSlug
    if (name === 'slug') return listing.slug
    return name === 'path' ? pathOf(listing) : datePart(name, listing.created, setting)
  }
  return partsOf(pattern).reduce((path, part, i) => path + (i % 2 ? fill(part) : part))
}

export function placeOfPost(listing: Listing, tagSlug: string, setting: Settings): string {
  if (listing.permalink !== undefined) return placeOf(listing.permalink)
  if (listing.kind === 'page') {
    return placeOf(`${pathOf({ ...listing, source: listing.source.replace(PAGES_FOLDER, '') })}.html`)
  }
  return placeOf(fillPattern(setting('permalink'), listing, tagSlug, setting))
}

export const placeOfTag = (slug: string, setting: Settings): string =>
  `${setting('tagPath').replaceAll('{tag}', slug)}/`.replace(/\/+/g, '/').replace(/^\//, '')

/**
 * The post as it was under an earlier file name. A slug that is not its file's name stayed the same, and so did such a
 * date.
 */
export function underFormerName(listing: Listing, source: string, setting: Settings): Listing {
  const [was, is] = [source, listing.source].map(dayInPath).map((day) => day && parseDate(day, setting('timezone')))
  const created = was && (is === listing.created || !listing.dated) ? was : listing.created
  const slug = listing.slug === slugify(nameOf(listing.source)) ? slugify(nameOf(source)) : listing.slug
  const kind = PAGES_FOLDER.test(source) ? 'page' : PAGES_FOLDER.test(listing.source) ? 'post' : listing.kind
  return { ...listing, source, created, slug, kind }
}

/** The slug of each tag that a post has or would have, with its place there. */
export function placesByTag(listing: Listing, setting: Settings): [tagSlug: string, place: string][] {
  const tags = listing.tags.length > 0 ? listing.tags : [setting('defaultTag') || '']
  return tags.map(tagSlugOf).map((slug) => [slug, placeOfPost(listing, slug, setting)])
}
