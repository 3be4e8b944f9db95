// The groups of posts -> build/.site/redopress-cards.claims
// @private
import { formatTable, type Job, postGroups, siteFolder } from 'redopress'

export default async function cardClaims(job: Job): Promise<string> {
  return formatTable({
    parts: (await postGroups(job)).map((group) => `${siteFolder(job)}/card-parts/${group}.cards.claims`),
  })
}
