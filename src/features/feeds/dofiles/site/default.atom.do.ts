// build/.site/feeds/site.entries -> build/.site/feeds/site.atom
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { atom } from '../../formats.ts'

export const format = (entries: string): string => atom(JSON.parse(entries) as FeedContents)

export default async function atomFeed(job: Job): Promise<string> {
  return job.compute(format, await job.read(`${job.base}.entries`))
}
