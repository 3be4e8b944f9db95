// `redo dry-run`: brings public/ up to date, then lists what `redo deploy` would send and remove.
import { type Job, site } from 'redopress'

export default async function dryRun(job: Job): Promise<void> {
  job.always()
  await job.ifchange('all')
  await site.send(job, { dryRun: true })
}
