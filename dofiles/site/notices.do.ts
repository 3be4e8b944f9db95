// config, sources, each .history, withheld, plan, link-targets, all-claims -> build/.site/notices
// The warnings that every run repeats until they are mended. Those that are given only once come from `surprises`.
import { NOTICES } from '../../src/model/keys.ts'
import { CONFIG, PUBLIC, SOURCES, treeOf } from '../../src/model/tree.ts'
import { historyTables } from '../../src/pipeline/augment/post-history.ts'
import { claimsTarget, takenOffers } from '../../src/pipeline/claims/keys.ts'
import { linksTarget, planTarget, withheldTarget } from '../../src/pipeline/plan/keys.ts'
import { SOURCE_KEYS } from '../../src/pipeline/sources/keys.ts'
import { missingTemplates } from '../../src/pipeline/template/templates.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { formatWarnings } from '../../src/redo/system/errors.ts'

export default async function notices(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const tables = [CONFIG, SOURCES, withheldTarget(tree), planTarget(tree), linksTarget(tree), claimsTarget(tree)]
  if ((await job.value(SOURCES, SOURCE_KEYS.surprises))?.length) await job.ifchange(`${PUBLIC.site}/surprises`)
  let warnings = ''
  for (const table of [...tables, ...(await historyTables(job))]) {
    warnings += formatWarnings((await job.value(table, NOTICES)) ?? [])
  }
  warnings += formatWarnings((await takenOffers(job, tree))?.get(NOTICES) ?? [])
  return warnings + formatWarnings(await missingTemplates(job))
}
