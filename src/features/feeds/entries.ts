// All that a feed shows, and nothing else.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { claims, html, type Job, linkedHtml, parsePost, type PublishedPost, settingsOf, type Tag } from 'redopress'
import { mediaTypeOf } from './media-types.ts'

/** The data of a feed's claim. */
export interface FeedOf {
  /** The list that it follows, beside which its files lie. */
  readonly url: string
  readonly tag?: Pick<Tag, 'name' | 'slug'>
}

export interface Enclosure {
  readonly url: string
  readonly type: string
  readonly length: number
}

export interface Entry {
  readonly id: string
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
}

export interface FeedContents {
  readonly id: string
  readonly title: string
  readonly description?: string
  readonly author: string
  readonly language: string
  readonly url: string
  readonly entries: readonly Entry[]
}

const EMBEDS = new Set(['audio', 'video', 'source', 'img'])

/** The site's own files among those that the HTML embeds. */
async function enclosuresIn(job: Job, body: string, siteUrl: string): Promise<Enclosure[]> {
  if (!/<(?:audio|video|source|img)\b/i.test(body)) return []
  const claimed = await claims(job)
  const enclosures = new Map<string, Enclosure>()
  for (const { tag, attribute, url: linked } of html.links(body)) {
    const url = linked.replace(/[?#].*/, '')
    if (!EMBEDS.has(tag) || !attribute.startsWith('src') || !url.startsWith(siteUrl) || enclosures.has(url)) continue
    const file = claimed.at(url.slice(siteUrl.length - 1))?.target
    if (file === undefined) continue
    await job.ifchange(file)
    enclosures.set(url, {
      url,
      type: await mediaTypeOf(url, tag),
      length: statSync(resolve(job.folder, file), { throwIfNoEntry: false })?.size ?? 0,
    })
  }
  return [...enclosures.values()]
}

const feedId = (siteId: string, tag: FeedOf['tag']): string =>
  tag ? `${siteId}${siteId.includes('#') ? '/' : '#'}${encodeURIComponent(tag.slug)}` : siteId

async function entryOf(job: Job, { converted, permalink: url, tags }: PublishedPost, siteUrl: string): Promise<Entry> {
  const post = parsePost(await job.read(converted), converted)
  const { id = url, title, link, created = '', modified = created, authors, summary } = post
  const body = await linkedHtml(job, post)
  const enclosures = await enclosuresIn(job, body, siteUrl)
  return { id, title, url, link, published: created, updated: modified, authors, tags, summary, html: body, enclosures }
}

export async function contentsOf(
  job: Job,
  { url, tag }: FeedOf,
  newest: readonly PublishedPost[],
): Promise<FeedContents> {
  const setting = await settingsOf(job)
  const [siteUrl, siteId] = [setting('url'), setting('id')]
  const entries: Entry[] = []
  for (const post of newest) entries.push(await entryOf(job, post, siteUrl))
  return {
    id: siteId === undefined ? siteUrl + url.slice(1) : feedId(siteId, tag),
    title: tag ? `${tag.name} - ${setting('title')}` : setting('title'),
    description: setting('description'),
    author: setting('author') ?? setting('title'),
    language: setting('language'),
    url: siteUrl + url.slice(1),
    entries,
  }
}
