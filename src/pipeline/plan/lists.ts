// The pages and files that span many posts.
import { fileAt } from '../../base/links/urls.ts'
import type { Settings, Tree } from '../../model/tree.ts'
import type { CardRef, FeedPlan, ListPlan, SitemapPlan } from './model.ts'
import type { PlacedPost, Tag } from './posts.ts'

const ARCHIVE_SIZE = 1000
/** The protocol's limit. */
const SITEMAP_SIZE = 50_000

/** A file that is made from one value of the plan. */
export interface Generated {
  readonly output: string
  readonly target: string
  readonly value?: readonly [key: string, value: unknown]
}

/**
 * The front page has the newest posts. The rest are numbered from the oldest, so a new post changes only the last of
 * them.
 */
function paged(front: Omit<ListPlan, 'posts'>, posts: readonly CardRef[], size: number, folder: string): ListPlan[] {
  const count = Math.max(Math.ceil(posts.length / size) - 1, 0)
  const placeOf = (number: number): string | undefined =>
    number > count ? front.place : number > 0 ? `${folder}${number}.html` : undefined
  const older = Array.from({ length: count }, (_, i): ListPlan => {
    const end = posts.length - i * size
    return {
      ...front,
      place: `${folder}${i + 1}.html`,
      number: i + 1,
      posts: posts.slice(Math.max(end - size, size), end),
      newer: placeOf(i + 2),
      older: placeOf(i),
    }
  })
  return [{ ...front, posts: posts.slice(0, size), older: placeOf(count) }, ...older]
}

export function listsOf(posts: readonly PlacedPost[], tags: readonly Tag[], setting: Settings): ListPlan[] {
  const cards = posts.filter((post) => post.isListed).map((post) => post.card.source)
  const size = setting('pageSize')
  return [
    ...paged({ kind: 'home', place: '' }, cards, size, 'page/'),
    ...tags.flatMap((tag) =>
      paged({ kind: 'tag', place: tag.card.place, tag: tag.card }, tag.cards, size, `${tag.card.place}page/`),
    ),
    ...paged({ kind: 'archive', place: 'archive.html' }, cards, ARCHIVE_SIZE, 'archive/page/'),
    { kind: 'tags', place: 'tags.html', posts: [] },
    { kind: '404', place: '404.html', posts: [] },
    ...(setting('search') ? [{ kind: 'search', place: 'search.html', posts: [] } as const] : []),
  ]
}

export function listFile(list: ListPlan, tree: Tree): Generated {
  const output = fileAt(list.place)
  const target = `${tree.site}/lists/${output}.list`
  return { output, target, value: [`list:${target}`, list] }
}

/** Whether a post is announced: in feeds and in the sitemap. */
const isAnnounced = ({ listing, card }: PlacedPost): boolean => !listing.unlisted && card.label === undefined

export function feedFiles(
  posts: readonly PlacedPost[],
  tags: readonly Tag[],
  tree: Tree,
  setting: Settings,
): Generated[] {
  const files = (
    stem: string,
    feed: Omit<FeedPlan, 'posts'>,
    all: readonly PlacedPost[],
    formats: readonly string[],
  ): Generated[] => {
    const newest = all.filter((post) => post.isListed && isAnnounced(post)).slice(0, setting('feedSize'))
    const plan: FeedPlan = { ...feed, posts: newest.map(({ card }) => card.source) }
    return formats.map((format) => ({
      output: `${feed.place}feed.${format}`,
      target: `${stem}.${format}`,
      value: [`feed:${stem}.entries`, plan],
    }))
  }
  return [
    ...files(`${tree.site}/feeds/site`, { place: '' }, posts, ['atom', 'rss', 'json']),
    ...tags.flatMap(({ card, posts: tagged }) =>
      files(`${tree.site}/feeds/tags/${card.slug}`, { place: card.place, tag: card }, tagged, ['atom', 'rss']),
    ),
  ]
}

export function sitemapFiles(
  posts: readonly PlacedPost[],
  tags: readonly Tag[],
  lists: readonly ListPlan[],
  tree: Tree,
): Generated[] {
  const announced = new Set(tags.filter((tag) => tag.posts.some(isAnnounced)).map((tag) => tag.card))
  const isIndexed = (list: ListPlan): boolean =>
    list.number === undefined && list.kind !== '404' && list.kind !== 'search' && (!list.tag || announced.has(list.tag))
  const pages: NonNullable<SitemapPlan['pages']> = [
    ...lists.filter(isIndexed).map(({ place }) => [place] as const),
    ...posts
      .filter((post) => post.pages.length > 0 && isAnnounced(post) && post.card.place !== '404.html')
      .reverse()
      .map(({ card }) => [card.place, card.source] as const),
  ]
  const file = (name: string, plan: SitemapPlan): Generated => {
    const target = `${tree.site}/sitemaps/${name}.sitemap`
    return { output: `${name}.xml`, target, value: [`sitemap:${target}`, plan] }
  }
  if (pages.length <= SITEMAP_SIZE) return [file('sitemap', { pages })]
  const parts = Array.from({ length: Math.ceil(pages.length / SITEMAP_SIZE) }, (_, i) =>
    file(`sitemap-${i + 1}`, { pages: pages.slice(i * SITEMAP_SIZE, (i + 1) * SITEMAP_SIZE) }),
  )
  return [file('sitemap', { sitemaps: parts.map(({ output }) => output) }), ...parts]
}
