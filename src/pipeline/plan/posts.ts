// Gives each post its pages, its tags and its neighbours.
import { compareText } from '../../base/text/words.ts'
import { tagSlugOf } from '../../model/slugs.ts'
import type { Settings, Tree } from '../../model/tree.ts'
import type { Listing } from './catalog.ts'
import type { Card, CardRef, Label, TagCard } from './model.ts'
import { hasPagePerTag, placeOfPost, placeOfTag } from './places.ts'

export interface PlacedPost {
  readonly listing: Listing
  readonly card: Card
  readonly tags: readonly TagCard[]
  /** The first is canonical. */
  readonly pages: PlacedPage[]
  readonly isListed: boolean
}

export interface PlacedPage {
  readonly target: string
  readonly place: string
  readonly tag?: TagCard
  previous?: CardRef
  next?: CardRef
}

export interface Tag {
  readonly card: TagCard
  /** Listed posts, newest first, each leading to its page in this tag. */
  readonly cards: CardRef[]
  readonly posts: PlacedPost[]
}

/** Undated posts first, then the newest. Ties go by path, so numbered files read in order. */
function newestFirst(listings: readonly Listing[]): Listing[] {
  const timed = listings.map((listing) => ({
    listing,
    time: listing.created === undefined ? Number.MAX_VALUE : Date.parse(listing.created),
  }))
  return timed
    .sort((a, b) => b.time - a.time || compareText(b.listing.source, a.listing.source))
    .map(({ listing }) => listing)
}

function tagNamesOf(listing: Listing, setting: Settings): readonly string[] {
  if (listing.kind !== 'post') return []
  const fallback = listing.tags.length === 0 && setting('defaultTag')
  return fallback ? [fallback] : listing.tags
}

/** Each tag by every spelling of it. It is shown as its oldest listed post spells it. */
function tagsByName(listings: readonly Listing[], setting: Settings): Map<string, Tag> {
  const byName = new Map<string, Tag>()
  const bySlug = new Map<string, Tag>()
  const oldestFirst = listings.toReversed()
  for (const listing of [
    ...oldestFirst.filter(({ unlisted }) => !unlisted),
    ...oldestFirst.filter(({ unlisted }) => unlisted),
  ]) {
    for (const name of tagNamesOf(listing, setting)) {
      if (byName.has(name)) continue
      const slug = tagSlugOf(name)
      const tag = bySlug.get(slug) ?? { card: { name, slug, place: placeOfTag(slug, setting) }, cards: [], posts: [] }
      bySlug.set(slug, tag)
      byName.set(name, tag)
    }
  }
  return byName
}

function pagesOf(listing: Listing, tags: readonly TagCard[], tree: Tree, setting: Settings): PlacedPage[] {
  const stem = `${tree.stages}/${listing.source}`
  if (listing.kind === 'page') return [{ target: `${stem}.html`, place: placeOfPost(listing, '', setting) }]
  return (hasPagePerTag(listing, setting) ? tags : tags.slice(0, 1)).map((tag) => ({
    target: `${stem}.${tag.slug}.html`,
    place: placeOfPost(listing, tag.slug, setting),
    tag,
    previous: undefined,
    next: undefined,
  }))
}

function linkNeighbours({ card, cards, posts }: Tag): void {
  posts.forEach((post, i) => {
    for (const page of post.pages) {
      if (page.tag !== card) continue
      page.previous = cards[i + 1]
      page.next = i > 0 ? cards[i - 1] : undefined
    }
  })
}

/** Gives the posts newest first, and the tags that have a listed post in order of slug. */
export function placePosts(
  listings: readonly Listing[],
  labelOf: (listing: Listing) => Label | undefined,
  tree: Tree,
  setting: Settings,
): { posts: PlacedPost[]; tags: Tag[] } {
  const sorted = newestFirst(listings)
  const byName = tagsByName(sorted, setting)
  const posts = sorted.map((listing): PlacedPost => {
    const { source, kind, title, created, link } = listing
    const tags = tagNamesOf(listing, setting)
      .map((name) => byName.get(name) as Tag)
      .filter((tag, i, all) => all.indexOf(tag) === i)
    const cards = tags.map((tag) => tag.card)
    const pages = pagesOf(listing, cards, tree, setting)
    const card = {
      source,
      title,
      place: pages[0]?.place ?? '',
      created: kind === 'post' ? created : undefined,
      link,
      label: labelOf(listing),
    }
    const post = { listing, card, tags: cards, pages, isListed: kind === 'post' && !listing.unlisted }
    tags.forEach((tag, i) => {
      if (!post.isListed) return
      tag.cards.push(i === 0 || i >= pages.length ? source : [source, pages[i].place])
      tag.posts.push(post)
    })
    return post
  })
  const tags = [...new Set(byName.values())]
    .filter((tag) => tag.posts.length > 0)
    .sort((a, b) => compareText(a.card.slug, b.card.slug))
  tags.forEach(linkNeighbours)
  // Only an unlisted post can have a tag that has no index to link to.
  const indexed = new Set(tags.map((tag) => tag.card))
  return {
    posts: posts.map((post) => (post.isListed ? post : { ...post, tags: post.tags.filter((tag) => indexed.has(tag)) })),
    tags,
  }
}
