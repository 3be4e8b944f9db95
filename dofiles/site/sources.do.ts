// content/, static/ -> build/.site/sources
// Which files are posts, which are copied, and which repository owns each.
import { settingsOf } from '../../src/model/config.ts'
import { sortFiles } from '../../src/pipeline/sources/sources.ts'
import type { Job } from '../../src/redo/interface/job.ts'

export default async function sources(job: Job): Promise<string> {
  const setting = await settingsOf(job)
  return sortFiles(job, setting('content'))
}
