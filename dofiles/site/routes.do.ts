// all-claims -> build/.site/routes
// Removes the outputs that have lost their claim, and lists what each output is a copy of.
// Every output depends on this, so the list is on disk before any file that it names.
import { outputOf } from '../../src/model/config.ts'
import { treeOf } from '../../src/model/tree.ts'
import { refuseBadInput, routesOf } from '../../src/pipeline/deploy/publish.ts'
import { ownedFiles } from '../../src/pipeline/deploy/removal.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatTable } from '../../src/redo/tables/tables.ts'

export default async function routes(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  await refuseBadInput(job, tree)
  const output = await outputOf(job, tree)
  const origins = new Map<string, string>()
  for (const route of await routesOf(job, tree)) origins.set(`${output}/${route[0]}`, route[1])
  for (const path of ownedFiles(job, tree, output)) if (!origins.has(path)) job.remove(path)
  return formatTable(origins)
}
