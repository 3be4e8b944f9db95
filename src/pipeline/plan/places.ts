// Where posts and tags go.
import { posix } from 'node:path'
import { dayInPath, parseDate } from '../../base/dates/parse.ts'
import { clockIn, pad } from '../../base/dates/zone.ts'
import { nameOf, slugify, stemOf, tagSlugOf } from '../../base/links/slugs.ts'
import { placeOf } from '../../base/links/urls.ts'
import type { Settings } from '../../model/config.ts'
import { PAGES_FOLDER } from '../../model/kinds.ts'
import { localise, rootOf } from '../../model/languages.ts'
import { ALL_TERMS } from '../../model/settings/patterns.ts'
import { isTooLong } from '../reading/terms.ts'
import type { Listing } from './keys.ts'

/** The source, less its language. */
export const pathOf = ({ path, source }: Listing): string => path ?? source

const foldersOf = (path: string): string[] => stemOf(path).split('/').slice(0, -1).map(slugify).filter(Boolean)

/** What each placeholder stands for, other than the tag and the date. */
const FILLERS = new Map<string, (listing: Listing) => string>([
  ['slug', ({ slug }) => slug],
  ['title', ({ title, slug }) => (isTooLong(slugify(title)) ? slug : slugify(title) || slug)],
  ['path', (listing) => [...foldersOf(pathOf(listing)), listing.slug].join('/')],
  ['section', (listing) => foldersOf(pathOf(listing).replace(/^_?drafts\//i, ''))[0] ?? ''],
  [
    'name',
    (listing) =>
      posix
        .basename(stemOf(pathOf(listing)))
        .normalize('NFC')
        .replace(/^\.+|[\\\p{Cc}]/gu, ''),
  ],
])

function termOf({ lists = {} }: Listing, name: string): string {
  const slugsIn = (folder: string): string[] =>
    Object.keys(lists).flatMap((id) => (id.startsWith(folder) ? id.slice(folder.length) : []))
  const all = name.startsWith(ALL_TERMS) ? slugsIn(`terms/${name.slice(ALL_TERMS.length)}/`) : []
  return slugsIn(`terms/${name}/`)[0] ?? all.join('/')
}

function datePart(name: string, created: string | undefined, setting: Settings): string {
  if (created === undefined) return name === 'year' ? '0000' : '00'
  const clock = clockIn(Date.parse(created), setting('timezone'))
  return pad(name === 'year' ? clock.getUTCFullYear() : name === 'month' ? clock.getUTCMonth() + 1 : clock.getUTCDate())
}

export const hasPagePerTag = (listing: Listing, setting: Settings): boolean =>
  listing.permalink === undefined && (listing.pattern ?? setting('permalink')).includes('{tag}')

const patterns = new Map<string, string[]>()

/** Text and the names of placeholders, in turn. */
const partsOf = (pattern: string): string[] =>
  patterns.get(pattern) ?? (patterns.set(pattern, pattern.split(/\{([\w-]+)\}/)).get(pattern) as string[])

export function fillPattern(pattern: string, listing: Listing, tagSlug: string, setting: Settings): string {
  const fill = (name: string): string => {
    if (name === 'tag') return tagSlug
    if (name === 'year' || name === 'month' || name === 'day') return datePart(name, listing.created, setting)
    return FILLERS.get(name)?.(listing) ?? termOf(listing, name)
  }
  return rootOf(listing.edition) + partsOf(pattern).reduce((path, part, i) => path + (i % 2 ? fill(part) : part))
}

export function placeOfPost(listing: Listing, tagSlug: string, setting: Settings): string {
  const { kind, permalink, pattern, edition } = listing
  if (kind === 'home' || kind === 'block') return rootOf(edition)
  if (permalink !== undefined) return placeOf(permalink)
  if (kind === 'section') return rootOf(edition) + [...foldersOf(pathOf(listing)), ''].join('/')
  if (kind === 'post') return placeOf(fillPattern(pattern ?? setting('permalink'), listing, tagSlug, setting))
  const page = { ...listing, path: pathOf(listing).replace(PAGES_FOLDER, '') }
  return placeOf(fillPattern(pattern ?? '{path}.html', page, tagSlug, setting))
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
  const codes = setting('languages') ?? []
  const [{ path, edition }, now] = [localise(source, codes), localise(listing.source, codes)]
  const slug = listing.slug === slugify(nameOf(now.path)) ? slugify(nameOf(path)) : listing.slug
  const kind = PAGES_FOLDER.test(path) ? 'page' : PAGES_FOLDER.test(now.path) ? 'post' : listing.kind
  // A language that the front matter gives stayed the same.
  return {
    ...listing,
    source,
    path,
    created,
    slug,
    kind,
    edition: now.edition === undefined ? (edition ?? listing.edition) : edition,
  }
}

/** The slug of each tag that a post has or would have, with its place there. */
export function placesByTag(listing: Listing, setting: Settings): [tagSlug: string, place: string][] {
  const tags = listing.tags.length > 0 ? listing.tags : [setting('defaultTag') || '']
  return tags.map(tagSlugOf).map((slug) => [slug, placeOfPost(listing, slug, setting)])
}
