// A post, or the index, as a page of gemtext.
import { formatDate } from '../../base/dates/format.ts'
import { absoluteUrl, fileAt, relativeUrl } from '../../base/links/urls.ts'
import { type Destination, resolveLinks } from '../../model/links.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { settingsOf, treeOf } from '../../model/tree.ts'
import type { Card } from '../../pipeline/plan/model.ts'
import { plannedFor } from '../../pipeline/plan/planned.ts'
import type { Job } from '../../redo/interface/job.ts'
import { htmlToGemtext, linkLine, textLine } from './gemtext.ts'
import { type GeminiPlan, geminiTarget, gemtextAt } from './plan.ts'

export async function gemtext(job: Job): Promise<string> {
  const [planned, plan] = await plannedFor<GeminiPlan>(job, 'gemini')
  const [tree, setting] = [treeOf(job.target), await settingsOf(job)]
  const here = 'card' in planned ? planned.card.place : ''
  const gemtextUrl = (place: string): string => relativeUrl(here, gemtextAt(place))
  const urlOf = (place: string): string => {
    if (!/\.html?$/.test(fileAt(place))) return relativeUrl(here, place)
    return place === '' || plan.get(`gemini:${geminiTarget(place, tree)}`)
      ? gemtextUrl(place)
      : absoluteUrl(setting('url'), place)
  }
  const read = async ({ source }: Card): Promise<Post> =>
    parsePost(await job.read(`${tree.stages}/${source}.converted`), source)
  const bodyOf = ({ source, body }: Post): string =>
    htmlToGemtext(
      resolveLinks(body, {
        source,
        place: here,
        isOwnPage: true,
        lookUp: (key) => plan.get<Destination>(key),
        siteUrl: () => setting('url'),
        urlOf,
      }),
    )
  const stampOf = ({ created, label }: Card): string[] => [
    ...(created ? [formatDate(Date.parse(created), '%F', { timezone: setting('timezone'), language: 'en' })] : []),
    ...(label ? [label.toUpperCase()] : []),
  ]
  const page = (title: string, ...parts: (string | undefined)[]): string =>
    `${[`# ${textLine(title).trim()}`, ...parts].filter(Boolean).join('\n\n')}\n`

  if ('card' in planned) {
    const post = await read(planned.card)
    const byline = textLine([...stampOf(planned.card), post.authors.join(', ')].filter(Boolean).join(' · '))
    return page(
      post.title,
      byline,
      post.link && linkLine(post.link, ''),
      bodyOf(post),
      here && linkLine(gemtextUrl(''), setting('title')),
    )
  }
  // A link whose label starts with a date is what Gemini clients subscribe to.
  const list = (cards: readonly Card[]): string =>
    cards.map((card) => linkLine(gemtextUrl(card.place), [...stampOf(card), card.title].join(' '))).join('\n')
  const home = plan.get<Card>('home')
  return page(
    setting('title'),
    textLine(setting('description') ?? ''),
    home && bodyOf(await read(home)),
    list(planned.posts),
    list(planned.pages),
  )
}
