// What the plan says of the whole site, from what its parts say of themselves.
import { posix } from 'node:path'
import { compareText, count } from '../../base/text/words.ts'
import type { Settings } from '../../model/config.ts'
import { rootOf } from '../../model/languages.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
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
      const [sum, parts = []] = tags.get(share.id) ?? []
      tags.set(share.id, [joinShares(sum, share), share.count > 0 ? [...parts, part] : parts])
    }
  }
  const slugs = new Map<string, string[]>()
  for (const [id, [{ name, count, labelled, oldest }, parts]] of [...tags].sort(([a], [b]) => compareText(a, b))) {
    const [folder, slug] = [folderOf(id), posix.basename(id)]
    const [isTag, edition] = /^(?:@([^/]+)\/)?tags$/.exec(folder) ?? []
    const place = isTag ? rootOf(edition) + placeOfTag(slug, setting) : ''
    if (count > 0) (slugs.get(folder) ?? slugs.set(folder, []).get(folder))?.push(slug)
    table.add(PLAN_KEYS.tag(id), { name, slug, place, isUnlisted: count === 0 || undefined })
    table.add(PLAN_KEYS.tally(id), { count, isLabelled: count > 0 && labelled === count, source: oldest[1], parts })
  }
  for (const [folder, inFolder] of slugs) table.add(PLAN_KEYS.slugs(folder), inFolder)
}

/** Of two texts for one place, the older is shown. */
export function addFixtures(table: TableWriter, fixtures: [role: string, post: Timed][]): void {
  const sources = fixtures.sort((a, b) => newestFirst(a[1], b[1])).map(([role, [, source]]) => [role, source] as const)
  for (const [role, source] of new Map(sources)) {
    const all = (): string[] => sources.flatMap(([each, page]) => (each === role ? [page] : [])).sort(compareText)
    table.add(role, posix.basename(role) === PLAN_KEYS.pages ? all() : source)
  }
}

export function uncommittedNotices(uncommitted: Timed[], setting: Settings): Problem[] {
  const [first, ...others] = uncommitted.sort(newestFirst)
  if (!first) return []
  const who = others.length === 0 ? 'it is' : `it and ${count(others.length, 'other post')} are`
  const result = 'labelled DRAFT and left out of feeds and the sitemap'
  const message = `${who} not committed and undated, so ${result}; commit, or add a date`
  return [{ file: childOf(setting('content'), first[1]), message }]
}
