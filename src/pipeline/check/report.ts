// Repeats what the check found, in every run. It loads none of the code that finds it.
import { count } from '../../base/text/words.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, formatProblem, type Problem } from '../../redo/system/errors.ts'

export async function report(job: Job): Promise<void> {
  const found = await job.values(`${PUBLIC.site}/checked`)
  for (const warning of found.get<Problem[]>('warnings') ?? []) {
    job.warn(formatProblem({ ...warning, message: `warning: ${warning.message}` }))
  }
  const errors = found.get<Problem[]>('errors') ?? []
  if (errors.length > 0) throw new BuildError(errors)
  job.warn(`no broken link in ${count(found.get<number>('pages') ?? 0, 'page')}`)
}
