// `redo preview`: the site with drafts and scheduled posts, in preview/. Its stages are in build/.preview/.
import { type Job, site } from 'redopress'

export default async function preview(job: Job): Promise<void> {
  job.always()
  await site.build(job, 'preview')
}
