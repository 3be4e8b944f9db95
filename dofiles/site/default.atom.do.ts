// build/.site/feeds/site.entries -> build/.site/feeds/site.atom
import { type Job, site } from 'redopress'

export default async function atom(job: Job): Promise<string> {
  return site.feed('atom', await job.read(`${job.base}.entries`))
}
