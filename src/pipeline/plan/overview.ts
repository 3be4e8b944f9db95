// Each post's state, from the tables of the preview, which has every post.
import { nameOf, slugify } from '../../base/links/slugs.ts'
import { absoluteUrl } from '../../base/links/urls.ts'
import { compareText } from '../../base/text/words.ts'
import type { Settings } from '../../model/config.ts'
import { key } from '../../model/keys.ts'
import type { PostKind } from '../../model/kinds.ts'
import type { Values } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { inFoldersOf } from './draft-files.ts'
import { CATALOG_KEYS, type Listing, type PostRow } from './keys.ts'
import { Plan } from './reader.ts'

export type State = 'published' | 'unlisted' | 'uncommitted' | 'scheduled' | 'draft' | 'withheld' | 'broken'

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
}

/** What has no date comes first, then the newest, then pages. */
const timeOf = ({ kind, date }: Row): number =>
  kind === 'page' ? -Number.MAX_SAFE_INTEGER : date === null ? Number.MAX_SAFE_INTEGER : Date.parse(date)

export const OVERVIEW_ROWS = key<Row[]>('rows')

export function overviewOf(catalog: Values, plan: Plan, setting: Settings): Row[] {
  const pathOf = (source: string): string => childOf(setting('content'), source)
  const listings = (catalog.get(CATALOG_KEYS.listings) ?? []).filter(({ kind }) => kind === 'post' || kind === 'page')
  const planOf = (source: string): PostRow | undefined => plan.row(source)
  const isInHiddenFolder = inFoldersOf(
    listings.filter(({ source, draft }) => draft || planOf(source)?.label === 'scheduled').map(({ source }) => source),
  )
  const stateOf = ({ source, draft, unlisted }: Listing, planned?: PostRow): State => {
    if (draft) return 'draft'
    if (planned?.label === 'scheduled') return 'scheduled'
    if (!planned || isInHiddenFolder(source)) return 'withheld'
    return planned.label ? 'uncommitted' : unlisted ? 'unlisted' : 'published'
  }
  const rows = listings.map((listing): Row => {
    const { source, kind, title, slug, created } = listing
    const planned = planOf(source)
    const tags = listing.tags.length > 0 ? listing.tags : plan.listedTags(planned?.tags ?? []).map(({ name }) => name)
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
    }
  })
  for (const source of catalog.get(CATALOG_KEYS.broken) ?? []) {
    rows.push({
      state: 'broken',
      kind: 'post',
      date: null,
      title: nameOf(source),
      slug: slugify(nameOf(source)),
      tags: [],
      path: pathOf(source),
      url: null,
    })
  }
  return rows.sort((a, b) => timeOf(b) - timeOf(a) || compareText(a.path, b.path))
}
