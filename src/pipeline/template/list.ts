// A page that is not a post's: a list, or any other template in the site's frame.
import { clockIn } from '../../base/dates/zone.ts'
import { placeOfUrl } from '../../base/links/urls.ts'
import type { PublishedPost } from '../../model/published.ts'
import type { Job } from '../../redo/interface/job.ts'
import { LISTED_ORDER, PLAN_KEYS, TAG_ORDERS } from '../plan/keys.ts'
import { FEW_POSTS } from '../plan/lazy-list.ts'
import { listAt } from '../plan/published.ts'
import type { Card } from '../plan/reader.ts'
import { postVariable, sharedText, tagVariable } from './post-variables.ts'
import { renderView } from './variables.ts'
import { View } from './view.ts'

export interface ListPage {
  /** Where it is published, so that its links work from there. */
  readonly url: string
  /** The first of these that exists is used. `.liquid` may be left out. */
  readonly template: string | readonly string[]
  readonly posts?: readonly Pick<PublishedPost, 'source'>[]
  /** The slug of the tag that it is about. Its posts then lead to their pages in that tag. */
  readonly tag?: string
  readonly language?: string
  /** The id of the list that it shows, and the subject of its collection, for features' variables. */
  readonly list?: string
  readonly subject?: string
  /** The source of the text that is its first page's `content`. */
  readonly text?: string
  /** These become the fields of `page`. `older` and `newer` are URLs. */
  readonly kind?: string
  readonly title?: string
  readonly number?: number
  readonly older?: string
  readonly newer?: string
  readonly noindex?: boolean
  /** Further variables. */
  readonly variables?: Readonly<Record<string, unknown>>
}

function byYear(cards: readonly Card[], view: View): { year?: number; posts: unknown[] }[] {
  const years: { year?: number; posts: unknown[] }[] = []
  for (const card of cards) {
    const year =
      card.created === undefined
        ? undefined
        : clockIn(Date.parse(card.created), view.setting('timezone')).getUTCFullYear()
    if (years.length === 0 || years[years.length - 1].year !== year) years.push({ year, posts: [] })
    years[years.length - 1].posts.push(postVariable(view, card))
  }
  return years
}

export async function renderList(job: Job, page: ListPage): Promise<string> {
  const { language, list, subject, text } = page
  const tag = page.tag ?? (list?.startsWith(TAG_ORDERS) ? list.slice(TAG_ORDERS.length) : undefined)
  const { posts = [], kind = 'list', title, number, older, newer, noindex = false, variables = {} } = page
  const view = await View.open(job, { place: placeOfUrl(page.url), kind, language, list, subject })
  const isLongFront = list === LISTED_ORDER && number === undefined && posts.length > FEW_POSTS
  if (isLongFront && 2 * posts.length > listAt(view.plan, list).count) view.plan.takeRowsWhole()
  const cards = (): Card[] => posts.map(({ source }) => view.plan.card(source, tag))
  const linkTo = (url: string | undefined): string | undefined => url && view.link(placeOfUrl(url))
  return renderView(
    view,
    [page.template].flat(),
    {
      kind: () => kind,
      title: () => title,
      number: () => number,
      newer: () => linkTo(newer),
      older: () => linkTo(older),
      noindex: () => noindex,
    },
    {
      posts: () => cards().map((card) => postVariable(view, card)),
      years: () => byYear(cards(), view),
      tag: () => tag && tagVariable(view, view.plan.tag(tag, view.edition), view.edition),
      content: () =>
        number === undefined ? sharedText(view, kind === 'home' ? view.own(PLAN_KEYS.home) : text) : undefined,
      ...Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, () => value])),
    },
  )
}
