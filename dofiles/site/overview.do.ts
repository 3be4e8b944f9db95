// catalog, plan -> build/.site/overview
// The state and the URL of each post, for `redopress list`.
// @private
import { settingsOf } from '../../src/model/config.ts'
import { treeOf } from '../../src/model/tree.ts'
import { OVERVIEW_ROWS, overviewOf } from '../../src/pipeline/plan/overview.ts'
import { Plan } from '../../src/pipeline/plan/reader.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function overview(job: Job): Promise<string> {
  const catalog = await job.values(`${treeOf(job.target).site}/catalog`)
  return new TableWriter()
    .add(OVERVIEW_ROWS, overviewOf(catalog, await Plan.open(job), await settingsOf(job)))
    .toString()
}
