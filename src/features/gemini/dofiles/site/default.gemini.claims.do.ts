// One group of posts -> build/.site/gemini-parts/GROUP.gemini.claims
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts } from 'redopress'
import { claimFor, hasGemtext } from '../../claims.ts'

export default async function groupClaims(job: Job): Promise<string> {
  const shown = (await posts(job, { group: basename(job.base) })).filter(hasGemtext)
  return formatTable(
    shown.map(({ source, url, created, label }) => claimFor(job, url, 'generated', { source, url, created, label })),
  )
}
