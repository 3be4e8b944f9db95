// All that a feed shows, and nothing else.
import {
  claims,
  html,
  type Job,
  linkedHtml,
  parsePost,
  type Post,
  type PublishedPost,
  settingsOf,
  type Tag,
} from 'redopress'
import { type Enclosure, type Episode, episodeOf, isPlayable, namedEnclosure, ownFileAt, sizeOf } from './episodes.ts'
import { mediaTypeOf } from './media-types.ts'
import type { Podcast } from './setting.ts'

/** The data of a feed's claim. */
export interface FeedOf {
  /** The list that it follows, beside which its files lie. */
  readonly url: string
  /** What tells it from the feed of all posts. */
  readonly tag?: Pick<Tag, 'name' | 'slug'>
  readonly list?: string
  readonly language?: string
  /** The URL of that language's home page, unless it is the first. */
  readonly root?: string
  /** Its own URL, if it is one of the `feeds` setting. */
  readonly self?: string
  readonly size?: number
  readonly podcast?: Podcast
}

export interface Entry {
  readonly id: string
  /** The id was given for this very feed, and is written as it is. */
  readonly isIdExact?: true
  readonly title: string
  readonly url: string
  /** Where a link post points. */
  readonly link?: string
  readonly published: string
  readonly updated: string
  readonly authors: readonly string[]
  readonly tags: readonly string[]
  readonly summary?: string
  readonly html: string
  readonly enclosures: readonly Enclosure[]
  readonly episode?: Episode
}

export interface FeedContents {
  readonly id: string
  readonly title: string
  readonly description?: string
  readonly author: string
  readonly language: string
  readonly url: string
  readonly self?: string
  readonly podcast?: Podcast
  readonly entries: readonly Entry[]
}

export type Announced = Pick<PublishedPost, 'converted' | 'permalink' | 'tags'>

const EMBEDS = new Set(['audio', 'video', 'source', 'img'])
/** These come last, since RSS takes the first that can be played, and they are often a fallback. */
const OBJECTS = new Set(['object', 'embed'])

/** For an `.entries` target. One of the `feeds` setting may have taken the URL of one of a list's formats. */
export async function feedFor(job: Job): Promise<FeedOf> {
  const claimed = await claims(job)
  for (const format of ['atom', 'rss']) {
    try {
      return claimed.of<FeedOf>(`${job.base}.${format}`).data
    } catch {
      continue
    }
  }
  return claimed.of<FeedOf>(`${job.base}.json`).data
}

/** The one that the front matter names, in a site that has the `feeds` setting; then the site's own files that it embeds. */
export async function enclosuresOf(job: Job, post: Post, siteUrl: string, linked?: string): Promise<Enclosure[]> {
  const body = linked ?? (await linkedHtml(job, post))
  const isNamed = post.params?.enclosure !== undefined && (await settingsOf(job))('feeds') !== undefined
  const named = isNamed ? await namedEnclosure(job, post, siteUrl) : undefined
  const enclosures = new Map(named && [[named.url, named]])
  const links = /<(?:audio|video|source|img|object|embed)\b/i.test(body) ? html.links(body) : []
  const embedded = [
    ...links.filter(({ tag, attribute }) => EMBEDS.has(tag) && attribute.startsWith('src')),
    ...links.filter(({ tag, attribute }) => OBJECTS.has(tag) && (attribute === 'data' || attribute === 'src')),
  ]
  for (const { tag, url: typed } of embedded) {
    const url = typed.replace(/[?#].*/, '')
    if (enclosures.has(url)) continue
    const file = await ownFileAt(job, url, siteUrl)
    if (file) enclosures.set(url, { url, type: await mediaTypeOf(url, tag), length: sizeOf(file) })
  }
  return [...enclosures.values()]
}

function feedId(siteId: string, { root, tag }: FeedOf): string {
  const parts = [root && `@${root.slice(1, -1)}`, tag && encodeURIComponent(tag.slug)].filter(Boolean)
  return parts.length > 0 ? `${siteId}${siteId.includes('#') ? '/' : '#'}${parts.join('/')}` : siteId
}

/** `feedIds: {/rss.xml: ID}` in front matter. */
function idInFeed({ params }: Post, { self }: FeedOf): string | undefined {
  const ids = self !== undefined && typeof params?.feedIds === 'object' ? Object.entries(params.feedIds ?? {}) : []
  const id: unknown = ids.find(([path]) => path === self || path === decodeURIComponent(self ?? ''))?.[1]
  return typeof id === 'string' || typeof id === 'number' ? String(id) : undefined
}

async function entryOf(
  job: Job,
  { converted, permalink: url, tags }: Announced,
  siteUrl: string,
  feed: FeedOf,
): Promise<Entry> {
  const post = parsePost(await job.read(converted), converted)
  const { id = url, title, link, created = '', modified = created, authors, summary } = post
  const body = await linkedHtml(job, post)
  const enclosures = await enclosuresOf(job, post, siteUrl, body)
  const episode = feed.podcast && episodeOf(post)
  const ownId = idInFeed(post, feed)
  return {
    id: ownId ?? id,
    isIdExact: ownId === undefined ? undefined : true,
    title,
    url,
    link,
    published: created,
    updated: modified,
    authors,
    tags,
    summary,
    html: body,
    enclosures,
    episode,
  }
}

export async function contentsOf(job: Job, feed: FeedOf, newest: readonly Announced[]): Promise<FeedContents> {
  const { url, tag, self, podcast } = feed
  const setting = await settingsOf(job, feed.language)
  const [siteUrl, siteId] = [setting('url'), setting('id')]
  const entries: Entry[] = []
  for (const post of newest) entries.push(await entryOf(job, post, siteUrl, feed))
  const image = podcast?.image?.replace(/^\/(?!\/)/, '')
  return {
    id: siteId === undefined ? siteUrl + url.slice(1) : feedId(siteId, feed),
    title: podcast?.title ?? (tag && !podcast ? `${tag.name} - ${setting('title')}` : setting('title')),
    description: podcast?.description ?? setting('description'),
    author: podcast?.author ?? setting('author') ?? setting('title'),
    language: setting('language'),
    url: siteUrl + url.slice(1),
    self: self && siteUrl + self.slice(1),
    podcast: podcast && {
      ...podcast,
      image: image && URL.canParse(image, siteUrl) ? new URL(image, siteUrl).href : undefined,
    },
    entries: podcast ? entries.filter(({ enclosures }) => enclosures.some(isPlayable)) : entries,
  }
}
