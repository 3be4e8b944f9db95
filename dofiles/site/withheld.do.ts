// sources, every .catalog-part, draft-files, every .uses-part -> build/.site/withheld
// The posts and files that are not published.
// @private
import { withheldOf } from '../../src/pipeline/plan/withheld.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function withheld(job: Job): Promise<string> {
  return withheldOf(job)
}
