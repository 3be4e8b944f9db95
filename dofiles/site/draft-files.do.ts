// sources, folder-rules, the text of each withheld post -> build/.site/draft-files
// The files that are private, and those that are unless something published uses them.
// @private
import { draftFilesOf } from '../../src/pipeline/plan/draft-files.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function draftFiles(job: Job): Promise<string> {
  return draftFilesOf(job)
}
