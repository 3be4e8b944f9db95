// Repeats what the check found, in every run. It loads none of the code that finds it.
import { BuildError, formatProblem, type Problem } from '../redo/errors.ts'
import type { Job } from '../redo/job.ts'
import { PUBLIC } from '../site/tree.ts'
import { count } from '../text/words.ts'

export async function report(job: Job): Promise<void> {
  const found = await job.values(`${PUBLIC.site}/checked`)
  for (const warning of found.get<Problem[]>('warnings') ?? []) {
    job.warn(formatProblem({ ...warning, message: `warning: ${warning.message}` }))
  }
  const errors = found.get<Problem[]>('errors') ?? []
  if (errors.length > 0) throw new BuildError(errors)
  job.warn(`no broken link in ${count(found.get<number>('pages') ?? 0, 'page')}`)
}
