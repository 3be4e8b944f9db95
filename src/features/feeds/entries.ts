// All that a feed shows, and nothing else: its Atom, RSS and JSON files are rebuilt only if this changes.
import { resolve } from 'node:path'
import { linksIn } from '../../base/links/scan.ts'
import { absoluteUrl, decodePercents } from '../../base/links/urls.ts'
import { type Destination, resolveLinks } from '../../model/links.ts'
import { parsePost } from '../../model/post.ts'
import { settingsOf, treeOf } from '../../model/tree.ts'
import type { FeedPlan, PostPlan } from '../../pipeline/plan/model.ts'
import { plannedFor, postIn, tagIn } from '../../pipeline/plan/planned.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { mediaTypeOf } from './media-types.ts'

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
  /** The list that it follows, beside which its files lie. */
  readonly url: string
  readonly entries: readonly Entry[]
}

const EMBEDS = new Set(['audio', 'video', 'source', 'img'])

/** The site's own files among those that the HTML embeds. */
async function enclosuresIn(job: Job, html: string, siteUrl: string, plan: Values): Promise<Enclosure[]> {
  if (!/<(?:audio|video|source|img)\b/i.test(html)) return []
  const enclosures = new Map<string, Enclosure>()
  for (const { tag, attribute, url: linked } of linksIn(html)) {
    const url = linked.replace(/[?#].*/, '')
    if (!EMBEDS.has(tag) || !attribute.startsWith('src') || !url.startsWith(siteUrl) || enclosures.has(url)) continue
    const file = plan.get<string>(`copy:${decodePercents(url.slice(siteUrl.length))}`)
    if (file === undefined) continue
    await job.ifchange(file)
    enclosures.set(url, {
      url,
      type: await mediaTypeOf(url, tag),
      length: statIfPresent(resolve(job.folder, file))?.size ?? 0,
    })
  }
  return [...enclosures.values()]
}

const feedId = (siteId: string, tag: FeedPlan['tag']): string =>
  tag ? `${siteId}${siteId.includes('#') ? '/' : '#'}${encodeURIComponent(tag.slug)}` : siteId

export async function entries(job: Job): Promise<string> {
  const [{ place, tag, posts }, plan] = await plannedFor<FeedPlan>(job, 'feed')
  const setting = await settingsOf(job)
  const siteUrl = setting('url')
  const urlOf = (each: string): string => absoluteUrl(siteUrl, each)
  const lookUp = (key: string): Destination | undefined => plan.get<Destination>(key)
  const targets = posts.map((source) => `${treeOf(job.target).stages}/${source}.converted`)
  await job.ifchange(targets)

  const items: Entry[] = []
  for (const [i, planned] of posts.entries()) {
    const card = postIn(plan, planned) as PostPlan
    const {
      id,
      title,
      link,
      created = '',
      modified = created,
      authors,
      summary,
      source,
      body,
    } = parsePost(await job.read(targets[i]), targets[i])
    const html = resolveLinks(body, {
      source,
      place: card.place,
      isOwnPage: false,
      lookUp,
      siteUrl: () => siteUrl,
      urlOf,
    })
    const url = urlOf(card.place)
    const enclosures = await enclosuresIn(job, html, siteUrl, plan)
    items.push({
      id: id ?? url,
      title,
      url,
      link,
      published: created,
      updated: modified,
      authors,
      tags: card.tags.map((slug) => tagIn(plan, slug).name),
      summary,
      html,
      enclosures,
    })
  }
  const siteId = setting('id')
  const contents: FeedContents = {
    id: siteId === undefined ? urlOf(place) : feedId(siteId, tag),
    title: tag ? `${tag.name} - ${setting('title')}` : setting('title'),
    description: setting('description'),
    author: setting('author') ?? setting('title'),
    language: setting('language'),
    url: urlOf(place),
    entries: items,
  }
  return JSON.stringify(contents)
}
