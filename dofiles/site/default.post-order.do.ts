// The .plan-parts that have a share in it -> build/.site/orders/NAME.post-order
// The listed posts, all posts, or those of one list, newest first. A tag's order also has each post's neighbours.
// @private
import { member } from '../../src/model/keys.ts'
import { treeOf } from '../../src/model/tree.ts'
import { gather, newestFirst } from '../../src/pipeline/plan/gather.ts'
import { ORDER_KEYS, PART_KEYS, PLAN_KEYS, planTarget, WHOLE_ORDER } from '../../src/pipeline/plan/keys.ts'
import type { Job } from '../../src/redo/interface/job.ts'
import { TableWriter } from '../../src/redo/tables/tables.ts'

export default async function postOrder(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const name = job.base.slice(`${tree.site}/orders/`.length)
  const isTag = /^(?:@[^/]+\/)?tags\//.test(name)
  const parts = await job.value(
    planTarget(tree),
    name === WHOLE_ORDER ? PLAN_KEYS.parts : member(PLAN_KEYS.tally(name), 'parts'),
  )
  const timed = await gather(job, parts ?? [], 'plan-part', PART_KEYS.order(name))
  const sources = timed.sort(newestFirst).map((post) => post[1])
  const table = new TableWriter().add(ORDER_KEYS.sources, sources)
  for (let i = 0; isTag && i < sources.length; i++) {
    table.add(ORDER_KEYS.neighbours(sources[i]), [sources[i + 1] ?? null, i > 0 ? sources[i - 1] : null])
  }
  if (timed.some((post) => post.length > 2)) {
    timed.sort((a, b) => (a[2] ?? Number.MAX_VALUE) - (b[2] ?? Number.MAX_VALUE))
    table.add(ORDER_KEYS.hasWeights, true).add(
      ORDER_KEYS.byWeight,
      timed.map((post) => post[1]),
    )
  }
  return table.toString()
}
