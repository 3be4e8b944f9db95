// build/.site/feeds/site.entries -> build/.site/feeds/site.rss
import { type Job, site } from 'redopress'

export default async function rss(job: Job): Promise<string> {
  return site.feed('rss', await job.read(`${job.base}.entries`))
}
