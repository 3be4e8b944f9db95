// all-claims, every .pages-part -> build/.site/routes
// Removes the outputs that have lost their claim, and lists what each output is a copy of.
// Every output depends on this, so the list is on disk before any file that it names.
import { outputOf } from '../../src/model/config.ts'
import { partTarget } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { formatOrigins, looseRoutes, wholeParts } from '../../src/pipeline/claims/keys.ts'
import { PAGES_KEYS } from '../../src/pipeline/claims/pages.ts'
import { refuseBadInput } from '../../src/pipeline/deploy/publish.ts'
import { unclaimedFiles } from '../../src/pipeline/deploy/removal.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function routes(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  await refuseBadInput(job, tree)
  const output = await outputOf(job, tree)
  let table = ''
  for (const part of await wholeParts(job)) {
    table += (await job.value(partTarget(tree, part, 'pages-part'), PAGES_KEYS.origins)) ?? ''
  }
  table += formatOrigins(await looseRoutes(job), output)
  for (const path of unclaimedFiles(job, output, table)) job.remove(path)
  return table
}
