// What the plan says of the whole site, from what its parts say of themselves.
import { compareText, count } from '../../base/text/words.ts'
import type { Settings } from '../../model/config.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import { newestFirst } from './gather.ts'
import { PLAN_KEYS, type TagShare, type Timed } from './keys.ts'
import { joinShares } from './part.ts'
import { placeOfTag } from './places.ts'

/** `shares` has those of each part. */
export function addTags(table: TableWriter, shares: ReadonlyMap<string, readonly TagShare[]>, setting: Settings): void {
  const tags = new Map<string, [TagShare, parts: string[]]>()
  for (const [part, ofPart] of shares) {
    for (const share of ofPart) {
      const [sum, parts = []] = tags.get(share.slug) ?? []
      tags.set(share.slug, [joinShares(sum, share), share.count > 0 ? [...parts, part] : parts])
    }
  }
  const listed: string[] = []
  for (const [slug, [{ name, count, labelled, oldest }, parts]] of [...tags].sort(([a], [b]) => compareText(a, b))) {
    if (count > 0) listed.push(slug)
    table.add(PLAN_KEYS.tag(slug), {
      name,
      slug,
      place: placeOfTag(slug, setting),
      isUnlisted: count === 0 || undefined,
    })
    table.add(PLAN_KEYS.tally(slug), { count, isLabelled: labelled === count, source: oldest[1], parts })
  }
  table.add(PLAN_KEYS.tags, listed)
}

/** Of two texts for one place, the older is shown. */
export function addFixtures(table: TableWriter, fixtures: [role: string, post: Timed][]): void {
  const sources = fixtures.sort((a, b) => newestFirst(a[1], b[1])).map(([role, [, source]]) => [role, source] as const)
  const pages = sources.filter(([role]) => role === PLAN_KEYS.pages).map(([, source]) => source)
  table.add(PLAN_KEYS.pages, pages.sort(compareText))
  for (const [role, source] of new Map(sources)) if (role !== PLAN_KEYS.pages) table.add(role, source)
}

export function uncommittedNotices(uncommitted: Timed[], setting: Settings): Problem[] {
  const [first, ...others] = uncommitted.sort(newestFirst)
  if (!first) return []
  const who = others.length === 0 ? 'it is' : `it and ${count(others.length, 'other post')} are`
  const result = 'labelled DRAFT and left out of feeds and the sitemap'
  const message = `${who} not committed and undated, so ${result}; commit, or add a date`
  return [{ file: childOf(setting('content'), first[1]), message }]
}
