// Each post's state, from the tables of the preview, which has every post.
import { absoluteUrl } from '../../base/links/urls.ts'
import { compareText } from '../../base/text/words.ts'
import type { PostKind } from '../../model/kinds.ts'
import { nameOf, slugify } from '../../model/slugs.ts'
import type { Listing } from '../../pipeline/plan/catalog.ts'
import type { PostPlan, TagCard } from '../../pipeline/plan/model.ts'
import { inFoldersOf } from '../../pipeline/plan/visibility.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Table } from '../../redo/tables/tables.ts'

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

export function overview(config: Table, catalog: Table, plan: Table): Row[] {
  const pathOf = (source: string): string => childOf(config.get('content') as string, source)
  const listings = (catalog.get('listings') as Listing[]).filter(({ kind }) => kind === 'post' || kind === 'page')
  const planOf = (source: string): PostPlan | undefined => plan.get(`post:${source}`) as PostPlan | undefined
  const isInHiddenFolder = inFoldersOf(
    listings.filter(({ source, draft }) => draft || planOf(source)?.label === 'scheduled').map(({ source }) => source),
  )
  const stateOf = ({ source, draft, unlisted }: Listing, planned?: PostPlan): State => {
    if (draft) return 'draft'
    if (planned?.label === 'scheduled') return 'scheduled'
    if (!planned || isInHiddenFolder(source)) return 'withheld'
    return planned.label ? 'uncommitted' : unlisted ? 'unlisted' : 'published'
  }
  const rows = listings.map((listing): Row => {
    const { source, kind, title, slug, created } = listing
    const planned = planOf(source)
    const tags =
      listing.tags.length > 0
        ? listing.tags
        : (planned?.tags.map((tag) => (plan.get(`tag:${tag}`) as TagCard).name) ?? [])
    const url = planned ? absoluteUrl(config.get('url') as string, planned.place) : null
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
  for (const source of catalog.get('broken') as string[]) {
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
