// N.plan-part -> build/.site/parts/N.part.claims
// Claims a URL for each page of one part's posts, and for each of their `outputs`.
// @private
import { urlOfPlace } from '../../src/base/links/urls.ts'
import type { Claim } from '../../src/model/claim.ts'
import { settingsOf } from '../../src/model/config.ts'
import { column, rows } from '../../src/model/keys.ts'
import { partOfJob, partTarget } from '../../src/model/parts.ts'
import { treeOf } from '../../src/model/tree.ts'
import { PART_KEYS } from '../../src/pipeline/plan/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { childOf } from '../../src/redo/system/names.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function partClaims(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const content = (await settingsOf(job))('content')
  const part = await job.values(partTarget(tree, partOfJob(job), 'plan-part'))
  const table = new TableWriter()
  const claim = (place: string, source: string, rest: Claim): unknown =>
    table.add(urlOfPlace(place), { ...rest, file: childOf(content, source) })
  for (const [target, { place, source, line }] of Object.entries(part.get(rows(PART_KEYS.page)) ?? {})) {
    claim(place, source, { target, rank: 'source', line })
  }
  for (const [source, outputs = {}] of Object.entries(part.get(column(PART_KEYS.post, 'outputs')) ?? {})) {
    for (const [suffix, place] of Object.entries(outputs)) {
      claim(place, source, { target: `${tree.stages}/${source}.${suffix}` })
    }
  }
  return table.toString()
}
