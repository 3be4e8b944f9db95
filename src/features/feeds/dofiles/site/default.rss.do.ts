// build/.site/feeds/site.entries -> build/.site/feeds/site.rss
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { rss } from '../../formats.ts'

export default async function rssFeed(job: Job): Promise<string> {
  return rss(JSON.parse(await job.read(`${job.base}.entries`)) as FeedContents)
}
