// Git -> build/.site/site.history
// One value per file, from one pass over the log and afterwards from new commits only, which are appended.
import { history } from '../../src/pipeline/augment/history.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function gitHistory(job: Job): Promise<string | Uint8Array> {
  return history(job)
}
