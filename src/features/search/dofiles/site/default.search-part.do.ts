// Some groups of posts' .converted -> build/.site/search-parts/0.search-part
// Their fragments, which a result is shown from, and their words, in pieces.
// @private
import { basename } from 'node:path'
import { type Job, postGroups, posts } from 'redopress'
import { isHurried } from '../../hurry.ts'
import { layoutOf, PART_COUNT } from '../../keys.ts'
import { isSearched } from '../../pagefind.ts'
import { updatePart } from '../../part.ts'

export default async function searchPart(job: Job): Promise<string> {
  const kept = isHurried(job) ? job.previous() : undefined
  if (kept !== undefined) return kept
  const part = Number(basename(job.base))
  const count = (await job.value(layoutOf(job), PART_COUNT)) ?? 1
  const groups = (await postGroups(job)).filter((_, i) => i % count === part)
  const own = await Promise.all(groups.map((group) => posts(job, { group })))
  return updatePart(job, part, own.flat().filter(isSearched))
}
