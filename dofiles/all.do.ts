// `redo`: brings public/ up to date.
import { type Job, site } from 'redopress'

export default async function all(job: Job): Promise<void> {
  job.always()
  await site.build(job, 'public')
}
