// What rules and features may ask about the published site.
import { mayLinkLocally } from '../../base/links/scan.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import { absoluteUrl, urlOfPlace } from '../../base/links/urls.ts'
import { settingsOf } from '../../model/config.ts'
import { column, member, range } from '../../model/keys.ts'
import { resolveLinks } from '../../model/links.ts'
import { PARTS, partTarget } from '../../model/parts.ts'
import type { Post } from '../../model/post.ts'
import type { PostQuery, PublishedFile, PublishedPost, Tag } from '../../model/published.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { newestFirst, timeOf } from './gather.ts'
import {
  LINK_KEYS,
  LISTED_ORDER,
  ORDER_KEYS,
  orderTarget,
  PART_KEYS,
  PLAN_KEYS,
  TAG_ORDERS,
  type Timed,
  WHOLE_ORDER,
  WITHHELD_KEYS,
  withheldTarget,
} from './keys.ts'
import { lazyList } from './lazy-list.ts'
import { PostFields } from './post-fields.ts'
import { linksOf, Plan } from './reader.ts'

async function postsHaving(fields: PostFields, name: NonNullable<PostQuery['having']>): Promise<string[]> {
  const { plan } = fields
  const sources = (plan.values.get(PLAN_KEYS.parts) ?? []).flatMap((part) =>
    Object.keys(plan.part('plan', PARTS.indexOf(part)).get(column(PART_KEYS.posts, name)) ?? {}),
  )
  const timed = sources.map((source): Timed => [timeOf(fields.planned(source, 'created')), source])
  return timed.sort(newestFirst).map(([, source]) => source)
}

export async function posts(job: Job, { tag, all, group, having }: PostQuery = {}): Promise<PublishedPost[]> {
  const plan = await Plan.open(job)
  const fields = new PostFields(plan, await settingsOf(job), group === undefined ? undefined : 0)
  const postsAt = (sources: readonly string[] = []): PublishedPost[] => sources.map((source) => fields.postAt(source))
  if (having) return postsAt(await postsHaving(fields, having))
  if (group !== undefined) {
    const order = await job.value(partTarget(plan.tree, group, 'plan-part'), PART_KEYS.order(WHOLE_ORDER))
    return postsAt(order?.map(([, source]) => source))
  }
  const name = tag !== undefined ? TAG_ORDERS + tagSlugOf(tag) : all ? WHOLE_ORDER : LISTED_ORDER
  const order = await job.values(orderTarget(plan.tree, name))
  return lazyList((start, end) =>
    postsAt(order.get(start || end !== undefined ? range(ORDER_KEYS.sources, start, end) : ORDER_KEYS.sources)),
  )
}

export const postGroups = async (job: Job): Promise<string[]> => [
  ...((await Plan.open(job)).values.get(PLAN_KEYS.parts) ?? []),
]

export function tagAt(plan: Plan, slug: string): Tag {
  const tally = PLAN_KEYS.tally(slug)
  return {
    slug,
    get name(): string {
      return plan.tag(slug).name
    },
    get url(): string {
      return urlOfPlace(plan.tag(slug).place)
    },
    get count(): number {
      return plan.values.get(member(tally, 'count')) ?? 0
    },
    get isLabelled(): boolean {
      return plan.values.get(member(tally, 'isLabelled')) ?? false
    },
    get source(): string {
      return plan.values.get(member(tally, 'source')) ?? ''
    },
  }
}

export async function tags(job: Job): Promise<Tag[]> {
  const plan = await Plan.open(job)
  return (plan.values.get(PLAN_KEYS.tags) ?? []).map((slug) => tagAt(plan, slug))
}

export async function files(job: Job): Promise<PublishedFile[]> {
  const sources = (await job.value(withheldTarget(treeOf(job.target)), WITHHELD_KEYS.shownFiles)) ?? []
  const links = await linksOf(job)
  let linked: Set<string> | undefined
  return sources.map((source) => ({
    source,
    url: urlOfPlace(source),
    get isLinked(): boolean {
      return (linked ??= new Set(links.get(LINK_KEYS.linkedFiles))).has(source)
    },
  }))
}

export interface LinkOptions {
  /** How to write a URL of the site. By default, as its full address. */
  link?(url: string): string
  /** Whether `#part` may stay as it is. */
  readonly isOwnPage?: boolean
}

export async function linkedHtml(job: Job, post: Post, { link, isOwnPage = false }: LinkOptions = {}): Promise<string> {
  if (!mayLinkLocally(post.body)) return post.body
  const [plan, links, setting] = [await Plan.open(job), await linksOf(job), await settingsOf(job)]
  return resolveLinks(post.body, {
    source: post.source,
    place: new PostFields(plan, setting).planned(post.source, 'place') ?? '',
    isOwnPage,
    lookUp: (key) => links.get(LINK_KEYS.destination(key)),
    siteUrl: () => setting('url'),
    urlOf: (place) => (link ? link(urlOfPlace(place)) : absoluteUrl(setting('url'), place)),
  })
}
