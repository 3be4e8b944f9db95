import { urlOfPlace } from '../../base/links/urls.ts'
import type { Claim } from '../../model/claim.ts'
import { settingsOf } from '../../model/config.ts'
import { column } from '../../model/keys.ts'
import { partOfJob, partTarget } from '../../model/parts.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { pageTarget, PART_KEYS } from '../plan/keys.ts'

/** Claims a URL for each page of the posts in the job's part, and for each of their `outputs`. */
export async function claimPosts(job: Job, claim: (url: string, claim: Claim) => unknown): Promise<void> {
  const tree = treeOf(job.target)
  const content = (await settingsOf(job))('content')
  const part = await job.values(partTarget(tree, partOfJob(job), 'plan-part'))
  for (const page of part.get(PART_KEYS.pages) ?? []) {
    const { place, source, line } = page
    claim(urlOfPlace(place), { target: pageTarget(tree, page), rank: 'source', line, file: childOf(content, source) })
  }
  for (const [source, outputs = {}] of Object.entries(part.get(column(PART_KEYS.post, 'outputs')) ?? {})) {
    for (const [suffix, place] of Object.entries(outputs)) {
      claim(urlOfPlace(place), { target: `${tree.stages}/${source}.${suffix}`, file: childOf(content, source) })
    }
  }
}
