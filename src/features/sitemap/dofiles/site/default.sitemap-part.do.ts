// One group of posts -> build/.site/sitemaps/GROUP.sitemap-part
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts, settingsOf } from 'redopress'
import { ALTERNATES, element, elementsOf, yearOf, YEARS } from '../../xml.ts'

export default async function sitemapPart(job: Job): Promise<string> {
  const announced = (await posts(job, { group: basename(job.base) })).filter(
    ({ kind, label, unlisted, url }) =>
      (kind === 'post' || kind === 'page') && !label && !unlisted && url !== '/404.html',
  )
  const isTranslated = (await settingsOf(job))('languages') !== undefined
  const alternates = isTranslated ? await job.value(`${job.base}.sitemap-alternates`, ALTERNATES) : undefined
  const years = new Map<number, [string, string][]>()
  for (const post of announced) {
    const year = yearOf(post)
    if (!years.has(year)) years.set(year, [])
    years.get(year)?.push([post.source, element('url', post.permalink, post.modified, alternates?.[post.source])])
  }
  return formatTable([...[...years].map(([year, all]) => [elementsOf(year), all] as const), [YEARS, [...years.keys()]]])
}
