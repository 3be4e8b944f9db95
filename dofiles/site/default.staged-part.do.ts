// N.pages-part -> build/.site/parts/N.staged-part
// Builds one part's pages. It holds nothing, so that an edit stops here.
// @private
import { routesOfPart } from '../../src/pipeline/claims/keys.ts'
import { partOfJob } from '../../src/model/parts.ts'
import { internalsOf } from '../../src/redo/interface/internals.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { dependencyFailed } from '../../src/redo/system/errors.ts'

export default async function stagedPart(job: Job): Promise<string> {
  internalsOf(job).ignoreDisk()
  const pages = (await routesOfPart(job, partOfJob(job))).map((route) => route[1])
  if ((await job.fingerprints(pages)).includes(undefined)) throw dependencyFailed()
  return ''
}
