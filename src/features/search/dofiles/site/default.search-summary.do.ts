// .search-part -> build/.site/search-parts/0.search-summary
// The part without its files, so that what spans the site need not read them.
// @private
import { formatTable, type Job } from 'redopress'
import { FILES, SHELVES } from '../../keys.ts'

export default async function searchSummary(job: Job): Promise<string> {
  const part = await job.values(`${job.base}.search-part`)
  return formatTable({ [FILES]: part.get(FILES), [SHELVES]: part.get(SHELVES) })
}
