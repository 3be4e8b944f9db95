// One group of posts -> build/.site/sitemaps/GROUP.sitemap-part
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts } from 'redopress'
import { element, ELEMENTS } from '../../xml.ts'

export default async function sitemapPart(job: Job): Promise<string> {
  const announced = (await posts(job, { group: basename(job.base) })).filter(
    ({ kind, label, unlisted, url }) =>
      (kind === 'post' || kind === 'page') && !label && !unlisted && url !== '/404.html',
  )
  const elements = announced.map((post) => {
    const others = post.translations.filter(({ label }) => !label)
    return [post.source, element('url', post.permalink, post.modified, others.length > 0 ? [post, ...others] : [])]
  })
  return formatTable({ [ELEMENTS]: Object.fromEntries(elements) })
}
