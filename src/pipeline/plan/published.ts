// What rules and features may ask about the published site.
import { mayLinkLocally } from '../../base/links/scan.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import { absoluteUrl, urlOfPlace } from '../../base/links/urls.ts'
import { type Settings, settingsOf } from '../../model/config.ts'
import { column, member, range } from '../../model/keys.ts'
import { editionOf, inEdition, rootOf } from '../../model/languages.ts'
import { resolveLinks } from '../../model/links.ts'
import { PARTS, partTarget } from '../../model/parts.ts'
import type { Post } from '../../model/post.ts'
import type { Lists, PostList, PostQuery, PublishedFile, PublishedPost, Tag } from '../../model/published.ts'
import type { Job } from '../../redo/interface/job.ts'
import { placedFiles } from './file-places.ts'
import { newestFirst, timeOf } from './gather.ts'
import {
  LINK_KEYS,
  LISTED_ORDER,
  ORDER_KEYS,
  orderTarget,
  OWN_LANGUAGE_ORDER,
  PART_KEYS,
  PLAN_KEYS,
  TAG_ORDERS,
  type Timed,
  WHOLE_ORDER,
} from './keys.ts'
import { type Fetcher, lazyList } from './lazy-list.ts'
import { PostFields } from './post-fields.ts'
import { linksOf, lookUpIn, Plan } from './reader.ts'

async function postsHaving(fields: PostFields, name: NonNullable<PostQuery['having']>): Promise<string[]> {
  const { plan } = fields
  const sources = (plan.values.get(PLAN_KEYS.parts) ?? []).flatMap((part) =>
    Object.keys(plan.part('plan', PARTS.indexOf(part)).get(column(PART_KEYS.post, name)) ?? {}),
  )
  const timed = sources.map((source): Timed => [timeOf(fields.planned(source, 'created')), source])
  return timed.sort(newestFirst).map(([, source]) => source)
}

/** An order's sources. A list that has no posts has no order to build. */
export async function orderOf(plan: Plan, id: string, byWeight = false): Promise<Fetcher<string>> {
  const isFilled = id === WHOLE_ORDER || !listAt(plan, id).isEmpty
  const order = isFilled ? await plan.job.values(orderTarget(plan.tree, id)) : undefined
  const key = byWeight && order?.get(ORDER_KEYS.hasWeights) ? ORDER_KEYS.byWeight : ORDER_KEYS.sources
  const slice: Fetcher<string>['slice'] = (start, end) =>
    order?.get(start || end !== undefined ? range(key, start, end) : key) ?? []
  return { slice, count: () => (id === WHOLE_ORDER ? slice().length : listAt(plan, id).count) }
}

/** Nothing in a site of one language, or if no language is named. */
function editionFor(language: string | undefined, setting: Settings): string | undefined {
  const codes = language === undefined ? undefined : setting('languages')
  return language !== undefined && codes ? (editionOf(language, codes) ?? language) : undefined
}

export async function posts(job: Job, query: PostQuery = {}): Promise<PublishedPost[]> {
  const { tag, list = tag && TAG_ORDERS + tagSlugOf(tag), language, byWeight, sources, all, group, having } = query
  const [plan, setting] = [await Plan.open(job), await settingsOf(job)]
  // Links are worked out from where files go, so the job that settles that sees none.
  const links =
    job.target === `${plan.tree.site}/file-places` ? { get: (): undefined => undefined } : await linksOf(job)
  const fields = new PostFields(plan, links, setting, group === undefined ? undefined : PARTS.indexOf(group))
  if (sources) return fields.postsAt(sources.filter((source) => fields.planned(source, 'place') !== undefined))
  if (having) return fields.postsAt(await postsHaving(fields, having))
  if (group !== undefined) {
    const order = await job.value(partTarget(plan.tree, group, 'plan-part'), PART_KEYS.order(WHOLE_ORDER))
    return fields.postsAt(order?.map(([, source]) => source))
  }
  const edition = editionFor(language, setting)
  const id = all ? WHOLE_ORDER : inEdition(edition, list ?? (edition === undefined ? LISTED_ORDER : OWN_LANGUAGE_ORDER))
  const { slice, count } = await orderOf(plan, id, byWeight)
  return lazyList({ slice: (start, end) => fields.postsAt(slice(start, end)), count })
}

export const postGroups = async (job: Job): Promise<string[]> => [
  ...((await Plan.open(job)).values.get(PLAN_KEYS.parts) ?? []),
]

/** `id` has its edition. */
export function listAt(plan: Plan, id: string): PostList {
  const [card, tally] = [PLAN_KEYS.tag(id), PLAN_KEYS.tally(id)]
  return {
    id: id.replace(/^@[^/]*\//, ''),
    slug: id.slice(id.lastIndexOf('/') + 1),
    get name(): string {
      return plan.values.get(card)?.name ?? ''
    },
    get source(): string {
      return plan.values.get(member(tally, 'source')) ?? ''
    },
    get count(): number {
      return plan.values.get(member(tally, 'count')) ?? 0
    },
    get isEmpty(): boolean {
      const { isUnlisted } = plan.values.get(card) ?? { isUnlisted: true }
      return isUnlisted ?? false
    },
    get isLabelled(): boolean {
      return plan.values.get(member(tally, 'isLabelled')) ?? false
    },
  }
}

export const tagAt = (plan: Plan, slug: string, edition?: string): Tag =>
  Object.defineProperty(listAt(plan, inEdition(edition, TAG_ORDERS + slug)), 'url', {
    enumerable: true,
    get: () => urlOfPlace(plan.tag(slug, edition).place),
  }) as Tag

export const slugsIn = (plan: Plan, folder: string, edition?: string): readonly string[] =>
  plan.values.get(PLAN_KEYS.slugs(inEdition(edition, folder))) ?? []

export async function lists(job: Job, language?: string): Promise<Lists> {
  const plan = await Plan.open(job)
  const edition = editionFor(language, await settingsOf(job))
  const at = (id: string): PostList => listAt(plan, inEdition(edition, id))
  return {
    root: `/${rootOf(edition)}`,
    at,
    tag: (name) => at(TAG_ORDERS + tagSlugOf(name)),
    in: (folder) => slugsIn(plan, folder, edition).map((slug) => at(`${folder}/${slug}`)),
  }
}

export async function tags(job: Job, language?: string): Promise<Tag[]> {
  const plan = await Plan.open(job)
  const edition = editionFor(language, await settingsOf(job))
  return slugsIn(plan, 'tags', edition).map((slug) => tagAt(plan, slug, edition))
}

export async function files(job: Job): Promise<PublishedFile[]> {
  const links = await linksOf(job)
  let linked: Set<string> | undefined
  return (await placedFiles(job)).map(([source, place]) => ({
    source,
    url: urlOfPlace(place),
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
  const fields = new PostFields(plan, links, setting)
  return resolveLinks(post.body, {
    source: post.source,
    place: fields.planned(post.source, 'place') ?? '',
    isOwnPage,
    lookUp: lookUpIn(links, post.source, fields.editionOf(post.source)),
    siteUrl: () => setting('url'),
    urlOf: (place) => (link ? link(urlOfPlace(place)) : absoluteUrl(setting('url'), place)),
  })
}
