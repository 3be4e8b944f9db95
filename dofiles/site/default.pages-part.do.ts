// N.plan-part -> build/.site/parts/N.pages-part
// One part's claims, checked and summed up, so that no table of the whole site has to go through them.
// @private
import { outputOf, settingsOf } from '../../src/model/config.ts'
import { CONFIG_FILE } from '../../src/model/settings/layout.ts'
import { treeOf } from '../../src/model/tree.ts'
import { formatOrigins, type Route } from '../../src/pipeline/claims/keys.ts'
import { claimPosts } from '../../src/pipeline/claims/of-posts.ts'
import { isPage, marksOf, PAGES_KEYS } from '../../src/pipeline/claims/pages.ts'
import { ClaimsReader } from '../../src/pipeline/claims/read.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function pagesPart(job: Job): Promise<string> {
  const reader = new ClaimsReader(job, (await settingsOf(job))('output'))
  await claimPosts(job, (url, claim) => reader.add(url, claim, CONFIG_FILE))
  const { wishes, problems } = reader
  const areAllPages = wishes.every(({ output, rank }) => rank === 'source' && isPage(output))
  const routes = wishes.map(({ output, target }): Route => [output, target])
  return new TableWriter()
    .add(PAGES_KEYS.isPlain, areAllPages && problems.length === 0)
    .add(PAGES_KEYS.marks, marksOf(wishes))
    .add(PAGES_KEYS.routes, routes)
    .add(PAGES_KEYS.origins, formatOrigins(routes, await outputOf(job, treeOf(job.target))))
    .toString()
}
