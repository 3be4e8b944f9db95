import { treeOf } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import type { Card, CardRef, PostPlan, TagCard } from './model.ts'

export const sourceOf = (ref: CardRef): string => (typeof ref === 'string' ? ref : ref[0])

export const postIn = (plan: Values, source: string): PostPlan | undefined => plan.get<PostPlan>(`post:${source}`)

export const tagIn = (plan: Values, slug: string): TagCard => plan.get(`tag:${slug}`) as TagCard

export function cardIn(plan: Values, ref: CardRef): Card {
  const source = sourceOf(ref)
  const { title, place, created, link, label } = postIn(plan, source) as PostPlan
  return { source, title, place: typeof ref === 'string' ? place : ref[1], created, link, label }
}

/** The value that the plan holds for this job's target. */
export async function plannedFor<T>(job: Job, kind: string): Promise<[planned: T, plan: Values]> {
  const plan = await job.values(`${treeOf(job.target).site}/plan`)
  const planned = plan.get<T>(`${kind}:${job.target}`)
  if (planned === undefined) {
    throw new BuildError({
      message: `redo: the site has no ${kind} ${job.target}; check the name against the posts and their tags`,
    })
  }
  return [planned, plan]
}
