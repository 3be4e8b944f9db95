import { urlOfPlace } from '../../base/links/urls.ts'
import type { Claim } from '../../model/claim.ts'
import { settingsOf } from '../../model/config.ts'
import { column } from '../../model/keys.ts'
import { partOfJob, partTarget } from '../../model/parts.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { pageTarget, PART_KEYS } from '../plan/keys.ts'

/** Claims a URL for each page of the posts in the job's part, and for each of their `outputs`. */
export async function claimPosts(job: Job, claim: (url: string, claim: Claim) => unknown): Promise<void> {
  const tree = treeOf(job.target)
  const content = (await settingsOf(job))('content')
  const part = await job.values(partTarget(tree, partOfJob(job), 'plan-part'))
  const files = new Map<string, string>()
  for (const page of part.get(PART_KEYS.pages) ?? []) {
    const target = pageTarget(tree, page)
    const file = childOf(content, page.source)
    // One file's name with its tag can spell another's.
    if (files.has(target)) {
      const message = `its page and that of ${files.get(target)} would both be built as ${target}; rename one file`
      throw new BuildError({ file, message })
    }
    files.set(target, file)
    claim(urlOfPlace(page.place), { target, rank: 'source', line: page.line, file })
  }
  for (const [source, outputs = {}] of Object.entries(part.get(column(PART_KEYS.post, 'outputs')) ?? {})) {
    for (const [suffix, place] of Object.entries(outputs)) {
      claim(urlOfPlace(place), { target: `${tree.stages}/${source}.${suffix}`, file: childOf(content, source) })
    }
  }
}
