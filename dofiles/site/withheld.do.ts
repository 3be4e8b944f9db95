// sources, every .catalog-part -> build/.site/withheld
// The posts and files that are not published.
// @private
import { SOURCES } from '../../src/model/tree.ts'
import { gather, partsOfSite } from '../../src/pipeline/plan/gather.ts'
import { CATALOG_KEYS } from '../../src/pipeline/plan/keys.ts'
import { withheldOf } from '../../src/pipeline/plan/withheld.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function withheld(job: Job): Promise<string> {
  const reluctant = await gather(job, await partsOfSite(job), 'catalog-part', CATALOG_KEYS.reluctant)
  return withheldOf(job, await job.values(SOURCES), reluctant)
}
