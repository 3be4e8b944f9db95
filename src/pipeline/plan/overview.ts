// Each post's state, from the tables of the preview, which has every post.
import { nameOf, slugify } from '../../base/links/slugs.ts'
import { absoluteUrl } from '../../base/links/urls.ts'
import { compareText } from '../../base/text/words.ts'
import type { Settings } from '../../model/config.ts'
import { key } from '../../model/keys.ts'
import type { PostKind } from '../../model/kinds.ts'
import type { Values } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Verdict } from '../reading/publicity.ts'
import { CATALOG_KEYS, type Listing, type PostRow, type Reluctance } from './keys.ts'
import { Plan } from './reader.ts'

export type State = 'published' | 'unlisted' | 'uncommitted' | Verdict['state'] | 'broken'

/** One item of `redopress list --json`. */
export interface Row {
  readonly state: State
  readonly kind: PostKind
  readonly date: string | null
  readonly title: string
  readonly slug: string
  readonly tags: readonly string[]
  readonly path: string
  readonly url: string | null
  /** Why it is not deployed. */
  readonly reason: string | null
}

/** What has no date comes first, then the newest, then pages. */
const timeOf = ({ kind, date }: Row): number =>
  kind === 'page' ? -Number.MAX_SAFE_INTEGER : date === null ? Number.MAX_SAFE_INTEGER : Date.parse(date)

export const OVERVIEW_ROWS = key<Row[]>('rows')

export interface Absentees {
  readonly withheld: ReadonlyMap<string, Reluctance>
  /** The copies of posts' sources, each with its reason. */
  readonly copies: readonly (readonly [string, string])[]
}

export function overviewOf(catalog: Values, plan: Plan, setting: Settings, { withheld, copies }: Absentees): Row[] {
  const pathOf = (source: string): string => childOf(setting('content'), source)
  const listings = (catalog.get(CATALOG_KEYS.listings) ?? []).filter(({ kind }) => kind === 'post' || kind === 'page')
  const planOf = (source: string): PostRow | undefined => plan.row(source)
  const stateOf = ({ source, unlisted }: Listing, planned?: PostRow): State =>
    withheld.get(source)?.state ?? (planned?.label ? 'uncommitted' : unlisted ? 'unlisted' : 'published')
  const rows = listings.map((listing): Row => {
    const { source, kind, title, slug, created } = listing
    const planned = planOf(source)
    const tags =
      listing.tags.length > 0
        ? listing.tags
        : plan.listedTags(planned?.tags ?? [], planned?.edition).map(({ name }) => name)
    const url = planned ? absoluteUrl(setting('url'), planned.place) : null
    return {
      state: stateOf(listing, planned),
      kind,
      date: (kind === 'post' && created) || null,
      title,
      slug,
      tags,
      path: pathOf(source),
      url,
      reason: withheld.get(source)?.reason ?? null,
    }
  })
  const unread = [...(catalog.get(CATALOG_KEYS.broken) ?? []).map((source) => [source, null] as const), ...copies]
  for (const [source, reason] of unread) {
    rows.push({
      state: reason === null ? 'broken' : 'withheld',
      kind: 'post',
      date: null,
      title: nameOf(source),
      slug: slugify(nameOf(source)),
      tags: [],
      path: pathOf(source),
      url: null,
      reason,
    })
  }
  return rows.sort((a, b) => timeOf(b) - timeOf(a) || compareText(a.path, b.path))
}
