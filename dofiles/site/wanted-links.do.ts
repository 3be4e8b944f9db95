// Every .plan-part -> build/.site/wanted-links
// Each path, title and URL that some post links to.
// @private
import { gather, partsOfSite } from '../../src/pipeline/plan/gather.ts'
import { PART_KEYS } from '../../src/pipeline/plan/keys.ts'
import { WANTED_KEYS } from '../../src/pipeline/plan/link-targets.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function wantedLinks(job: Job): Promise<string> {
  const linkers = await gather(job, await partsOfSite(job), 'plan-part', PART_KEYS.linkers)
  const links = [...new Set(linkers.flatMap((linker) => linker[1]))].sort()
  const hasWikiLinks = links.some((link) => link.startsWith('name:'))
  return new TableWriter().add(WANTED_KEYS.links, links).add(WANTED_KEYS.hasWikiLinks, hasWikiLinks).toString()
}
