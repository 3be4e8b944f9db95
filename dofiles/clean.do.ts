// `redo clean`: removes what was generated, and no file that someone else put among it.
import { type Job, site } from 'redopress'

export default async function clean(job: Job): Promise<void> {
  job.always()
  await site.clean(job)
}
