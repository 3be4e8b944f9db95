// all-claims, every claimed target -> build/.site/origins
// Builds every page for `redo check`, without touching the output folder, and says where each lies.
import { PUBLIC } from '../../src/model/tree.ts'
import { ORIGIN_KEYS } from '../../src/pipeline/check/keys.ts'
import { looseRoutes, pageRoutes } from '../../src/pipeline/claims/keys.ts'
import { stage } from '../../src/pipeline/deploy/publish.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function origins(job: Job): Promise<string> {
  await stage(job, PUBLIC)
  const routes = (await pageRoutes(job)).concat(await looseRoutes(job))
  const table = new TableWriter().add(ORIGIN_KEYS.routes, routes)
  for (const [output, from] of routes) table.add(ORIGIN_KEYS.from(output), from)
  return table.toString()
}
