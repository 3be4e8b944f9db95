// N.catalog-part, withheld -> build/.site/parts/N.plan-part
// The pages and URLs of one part's posts. A page or a list depends on the posts that it shows.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { partOfJob } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { WITHHELD_KEYS, withheldTarget } from '../../src/pipeline/plan/keys.ts'
import { PartPlanner } from '../../src/pipeline/plan/part.ts'
import { shownListings } from '../../src/pipeline/plan/withheld.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function planPart(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const [shown, withheld] = await shownListings(job)
  const scheduled = new Set(await job.value(withheldTarget(tree), WITHHELD_KEYS.scheduled(partOfJob(job))))
  const planner = new PartPlanner(await settingsOf(job))
  for (const listing of shown) planner.add(listing, scheduled.has(listing.source))
  for (const listing of [...shown, ...withheld]) planner.warnOf(listing)
  return planner.toString()
}
