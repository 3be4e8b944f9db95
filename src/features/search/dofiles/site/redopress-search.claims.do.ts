// search, every .search-summary -> build/.site/redopress-search.claims
// Only the index knows which files it has.
// @private
import { type Claim, formatTable, type Job, languages, siteFolder } from 'redopress'
import { FILES, indexOf, PART_COUNT, summaryOf } from '../../keys.ts'

export default async function searchClaims(job: Job): Promise<string> {
  const folder = siteFolder(job)
  const partCount = (await job.value(indexOf(job), PART_COUNT)) ?? 0
  const tables = [indexOf(job), ...Array.from({ length: partCount }, (_, part) => summaryOf(job, part))]
  const paths = (await Promise.all(tables.map((table) => job.value(table, FILES)))).flatMap((own) => own ?? [])
  return formatTable([
    ['/search.html', { target: `${folder}/lists/search.html.list`, rank: 'generated' }],
    ...(await languages(job))
      .slice(1)
      .map(({ code, root }): [string, Claim] => [
        `${root}search.html`,
        { target: `${folder}/search-pages/${code}.search-page`, rank: 'generated' },
      ]),
    ...paths.map((path): [string, Claim] => [`/${path}`, { target: `${folder}/${path}.indexed`, rank: 'generated' }]),
  ])
}
