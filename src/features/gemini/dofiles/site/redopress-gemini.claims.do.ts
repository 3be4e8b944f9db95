// The groups of posts -> build/.site/redopress-gemini.claims
// The index gives way to a page whose URL is the home page's.
// @private
import { formatTable, type Job, postGroups, siteFolder } from 'redopress'
import { claimFor } from '../../claims.ts'

export default async function geminiClaims(job: Job): Promise<string> {
  const parts = (await postGroups(job)).map((group) => `${siteFolder(job)}/gemini-parts/${group}.gemini.claims`)
  return formatTable([claimFor(job, '/', 'theme', {}), ['parts', parts]])
}
