// sources -> build/.site/surprises
// The files that the author has been told about. Making it tells of the new ones.
// @private
import { mentionSurprises } from '../../src/pipeline/sources/surprises.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function surprises(job: Job): Promise<string> {
  return mentionSurprises(job)
}
