// Every .plan-part and .answers-part, withheld -> build/.site/link-targets
// Where each link in a post leads, which posts link to each, and which are its translations.
// @private
import { languageCodesOf } from '../../src/model/config.ts'
import { treeOf } from '../../src/model/tree.ts'
import { placedFiles } from '../../src/pipeline/plan/file-places.ts'
import { gather, newestFirst, partsOfSite } from '../../src/pipeline/plan/gather.ts'
import { PART_KEYS, WITHHELD_KEYS, withheldTarget } from '../../src/pipeline/plan/keys.ts'
import { linkTargets, NAMES_KEY } from '../../src/pipeline/plan/link-targets.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function links(job: Job): Promise<string> {
  const parts = await partsOfSite(job)
  const linkers = await gather(job, parts, 'plan-part', PART_KEYS.linkers)
  const codes = await languageCodesOf(job)
  if (linkers.length === 0 && codes.length === 0) return ''
  linkers.sort((a, b) => newestFirst(a[0], b[0]))
  const withheld = await job.values(withheldTarget(treeOf(job.target)))
  return linkTargets(job, linkers, {
    names: await gather(job, parts, 'answers-part', NAMES_KEY),
    files: await placedFiles(job),
    codes,
    withheldFiles: withheld.get(WITHHELD_KEYS.files) ?? [],
  })
}
