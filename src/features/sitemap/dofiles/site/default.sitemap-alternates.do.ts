// One group's translations -> build/.site/sitemaps/GROUP.sitemap-alternates
// They lie in any group, and an edit leaves them as they are. Only a site of several languages has this target.
// @private
import { basename } from 'node:path'
import { formatTable, type Job, posts } from 'redopress'
import { type Alternate, ALTERNATES } from '../../xml.ts'

export default async function sitemapAlternates(job: Job): Promise<string> {
  const alternates: Record<string, Alternate[]> = {}
  for (const post of await posts(job, { group: basename(job.base) })) {
    const others = post.translations.filter(({ label }) => !label)
    if (others.length === 0) continue
    alternates[post.source] = [post, ...others].map(({ language, permalink }) => ({ language, permalink }))
  }
  return formatTable({ [ALTERNATES]: alternates })
}
