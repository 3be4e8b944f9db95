// N.plan-part -> build/.site/parts/N.part.claims
// The claims of one part's posts. It is made only for a part that cannot be published whole.
// @private
import { claimPosts } from '../../src/pipeline/claims/of-posts.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function partClaims(job: Job): Promise<string> {
  const table = new TableWriter()
  await claimPosts(job, (url, claim) => table.add(url, claim))
  return table.toString()
}
