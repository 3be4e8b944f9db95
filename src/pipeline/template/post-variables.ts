// A post and a tag as templates see them. docs/themes.md lists the fields for their authors.
import { posix } from 'node:path'
import { isMap } from '../../base/fields/fields.ts'
import { decodePercents, encodePlace, fileAt } from '../../base/links/urls.ts'
import { escapeHtml, textOf } from '../../base/text/html.ts'
import { describeImages } from '../../features/images/markup.ts'
import type { ImageSize } from '../../features/images/names.ts'
import { type Destination, resolveLinks, withUnknownNamesAsTyped } from '../../model/links.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { treeOf } from '../../model/tree.ts'
import type { Card, PostPlan, TagCard } from '../plan/model.ts'
import { cardIn, postIn, tagIn } from '../plan/planned.ts'
import { sourceAt } from '../sources/source.ts'
import { Html, Lazy } from './drops.ts'
import { headingsOf, minutesFor, openingOf, wordCountOf } from './extracts.ts'
import { NOT_A_PATH, type View } from './view.ts'

const FROM_HEADER = new Set(['slug', 'authors', 'modified', 'id', 'unlisted', 'revisions', 'params'])

type CountedTag = TagCard & { readonly count?: number }

export function tagVariable(view: View, { name, slug, place, count }: CountedTag): Lazy {
  return new Lazy((key) => {
    if (key === 'name') return name
    if (key === 'slug') return slug
    if (key === 'url') return view.link(place)
    if (key === 'permalink') return view.permalink(place)
    if (key === 'atom' || key === 'rss') return view.link(`${place}feed.${key}`)
    if (key === 'count') return count ?? view.plan.get<CountedTag[]>('tags')?.find((tag) => tag.slug === slug)?.count
    return undefined
  }, name)
}

/** `depth` counts from 1, whichever level the author began at. */
function contentsOf(html: string): object[] {
  const headings = headingsOf(html)
  const levels = [...new Set(headings.map(({ level }) => level))].sort()
  return headings.map((heading) => ({ ...heading, depth: levels.indexOf(heading.level) + 1 }))
}

/** The picture that the front matter names, as a file beside the post or a path in the site. */
function imageUrlOf(view: View, { params = {}, source }: Post): string | undefined {
  const named = [params.image ?? params.cover ?? params.images].flat()[0]
  const path = isMap(named) ? (named.image ?? named.path) : named
  if (typeof path !== 'string') return undefined
  if (NOT_A_PATH.test(path)) return path
  const place = (path.startsWith('/') ? ['.'] : [posix.dirname(source), '.'])
    .map((folder) => posix.join(folder, decodePercents(path)))
    .find((each) => view.plan.get(`copy:${each}`))
  return place && view.permalink(place)
}

function withImages(view: View, html: string): string {
  if (!/<img\s/i.test(html) || !view.setting('images')) return html
  const folder = encodePlace(posix.dirname(fileAt(view.place)))
  const placeAt = (url: string): string =>
    view.hasAbsoluteLinks ? url.replace(view.setting('url'), '') : posix.join(folder, url)
  return describeImages(html, (url) => view.plan.get<ImageSize>(`image:${decodePercents(placeAt(url))}`))
}

/** A post's HTML, with links that work from the view's page. `place` is the post's own. */
function shownIn(view: View, html: string, source: string, place: string, isOwnPage: boolean): string {
  const resolved = resolveLinks(html, {
    source,
    place,
    isOwnPage,
    lookUp: (key) => view.plan.get<Destination>(key),
    siteUrl: () => view.setting('url'),
    urlOf: (to) => view.link(to),
  })
  return withImages(view, resolved)
}

const asRead = (view: View, html: string): string =>
  withUnknownNamesAsTyped(html, (key) => view.plan.get<Destination>(key))

type BodyField = (post: Post, show: (html: string) => string, view: View) => unknown

const FROM_BODY = new Map<string, BodyField>([
  ['content', ({ body }, show) => new Html(show(body))],
  ['summary', summaryOf],
  ['description', ({ summary, body }, _show, view) => summary ?? (textOf(asRead(view, openingOf(body))) || undefined)],
  ['wordCount', ({ body }) => wordCountOf(body)],
  ['readingTime', ({ body }) => minutesFor(wordCountOf(body))],
  ['toc', ({ body }, _show, view) => contentsOf(asRead(view, body))],
  ['imageUrl', (post, _show, view) => imageUrlOf(view, post)],
])

function summaryOf({ summary, body }: Post, show: (html: string) => string): Html | undefined {
  const html = summary === undefined ? show(openingOf(body)) : `<p>${escapeHtml(summary)}</p>`
  return html === '' ? undefined : new Html(html)
}

const convertedOf = ({ job }: View, source: string): string => `${treeOf(job.target).stages}/${source}.converted`

async function readConverted(view: View, source: string): Promise<Post> {
  const target = convertedOf(view, source)
  return parsePost(await view.job.read(target), target)
}

async function inRepository({ job }: View, pattern: string, source: string): Promise<string | undefined> {
  const owner = (await sourceAt(job, source))?.owner
  return owner && pattern.split('{path}').join(encodePlace(owner.path))
}

function fieldBeyondCard(view: View, source: string, key: string, own?: Post): unknown {
  if (key === 'sourceUrl' || key === 'historyUrl') {
    const pattern = view.setting(key)
    return pattern && inRepository(view, pattern, source)
  }
  const { plan } = view
  const planned = (): PostPlan => postIn(plan, source) as PostPlan
  if (key === 'permalink') return view.permalink(planned().place)
  if (key === 'kind') return planned().kind ?? 'post'
  if (key === 'tags') return planned().tags.map((slug) => tagVariable(view, tagIn(plan, slug)))
  if (key === 'backlinks') {
    return (plan.get<string[]>(`backlinks:${source}`) ?? []).map((each) => postVariable(view, cardIn(plan, each)))
  }

  const fromBody = FROM_BODY.get(key)
  if (fromBody) {
    const read = (post: Post): unknown =>
      fromBody(post, (html) => shownIn(view, html, post.source, planned().place, own !== undefined), view)
    return own ? read(own) : readConverted(view, source).then(read)
  }
  const fromHeader = (name: string): Promise<unknown> => view.job.value(convertedOf(view, source), name)
  if (FROM_HEADER.has(key)) return own ? own[key as keyof Post] : fromHeader(key)
  const pick = (params: unknown): unknown => (isMap(params) && Object.hasOwn(params, key) ? params[key] : undefined)
  return own ? pick(own.params) : fromHeader('params').then(pick)
}

/** `own` is given for the post that the page is about. For others, anything beyond the card is fetched on demand. */
export function postVariable(view: View, card: Card, own?: Post): Lazy {
  // These come first, because lists ask for them thousands of times.
  return new Lazy((key) => {
    if (key === 'title') return own?.title ?? card.title
    if (key === 'created' || key === 'link' || key === 'label' || key === 'source') return card[key]
    return key === 'url' ? view.link(card.place) : fieldBeyondCard(view, card.source, key, own)
  }, card.title)
}

/** The HTML of `index.*` or of a block, by its key in the plan. Its `#links` stay on the page that shows it. */
export function sharedText(view: View, key: string): Promise<Html> | undefined {
  const card = view.plan.get<Card>(key)
  const show = ({ body, source }: Post): Html => new Html(shownIn(view, body, source, '', true))
  return card && readConverted(view, card.source).then(show)
}
