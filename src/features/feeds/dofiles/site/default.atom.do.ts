// build/.site/feeds/site.entries -> build/.site/feeds/site.atom
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { atom } from '../../formats.ts'

export default async function atomFeed(job: Job): Promise<string> {
  return atom(JSON.parse(await job.read(`${job.base}.entries`)) as FeedContents)
}
