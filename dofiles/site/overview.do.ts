// catalog, plan -> build/.site/overview
// The state and the URL of each post, and why it is withheld, for `redopress list`.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { SOURCES, treeOf } from '../../src/model/tree.ts'
import { OVERVIEW_ROWS, overviewOf } from '../../src/pipeline/plan/overview.ts'
import { Plan } from '../../src/pipeline/plan/reader.ts'
import { withheldPosts } from '../../src/pipeline/plan/withheld-posts.ts'
import { SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function overview(job: Job): Promise<string> {
  const catalog = await job.values(`${treeOf(job.target).site}/catalog`)
  const withheld = await withheldPosts(job, false)
  const copies = (await job.value(SOURCES, SOURCE_KEYS.copies)) ?? []
  return new TableWriter()
    .add(OVERVIEW_ROWS, overviewOf(catalog, await Plan.open(job), await settingsOf(job), { withheld, copies }))
    .toString()
}
