// The .converted of one part's posts -> build/.site/parts/N.catalog-part
// Each post's title, date, tags and links. Editing a body leaves its listing as it was.
// @private
import { isDraftPath } from '../../src/model/kinds.ts'
import { partOfJob } from '../../src/model/parts.ts'
import { SOURCES, treeOf } from '../../src/model/tree.ts'
import { catalogOf } from '../../src/pipeline/plan/catalog.ts'
import { SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function catalogPart(job: Job): Promise<string> {
  const sources = (await job.value(SOURCES, SOURCE_KEYS.part(partOfJob(job)))) ?? []
  // What lies in drafts/ is not even parsed: it may be in any state.
  return catalogOf(job, treeOf(job.target).isPreview ? sources : sources.filter((source) => !isDraftPath(source)))
}
