// `redo check`: reports broken links, anchors and images. It uses no network, and leaves public/ as it is.
import { type Job, site } from 'redopress'

export default async function check(job: Job): Promise<void> {
  job.always()
  await site.check(job)
}
