// Repeats what the check found, in every run. It loads none of the code that finds it.
import { count } from '../../base/text/words.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, formatProblem } from '../../redo/system/errors.ts'
import { CHECK_KEYS } from './keys.ts'

export async function report(job: Job): Promise<void> {
  const found = await job.values(`${PUBLIC.site}/checked`)
  for (const warning of found.get(CHECK_KEYS.warnings) ?? []) {
    job.warn(formatProblem({ ...warning, message: `warning: ${warning.message}` }))
  }
  const errors = found.get(CHECK_KEYS.errors) ?? []
  if (errors.length > 0) throw new BuildError(errors)
  job.warn(`no broken link in ${count(found.get(CHECK_KEYS.pages) ?? 0, 'page')}`)
}
