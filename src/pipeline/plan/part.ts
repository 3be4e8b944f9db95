// Gives each post of one part its pages and URLs, and sums the part up for the tables that span the site.
import { ownFolderOf, tagSlugOf } from '../../base/links/slugs.ts'
import { placeOf, urlOfPlace } from '../../base/links/urls.ts'
import type { Settings } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { inEdition, rootOf } from '../../model/languages.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { newestFirst, timeOf } from './gather.ts'
import {
  LISTED_ORDER,
  type Listing,
  OWN_LANGUAGE_ORDER,
  type PageRow,
  PART_KEYS,
  PLAN_KEYS,
  type PostRow,
  TAG_ORDERS,
  type TagShare,
  type Timed,
  WHOLE_ORDER,
} from './keys.ts'
import { fillPattern, hasPagePerTag, pathOf, placeOfPost, placesByTag, underFormerName } from './places.ts'

const isUncommitted = ({ kind, created }: Listing): boolean => kind === 'post' && created === undefined

/** Each slug with the post's first spelling of it. */
function tagsOf(listing: Listing, setting: Settings): Map<string, string> {
  const names = listing.tags.length > 0 ? listing.tags : [setting('defaultTag') || '']
  const tags = new Map<string, string>()
  for (const name of listing.kind === 'post' ? names : []) {
    const slug = tagSlugOf(name)
    if (!tags.has(slug)) tags.set(slug, name)
  }
  return tags
}

function pagesOf(listing: Listing, slugs: readonly string[], setting: Settings): PageRow[] {
  const { source, kind, urlLine: line } = listing
  const tags = kind === 'page' ? [undefined] : hasPagePerTag(listing, setting) ? slugs : slugs.slice(0, 1)
  return tags.map((tag) => ({ source, place: placeOfPost(listing, tag ?? '', setting), tag, line }))
}

/** Each former place leads to the page in the same tag, if the post still has it. */
function movesOf(listing: Listing, pages: readonly PageRow[], setting: Settings): PostRow['moves'] {
  if (!listing.formerSources || pages.length === 0) return undefined
  const pageIn = (slug: string): string => (pages.find(({ tag }) => tag === slug) ?? pages[0]).place
  return listing.formerSources
    .map((source) => underFormerName(listing, source, setting))
    .flatMap((former) => (former.slug ? placesByTag(former, setting) : []))
    .map(([slug, place]) => [urlOfPlace(place), urlOfPlace(pageIn(slug))])
}

function outputsOf(listing: Listing, slug: string, setting: Settings): PostRow['outputs'] {
  const patterns = listing.kind === 'post' ? Object.entries(setting('outputs')) : []
  if (patterns.length === 0) return undefined
  const placeFor = (pattern: string): string =>
    fillPattern(pattern, listing, slug, setting).replace(/^\/+|(?<=\/)\/+/g, '')
  return Object.fromEntries(patterns.map(([suffix, pattern]) => [suffix, placeFor(pattern)]))
}

function roleOf({ kind, slug, unlisted, edition }: Listing, place: string): string | undefined {
  if (kind === 'page') {
    return unlisted || place === '404.html' || place === rootOf(edition) ? undefined : PLAN_KEYS.pages
  }
  return kind === 'home' ? PLAN_KEYS.home : kind === 'block' ? PLAN_KEYS.block(slug) : undefined
}

/** Listed posts spell a tag, unless it has none. */
export function joinShares(a: TagShare | undefined, b: TagShare): TagShare {
  if (!a) return b
  const isListedFirst = Math.sign(a.count) - Math.sign(b.count)
  const { oldest, name } = (isListedFirst || newestFirst(a.oldest, b.oldest)) > 0 ? a : b
  return { id: a.id, count: a.count + b.count, labelled: a.labelled + b.labelled, oldest, name }
}

/** Remembers each setting, since some are asked for once per post. */
export function remembering(setting: Settings): Settings {
  const known = new Map<string, unknown>()
  return ((name: string) => (known.has(name) ? known : known.set(name, setting(name))).get(name)) as Settings
}

export class PartPlanner {
  readonly #posts = new Map<string, PostRow>()
  readonly #pages: PageRow[] = []
  readonly #tags = new Map<string, TagShare>()
  readonly #orders = new Map<string, Timed[]>()
  readonly #timed: Timed[] = []
  readonly #fixtures: [string, Timed][] = []
  readonly #templates = new Map<string, string>()
  readonly #uncommitted: Timed[] = []
  readonly #linkers: [Timed, readonly string[], boolean][] = []
  readonly #notices: Problem[] = []
  readonly #setting: Settings

  constructor(setting: Settings) {
    this.#setting = remembering(setting)
  }

  warnOf({ source, warnings = [] }: Listing): void {
    for (const warning of warnings) {
      const file = childOf(this.#setting('content'), source)
      this.#notices.push({ file, line: parseInt(warning), message: warning.replace(/^\d+: /, '') })
    }
  }

  add(listing: Listing, isScheduled: boolean): void {
    const { source, kind, title, created, link, draft, unlisted, links, edition, weight, lists, template } = listing
    const tags = tagsOf(listing, this.#setting)
    const slugs = [...tags.keys()]
    const pages = pagesOf(listing, slugs, this.#setting)
    const label = isScheduled ? 'scheduled' : draft || isUncommitted(listing) ? 'draft' : undefined
    const place = pages[0]?.place ?? placeOfPost(listing, '', this.#setting)
    this.#posts.set(source, {
      title,
      place,
      created: kind === 'post' ? created : undefined,
      link,
      label,
      kind: kind === 'post' ? undefined : kind,
      tags: slugs,
      places: pages.length > 1 ? pages.map((page) => page.place) : undefined,
      draft,
      unlisted,
      outputs: outputsOf(listing, slugs[0], this.#setting),
      edition,
      lists: lists && Object.keys(lists),
      weight,
      folder:
        kind === 'section' ? folderOf(pathOf(listing)) : pages.length > 0 ? ownFolderOf(pathOf(listing)) : undefined,
      aliases: listing.aliases?.map((alias) => urlOfPlace(placeOf(alias))),
      moves: movesOf(listing, pages, this.#setting),
    })
    this.#pages.push(...pages)

    const timed: Timed = weight === undefined ? [timeOf(created), source] : [timeOf(created), source, weight]
    const count = kind === 'post' && !unlisted ? 1 : 0
    const enter = (id: string, name = ''): void => {
      if (count > 0) this.#order(id, timed)
      this.#tags.set(
        id,
        joinShares(this.#tags.get(id), { id, count, labelled: label ? count : 0, oldest: timed, name }),
      )
    }
    this.#timed.push(timed)
    if (kind !== 'block') this.#order(WHOLE_ORDER, timed)
    if (count > 0) enter(LISTED_ORDER)
    if (count > 0 && this.#setting('languages')) enter(inEdition(edition, OWN_LANGUAGE_ORDER))
    for (const slug of slugs) enter(inEdition(edition, TAG_ORDERS + slug), tags.get(slug))
    if (kind === 'post' && lists) for (const id of Object.keys(lists)) enter(inEdition(edition, id), lists[id])
    const role = roleOf(listing, place)
    if (role) this.#fixtures.push([inEdition(edition, role), timed])
    if (template && !this.#templates.has(template)) this.#templates.set(template, source)
    if (isUncommitted(listing) && !draft) this.#uncommitted.push(timed)
    if (links) this.#linkers.push([timed, links, pages.length > 0 && !unlisted])
  }

  /** What a new post makes other jobs read comes last, where it is found the soonest. */
  toString(): string {
    const table = new TableWriter().add(PART_KEYS.pages, this.#pages).add(PART_KEYS.linkers, this.#linkers)
    for (const [name, order] of this.#orders) table.add(PART_KEYS.order(name), order.sort(newestFirst))
    for (const { 1: source } of this.#timed.sort(newestFirst).reverse()) {
      table.add(PART_KEYS.post(source), this.#posts.get(source))
    }
    return table
      .add(PART_KEYS.tags, [...this.#tags.values()])
      .add(PART_KEYS.fixtures, this.#fixtures)
      .add(PART_KEYS.templates, [...this.#templates])
      .add(PART_KEYS.uncommitted, this.#uncommitted)
      .add(NOTICES, this.#notices)
      .toString()
  }

  #order(name: string, post: Timed): void {
    const order = this.#orders.get(name)
    if (order) order.push(post)
    else this.#orders.set(name, [post])
  }
}
