// Every .catalog-part -> build/.site/catalog
// The whole catalogue in one table, for commands. No build needs it.
import { compareText } from '../../src/base/text/words.ts'
import { gather, partsOfSite } from '../../src/pipeline/plan/gather.ts'
import { CATALOG_KEYS } from '../../src/pipeline/plan/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function catalog(job: Job): Promise<string> {
  const parts = await partsOfSite(job)
  const listings = await gather(job, parts, 'catalog-part', CATALOG_KEYS.listings)
  listings.sort((a, b) => compareText(a.source, b.source))
  return new TableWriter()
    .add(CATALOG_KEYS.broken, await gather(job, parts, 'catalog-part', CATALOG_KEYS.broken))
    .add(
      CATALOG_KEYS.sources,
      listings.map(({ source }) => source),
    )
    .add(CATALOG_KEYS.listings, listings)
    .toString()
}
