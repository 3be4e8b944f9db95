// The names of the site's do files -> build/.site/idle-rules
// Those that may never run, each with the place where it belongs.
// @private
import { IDLE_KEY, idleRules } from '../../src/pipeline/claims/idle-rules.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function idle(job: Job): Promise<string> {
  return new TableWriter().add(IDLE_KEY, await idleRules(job)).toString()
}
