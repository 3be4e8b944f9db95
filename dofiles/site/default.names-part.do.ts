// N.catalog-part, N.plan-part, withheld, wanted-links -> build/.site/parts/N.names-part
// The paths, titles and URLs by which a link may name one part's posts.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { column } from '../../src/model/keys.ts'
import { partOfJob, partTarget } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { PART_KEYS, WITHHELD_KEYS, withheldTarget } from '../../src/pipeline/plan/keys.ts'
import {
  NAMES_KEY,
  namesOfShown,
  namesOfWithheld,
  WANTED_KEYS,
  wantedTarget,
} from '../../src/pipeline/plan/link-targets.ts'
import { shownListings } from '../../src/pipeline/plan/withheld.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function namesPart(job: Job): Promise<string> {
  const [tree, part, setting] = [treeOf(job.target), partOfJob(job), await settingsOf(job)]
  const [shown, read] = await shownListings(job)
  const places = (await job.value(partTarget(tree, part, 'plan-part'), column(PART_KEYS.post, 'place'))) ?? {}
  const withheld = (await job.value(withheldTarget(tree), WITHHELD_KEYS.posts(part))) ?? []
  const hasWikiLinks = (await job.value(wantedTarget(tree), WANTED_KEYS.hasWikiLinks)) ?? false
  const listings = new Map(read.map((listing) => [listing.source, listing]))
  const names = [
    ...shown.map((listing) => namesOfShown(listing, places[listing.source], setting, hasWikiLinks)),
    ...withheld.map((source) => namesOfWithheld(source, listings.get(source), setting)),
  ]
  return new TableWriter().add(NAMES_KEY, names).toString()
}
