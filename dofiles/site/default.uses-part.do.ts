// draft-files, the text of one part's published posts -> build/.site/parts/N.uses-part
// Which files of withheld posts they use too. It is built only while there are such files.
// @private
import { usesOfPart } from '../../src/pipeline/plan/file-uses.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function usesPart(job: Job): Promise<string> {
  return usesOfPart(job)
}
