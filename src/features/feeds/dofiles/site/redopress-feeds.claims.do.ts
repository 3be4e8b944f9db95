// The tags -> build/.site/redopress-feeds.claims
// @private
import { type Claim, formatTable, type Job, siteFolder, tags } from 'redopress'
import type { FeedOf } from '../../entries.ts'

export default async function feedClaims(job: Job): Promise<string> {
  const feeds = (name: string, data: FeedOf, formats: readonly string[]): [string, Claim<FeedOf>][] =>
    formats.map((format) => [
      `${data.url}feed.${format}`,
      { target: `${siteFolder(job)}/feeds/${name}.${format}`, rank: 'generated', data },
    ])
  return formatTable([
    ...feeds('site', { url: '/' }, ['atom', 'rss', 'json']),
    ...(await tags(job)).flatMap(({ url, slug, name }) =>
      feeds(`tags/${slug}`, { url, tag: { slug, name } }, ['atom', 'rss']),
    ),
  ])
}
