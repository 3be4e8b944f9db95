// One group of posts -> build/.site/sitemaps/GROUP.sitemap-part
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts } from 'redopress'
import { element, elementsOf, yearOf, YEARS } from '../../xml.ts'

export default async function sitemapPart(job: Job): Promise<string> {
  const announced = (await posts(job, { group: basename(job.base) })).filter(
    ({ kind, label, unlisted, url }) =>
      (kind === 'post' || kind === 'page') && !label && !unlisted && url !== '/404.html',
  )
  const years = new Map<number, [string, string][]>()
  for (const post of announced) {
    const others = post.translations.filter(({ label }) => !label)
    const [year, alternates] = [yearOf(post), others.length > 0 ? [post, ...others] : []]
    if (!years.has(year)) years.set(year, [])
    years.get(year)?.push([post.source, element('url', post.permalink, post.modified, alternates)])
  }
  return formatTable([...[...years].map(([year, all]) => [elementsOf(year), all] as const), [YEARS, [...years.keys()]]])
}
