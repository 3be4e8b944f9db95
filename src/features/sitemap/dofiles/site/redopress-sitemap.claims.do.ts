// Whether the posts fit in one file -> build/.site/redopress-sitemap.claims
// @private
import { type Claim, formatTable, type Job, posts, siteFolder } from 'redopress'
import { POSTS_PER_FILE, type Sitemap } from '../../xml.ts'

export default async function sitemapClaims(job: Job): Promise<string> {
  const all = await posts(job, { all: true })
  let count = 1
  // From the oldest, which a new post leaves where they are.
  while (all.at(-count * POSTS_PER_FILE - 1)) count++
  const claim = (name: string, data: Sitemap): [string, Claim<Sitemap>] => [
    `/${name}.xml`,
    { target: `${siteFolder(job)}/sitemaps/${name}.sitemap`, rank: 'generated', data },
  ]
  const files = Array.from({ length: count > 1 ? count : 0 }, (_, index) => claim(`sitemap-${index + 1}`, { index }))
  return formatTable([
    claim('sitemap', count > 1 ? { files: files.map(([url]) => url) } : { index: 0 }),
    ...files,
    ['/robots.txt', { target: `${siteFolder(job)}/robots`, rank: 'generated' }],
  ])
}
