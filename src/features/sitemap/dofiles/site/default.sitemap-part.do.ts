// One group of posts -> build/.site/sitemaps/GROUP.sitemap-part
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts } from 'redopress'
import { element, ELEMENTS } from '../../xml.ts'

export default async function sitemapPart(job: Job): Promise<string> {
  const announced = (await posts(job, { group: basename(job.base) })).filter(
    ({ kind, label, unlisted, url }) => kind !== 'home' && !label && !unlisted && url !== '/404.html',
  )
  const elements = announced.map(({ source, permalink, modified }) => [source, element('url', permalink, modified)])
  return formatTable({ [ELEMENTS]: Object.fromEntries(elements) })
}
