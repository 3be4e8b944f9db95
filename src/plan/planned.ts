import { BuildError } from '../redo/errors.ts'
import type { Job, Values } from '../redo/job.ts'
import { treeOf } from '../site/tree.ts'

/** The value that the plan holds for this job's target. */
export async function plannedFor<T>(job: Job, kind: string): Promise<[planned: T, plan: Values]> {
  const plan = await job.values(`${treeOf(job.target).site}/plan`)
  const planned = plan.get<T>(`${kind}:${job.target}`)
  if (planned === undefined) throw new BuildError({ message: `redo: the site has no ${kind} ${job.target}; check the name against the posts and their tags` })
  return [planned, plan]
}
