import { urlOfPlace } from '../../base/links/urls.ts'
import type { Claim } from '../../model/claim.ts'
import { settingsOf } from '../../model/config.ts'
import { column, rows } from '../../model/keys.ts'
import { partOfJob, partTarget } from '../../model/parts.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { PART_KEYS } from '../plan/keys.ts'

/** Claims a URL for each page of the posts in the job's part, and for each of their `outputs`. */
export async function claimPosts(job: Job, claim: (url: string, claim: Claim) => unknown): Promise<void> {
  const tree = treeOf(job.target)
  const content = (await settingsOf(job))('content')
  const part = await job.values(partTarget(tree, partOfJob(job), 'plan-part'))
  const pages = part.get(rows(PART_KEYS.page)) ?? {}
  for (const target of Object.keys(pages)) {
    const { place, source, line } = pages[target]
    claim(urlOfPlace(place), { target, rank: 'source', line, file: childOf(content, source) })
  }
  for (const [source, outputs = {}] of Object.entries(part.get(column(PART_KEYS.post, 'outputs')) ?? {})) {
    for (const [suffix, place] of Object.entries(outputs)) {
      claim(urlOfPlace(place), { target: `${tree.stages}/${source}.${suffix}`, file: childOf(content, source) })
    }
  }
}
