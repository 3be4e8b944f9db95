// The template stage.
import { clockIn } from '../../base/dates/zone.ts'
import { parsePost } from '../../model/post.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Card, ListKind, ListPlan, PagePlan, PostPlan } from '../plan/model.ts'
import { cardIn, plannedFor, postIn, tagIn } from '../plan/planned.ts'
import { postVariable, sharedText, tagVariable } from './post-variables.ts'
import { renderView } from './variables.ts'
import { View } from './view.ts'

export async function renderPage(job: Job): Promise<string> {
  const [{ post: ref, tag, previous, next }, plan] = await plannedFor<PagePlan>(job, 'page')
  const card = cardIn(plan, ref)
  const { kind = 'post', place: canonical } = postIn(plan, card.source) as PostPlan
  const converted = `${treeOf(job.target).stages}/${card.source}.converted`
  const post = parsePost(await job.read(converted), converted)
  const view = await View.open(job, card.place, plan)
  const own = postVariable(view, card, post)
  return renderView(
    view,
    tag ? [`post.${tag}.liquid`, 'post.liquid'] : ['page.liquid'],
    {
      kind: () => kind,
      title: () => post.title,
      permalink: () => view.permalink(canonical),
      noindex: () => post.unlisted === true || card.label !== undefined,
    },
    {
      post: () => own,
      content: () => own.liquidMethodMissing('content'),
      tag: () => tag && tagVariable(view, tagIn(plan, tag)),
      previous: () => previous && postVariable(view, cardIn(plan, previous)),
      next: () => next && postVariable(view, cardIn(plan, next)),
    },
  )
}

const LIST_TEMPLATES: Record<ListKind, string> = {
  home: 'index',
  tag: 'index',
  tags: 'tags',
  archive: 'archive',
  404: '404',
  search: 'search',
}

function byYear(cards: readonly Card[], view: View): { year?: number; posts: unknown[] }[] {
  const years: { year?: number; posts: unknown[] }[] = []
  for (const card of cards) {
    const year =
      card.created === undefined
        ? undefined
        : clockIn(Date.parse(card.created), view.setting('timezone')).getUTCFullYear()
    if (years.length === 0 || years[years.length - 1].year !== year) years.push({ year, posts: [] })
    years[years.length - 1].posts.push(postVariable(view, card))
  }
  return years
}

export async function renderList(job: Job): Promise<string> {
  const [{ kind, place, tag, posts, number, newer, older }, plan] = await plannedFor<ListPlan>(job, 'list')
  const view = await View.open(job, place, plan)
  const cards = (): Card[] => posts.map((ref) => cardIn(plan, ref))
  const linkTo = (other: string | undefined): string | undefined => (other === undefined ? undefined : view.link(other))
  const title = (): string | undefined =>
    kind === 'home' || kind === 'tag' ? tag?.name : view.setting('words')[kind === '404' ? 'notFound' : kind]
  return renderView(
    view,
    [...(tag ? [`index.${tag.slug}.liquid`] : []), `${LIST_TEMPLATES[kind]}.liquid`],
    {
      kind: () => kind,
      title,
      number: () => number,
      newer: () => linkTo(newer),
      older: () => linkTo(older),
      noindex: () => kind === '404' || kind === 'search',
    },
    {
      posts: () => cards().map((card) => postVariable(view, card)),
      years: () => byYear(cards(), view),
      tag: () => tag && tagVariable(view, tag),
      content: () => (kind === 'home' && number === undefined ? sharedText(view, 'home') : undefined),
    },
  )
}
