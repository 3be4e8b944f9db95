import type { Job } from '../redo/job.ts'
import { settingsOf } from '../site/tree.ts'

/** Sends the output folder to the `deploy` setting, if there is one. */
export async function send(job: Job): Promise<void> {
  const destination = (await settingsOf(job))('deploy')
  if (destination !== undefined) await (await import('./deploy.ts')).send(job, destination)
}
