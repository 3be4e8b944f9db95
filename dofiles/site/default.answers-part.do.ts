// N.names-part, wanted-links -> build/.site/parts/N.answers-part
// Those of one part's names that some link uses. A new post that nothing links to changes nothing here.
// @private
import { partOfJob } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { gather } from '../../src/pipeline/plan/gather.ts'
import { NAMES_KEY, WANTED_KEYS, wantedAmong, wantedTarget } from '../../src/pipeline/plan/link-targets.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function answersPart(job: Job): Promise<string> {
  const wanted = await job.value(wantedTarget(treeOf(job.target)), WANTED_KEYS.links)
  const names = await gather(job, [partOfJob(job)], 'names-part', NAMES_KEY)
  return new TableWriter().add(NAMES_KEY, wantedAmong(names, new Set(wanted))).toString()
}
