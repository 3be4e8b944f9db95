// build/.site/feeds/site.entries -> build/.site/feeds/site.json
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { json } from '../../formats.ts'

export const format = (entries: string): string => json(JSON.parse(entries) as FeedContents)

export default async function jsonFeed(job: Job): Promise<string> {
  return job.compute(format, await job.read(`${job.base}.entries`))
}
