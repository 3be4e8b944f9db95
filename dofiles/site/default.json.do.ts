// build/.site/feeds/site.entries -> build/.site/feeds/site.json
import { type Job, site } from 'redopress'

export default async function json(job: Job): Promise<string> {
  return site.feed('json', await job.read(`${job.base}.entries`))
}
