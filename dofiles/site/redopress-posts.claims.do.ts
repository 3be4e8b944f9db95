// sources -> build/.site/redopress-posts.claims
// The posts' claims, which are in parts.
// @private
import { partTarget } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { partsOfSite } from '../../src/pipeline/plan/gather.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function postClaims(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  return formatTable({ parts: (await partsOfSite(job)).map((part) => partTarget(tree, part, 'part.claims')) })
}
