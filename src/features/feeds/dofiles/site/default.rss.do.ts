// build/.site/feeds/site.entries -> build/.site/feeds/site.rss
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { rss } from '../../formats.ts'

export const format = (entries: string): string => rss(JSON.parse(entries) as FeedContents)

export default async function rssFeed(job: Job): Promise<string> {
  return job.compute(format, await job.read(`${job.base}.entries`))
}
