// all-claims, every claimed target -> build/.site/published
// Builds every claimed target. Only if all succeed does it touch the output folder. Lists the files there.
import { treeOf } from '../../src/model/tree.ts'
import { fileRoutes, offeredRoutes, publishedParts } from '../../src/pipeline/claims/keys.ts'
import { publish, PUBLISHED_FILES, routesTarget, stage } from '../../src/pipeline/deploy/publish.ts'
import { scaffoldOutput } from '../../src/pipeline/deploy/scaffold.ts'
import { gather } from '../../src/pipeline/plan/gather.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

// Another thread finds it here.
export { makeFolders } from '../../src/pipeline/deploy/scaffold.ts'

export default async function published(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const putFoldersInPlace = await stage(job, tree, scaffoldOutput)
  await job.ifchange(routesTarget(tree))
  putFoldersInPlace?.()
  const pages = await gather(job, await publishedParts(job), 'published-part', PUBLISHED_FILES)
  const others = await publish(job, (await fileRoutes(job)).concat(await offeredRoutes(job)))
  return new TableWriter().add(PUBLISHED_FILES, pages.concat(others)).toString()
}
