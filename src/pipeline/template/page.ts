// The template stage.
import { inEdition } from '../../model/languages.ts'
import { parsePost, templateOf } from '../../model/post.ts'
import { convertedOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { ORDER_KEYS, orderTarget, TAG_ORDERS } from '../plan/keys.ts'
import { showsRows } from '../plan/post-fields.ts'
import { pageRowOf } from '../plan/reader.ts'
import { postVariable, tagVariable } from './post-variables.ts'
import { renderView } from './variables.ts'
import { View } from './view.ts'

export async function renderPage(job: Job): Promise<string> {
  const page = await pageRowOf(job, job.target)
  if (!page) {
    throw new BuildError({
      message: `redo: the site has no page ${job.target}; check the name against the posts and their tags`,
    })
  }
  const { source, place, tag } = page
  showsRows.add(job)
  const view = await View.open(job, { place, source, kind: tag ? 'post' : 'page' })
  const { plan, edition } = view
  const { kind = 'post', place: canonical, title, created, link, label, unlisted } = plan.row(source)
  const converted = convertedOf(plan.tree, source)
  const post = parsePost(await job.read(converted), converted)
  const template = templateOf(post)
  const own = postVariable(view, { source, title, place, created, link, label }, post)
  const order =
    tag && !unlisted ? await job.values(orderTarget(plan.tree, inEdition(edition, TAG_ORDERS + tag))) : undefined
  const neighbour = (side: 0 | 1): unknown => {
    const other = order?.get(ORDER_KEYS.neighbours(source))?.[side]
    return other ? postVariable(view, plan.card(other, tag)) : undefined
  }
  return renderView(
    view,
    [...(template ? [template] : []), ...(tag ? [`post.${tag}.liquid`, 'post.liquid'] : ['page.liquid'])],
    {
      kind: () => kind,
      title: () => post.title,
      permalink: () => view.permalink(canonical),
      noindex: () => post.unlisted === true || label !== undefined,
    },
    {
      post: () => own,
      content: () => own.liquidMethodMissing('content'),
      tag: () => tag && tagVariable(view, plan.tag(tag, edition), edition),
      previous: () => neighbour(0),
      next: () => neighbour(1),
    },
  )
}
