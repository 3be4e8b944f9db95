// `redo deploy`: brings public/ up to date, then sends it to the `deploy` setting.
import { type Job, site } from 'redopress'

export default async function deploy(job: Job): Promise<void> {
  job.always()
  await job.ifchange('all')
  await site.send(job)
}
