// Every .plan-part -> build/.site/plan
// What spans the parts: the tags, the menu's pages and the blocks.
import { compareText } from '../../src/base/text/words.ts'
import { settingsOf } from '../../src/model/config.ts'
import { NOTICES } from '../../src/model/keys.ts'
import { gather, partsOfSite } from '../../src/pipeline/plan/gather.ts'
import { CATALOG_KEYS, PART_KEYS, PLAN_KEYS, type TagShare } from '../../src/pipeline/plan/keys.ts'
import { repeatedIdNotices } from '../../src/pipeline/plan/repeated-ids.ts'
import { addFixtures, addTags, uncommittedNotices } from '../../src/pipeline/plan/summary.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function plan(job: Job): Promise<string> {
  const [parts, setting] = [await partsOfSite(job), await settingsOf(job)]
  const table = new TableWriter().add(PLAN_KEYS.parts, parts)
  addFixtures(table, await gather(job, parts, 'plan-part', PART_KEYS.fixtures))
  const shares = new Map<string, TagShare[]>()
  for (const part of parts) shares.set(part, await gather(job, [part], 'plan-part', PART_KEYS.tags))
  addTags(table, shares, setting)
  const warnings = await gather(job, parts, 'plan-part', NOTICES)
  const uncommitted = await gather(job, parts, 'plan-part', PART_KEYS.uncommitted)
  return table
    .add(PART_KEYS.templates, await gather(job, parts, 'plan-part', PART_KEYS.templates))
    .add(PLAN_KEYS.broken, await gather(job, parts, 'catalog-part', CATALOG_KEYS.broken))
    .add(NOTICES, [
      ...warnings.sort((a, b) => compareText(a.file ?? '', b.file ?? '')),
      ...uncommittedNotices(uncommitted, setting),
      ...(await repeatedIdNotices(job)),
    ])
    .toString()
}
