// routes, sources -> build/.site/tidied
// Removes the stages that the site no longer needs. Lists the claimed ones that only this list would show to be such.
// @private
import { treeOf } from '../../src/model/tree.ts'
import { looseRoutes } from '../../src/pipeline/claims/keys.ts'
import { listedIn, mayServeCommand, orphanedStages } from '../../src/pipeline/deploy/removal.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function tidied(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const targets = (await looseRoutes(job)).map((route) => route[1])
  for (const path of await orphanedStages(job, tree, listedIn(job, job.target))) job.remove(path)
  return formatTable(targets.filter((target) => mayServeCommand(target, tree)).map((target) => [target, true]))
}
