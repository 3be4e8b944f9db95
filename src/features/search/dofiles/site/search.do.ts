// Every listed post's and page's .converted -> build/.site/search
// All of pagefind's files, as one value each.
import { formatTable, type Job, posts, siteFolder } from 'redopress'
import { FILES } from '../../keys.ts'
import { indexFiles } from '../../pagefind.ts'

export default async function search(job: Job): Promise<string> {
  // The preview server asks again, without this, once a browser wants the index.
  if (siteFolder(job).includes('/.preview/') && job.env('REDOPRESS_HURRY')) return job.previous() ?? ''
  const searched = (await posts(job, { all: true })).filter(
    ({ kind, unlisted, draft, label, url }) =>
      (kind === 'post' || kind === 'page') && !unlisted && !draft && label !== 'scheduled' && url !== '/404.html',
  )
  const index = await indexFiles(job, searched.reverse())
  return formatTable([[FILES, index.map(([path]) => path)], ...index])
}
