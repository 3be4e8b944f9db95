// all-claims, every claimed target -> build/.site/published
// Builds every claimed target. Only if all succeed does it touch the output folder. Lists the files there.
import { outputOf } from '../../src/model/config.ts'
import { treeOf } from '../../src/model/tree.ts'
import { PUBLISHED_FILES, routesTarget, stage } from '../../src/pipeline/deploy/publish.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function published(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const files = (await stage(job, tree)).map((route) => route[0])
  await job.ifchange(routesTarget(tree))
  const output = await outputOf(job, tree)
  await job.ifchange(files.map((path) => `${output}/${path}`))
  return new TableWriter().add(PUBLISHED_FILES, files).toString()
}
