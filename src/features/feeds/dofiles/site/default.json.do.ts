// build/.site/feeds/site.entries -> build/.site/feeds/site.json
import type { Job } from 'redopress'
import type { FeedContents } from '../../entries.ts'
import { json } from '../../formats.ts'

export default async function jsonFeed(job: Job): Promise<string> {
  return json(JSON.parse(await job.read(`${job.base}.entries`)) as FeedContents)
}
