import { settingsOf } from '../../model/config.ts'
import type { Job } from '../../redo/interface/job.ts'

/** Sends the output folder to the `deploy` setting, if there is one. A dry run only says what would change there. */
export async function send(job: Job, { dryRun = false }: { dryRun?: boolean } = {}): Promise<void> {
  const setting = await settingsOf(job)
  const destination = setting('deploy')
  if (destination !== undefined) await (await import('./deploy.ts')).sendTo(job, destination, dryRun)
  else if (dryRun) job.warn('dry run: site.yaml has no "deploy" setting, so nothing would be sent')
  else job.warn(`the site is built in ${setting('output')}/, and nothing was sent, as there is no "deploy" setting`)
}
