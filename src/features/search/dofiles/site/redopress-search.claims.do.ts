// search -> build/.site/redopress-search.claims
// The files' names hold hashes of the index, so only the index can give them.
// @private
import { type Claim, formatTable, type Job, languages, siteFolder } from 'redopress'
import { FILES, indexOf } from '../../keys.ts'

export default async function searchClaims(job: Job): Promise<string> {
  const folder = siteFolder(job)
  const paths = (await job.value(indexOf(job), FILES)) ?? []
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
