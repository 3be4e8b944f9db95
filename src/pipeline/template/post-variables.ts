// A post and a tag as templates see them. docs/themes.md lists the fields for their authors.
import { posix } from 'node:path'
import { isMap } from '../../base/fields/fields.ts'
import { linksIn } from '../../base/links/scan.ts'
import { decodePercents, encodePlace, urlOfPlace } from '../../base/links/urls.ts'
import { escapeHtml, textOf } from '../../base/text/html.ts'
import { inEdition, rootOf } from '../../model/languages.ts'
import { resolveLinks, withUnknownNamesAsTyped } from '../../model/links.ts'
import { parsePost, type Post } from '../../model/post.ts'
import { convertedOf } from '../../model/tree.ts'
import { claims } from '../claims/keys.ts'
import { placeOfFile } from '../plan/file-places.ts'
import { LINK_KEYS, type PostRow, TAG_ORDERS, type TagCard } from '../plan/keys.ts'
import { lazyList } from '../plan/lazy-list.ts'
import { orderOf, tagAt } from '../plan/published.ts'
import { type Card, lookUpIn } from '../plan/reader.ts'
import { sourceAt } from '../sources/source.ts'
import { forTemplate } from './added-values.ts'
import { Html, Lazy } from './drops.ts'
import { headingsOf, minutesFor, openingOf, startOf, wordCountOf } from './extracts.ts'
import { NOT_A_PATH, type View } from './view.ts'

const FROM_HEADER = new Set(['slug', 'authors', 'modified', 'id', 'unlisted', 'revisions', 'params'])

/** What a feature gave, as a template should see it. */
export const added = (view: View, value: unknown): unknown =>
  forTemplate(value, (source) => postVariable(view, view.plan.card(source)))

/** The posts of a list, of which a page depends on those that it reads. With a tag, each leads to its page there. */
export async function listVariable(view: View, id: string, tag?: string): Promise<unknown[]> {
  const { slice, count } = await orderOf(view.plan, id)
  return lazyList({
    slice: (start, end) => slice(start, end).map((source) => postVariable(view, view.plan.card(source, tag))),
    count,
  })
}

export function tagVariable(view: View, { name, slug, place }: TagCard, edition: string | undefined): Lazy {
  return new Lazy((key) => {
    if (key === 'name') return name
    if (key === 'slug') return slug
    if (key === 'url') return view.link(place)
    if (key === 'permalink') return view.permalink(place)
    if (key === 'count') return tagAt(view.plan, slug, edition).count || undefined
    if (key === 'posts') return listVariable(view, inEdition(edition, TAG_ORDERS + slug), slug)
    return added(view, view.additions.tag.get(key)?.(tagAt(view.plan, slug, edition), view.page))
  }, name)
}

/** `depth` counts from 1, whichever level the author began at. */
function contentsOf(html: string): object[] {
  const headings = headingsOf(html)
  const levels = [...new Set(headings.map(({ level }) => level))].sort()
  return headings.map(({ level, id, title }) => ({ level, id, title, depth: levels.indexOf(level) + 1 }))
}

/** The picture that the front matter names, as a file beside the post or a path in the site: its place, or its address. */
function namedPicture(
  view: View,
  { params = {}, source, path: unlocalised = source }: Post,
): string | Promise<string | undefined> | undefined {
  const typed = params.image ?? params.cover ?? params.images
  const named: unknown = Array.isArray(typed) ? typed[0] : typed
  const path = isMap(named) ? (named.image ?? named.path) : named
  if (typeof path !== 'string' || path === '') return undefined
  if (NOT_A_PATH.test(path)) return path
  const folders = path.startsWith('/') ? ['.'] : [posix.dirname(source), posix.dirname(unlocalised), '.']
  return claims(view.job).then(async ({ at }) => {
    for (const folder of new Set(folders)) {
      const place = await placeOfFile(view.job, posix.join(folder, decodePercents(path)))
      if (at(urlOfPlace(place))) return place
    }
    return undefined
  })
}

function imageUrlOf(view: View, post: Post): unknown {
  const found = namedPicture(view, post)
  if (found === undefined) return addedField(view, post.source, 'imageUrl')
  return found instanceof Promise ? found.then((place) => place && view.permalink(place)) : found
}

/** An `<img>` for a list: the picture that the front matter names, or else the first in the post. */
async function pictureOf(view: View, post: Post): Promise<Html | undefined> {
  const named = await namedPicture(view, post)
  const first = (): string | undefined =>
    linksIn(post.body).find(({ tag, attribute }) => tag === 'img' && attribute === 'src')?.url
  const url = named === undefined ? first() : NOT_A_PATH.test(named) ? named : urlOfPlace(named)
  if (url === undefined) return undefined
  const html = await shownIn(
    view,
    `<img src="${escapeHtml(url)}" alt="" loading="lazy">`,
    post.source,
    view.plan.row(post.source).place,
    false,
  )
  // A withheld file has lost its address.
  return html.valueOf().includes(' src=') ? html : undefined
}

type Shown = Html | Promise<Html>

/** A post's HTML, with links that work from the view's page. `place` is the post's own. */
function shownIn(view: View, html: string, source: string, place: string, isOwnPage: boolean): Shown {
  let shown: string | Promise<string> = resolveLinks(html, {
    source,
    place,
    isOwnPage,
    lookUp: lookUpIn(view.links, source, view.edition),
    siteUrl: () => view.setting('url'),
    urlOf: (to) => view.link(to),
  })
  for (const transform of view.additions.shown) {
    shown = typeof shown === 'string' ? transform(shown, view.page) : shown.then((each) => transform(each, view.page))
  }
  return typeof shown === 'string' ? new Html(shown) : shown.then((each) => new Html(each))
}

const asRead = (view: View, html: string): string =>
  withUnknownNamesAsTyped(html, (key) => view.links.get(LINK_KEYS.destination(key)))

type BodyField = (post: Post, show: (html: string) => Shown, view: View) => unknown

const FROM_BODY = new Map<string, BodyField>([
  ['content', ({ body }, show) => show(body)],
  ['summary', summaryOf],
  ['description', ({ summary, body }, _show, view) => summary ?? (textOf(asRead(view, startOf(body))) || undefined)],
  ['wordCount', ({ body }) => wordCountOf(body)],
  ['readingTime', ({ body }) => minutesFor(wordCountOf(body))],
  ['toc', ({ body }, _show, view) => contentsOf(asRead(view, body))],
  ['imageUrl', (post, _show, view) => imageUrlOf(view, post)],
])

function summaryOf({ summary, body }: Post, show: (html: string) => Shown): Shown | undefined {
  if (summary !== undefined) return new Html(`<p>${escapeHtml(summary)}</p>`)
  const opening = openingOf(body)
  return opening === '' ? undefined : show(opening)
}

async function readConverted(view: View, source: string): Promise<Post> {
  const target = convertedOf(view.plan.tree, source)
  return parsePost(await view.job.read(target), target)
}

async function inRepository({ job }: View, pattern: string, source: string): Promise<string | undefined> {
  const owner = (await sourceAt(job, source))?.owner
  return owner && pattern.split('{path}').join(encodePlace(owner.path))
}

/** A field that came after the first release, and so yields to front matter of its name. */
function addedField(view: View, source: string, key: string): unknown {
  if (key === 'picture') return readConverted(view, source).then((post) => pictureOf(view, post))
  if (key === 'outputs') {
    const outputs = Object.entries(view.plan.row(source).outputs ?? {})
    return outputs.length > 0 ? Object.fromEntries(outputs.map(([name, place]) => [name, view.link(place)])) : undefined
  }
  return added(view, view.additions.post.get(key)?.(view.publishedPost(source), view.page))
}

function fieldBeyondCard(view: View, source: string, key: string, own?: Post): unknown {
  if (key === 'sourceUrl' || key === 'historyUrl') {
    const pattern = view.setting(key)
    return pattern && inRepository(view, pattern, source)
  }
  const { plan } = view
  const planned = (): PostRow => plan.row(source)
  if (key === 'permalink') return view.permalink(planned().place)
  if (key === 'kind') return planned().kind ?? 'post'
  if (key === 'tags') {
    const { tags, edition } = planned()
    return plan.listedTags(tags, edition).map((tag) => tagVariable(view, tag, edition))
  }
  if (key === 'backlinks') {
    return (view.links.get(LINK_KEYS.backlinks(source)) ?? []).map((each) => postVariable(view, plan.card(each)))
  }

  const fromBody = FROM_BODY.get(key)
  if (fromBody) {
    const read = (post: Post): unknown =>
      fromBody(post, (html) => shownIn(view, html, post.source, planned().place, own !== undefined), view)
    return own ? read(own) : readConverted(view, source).then(read)
  }
  const fromHeader = (name: string): Promise<unknown> => view.job.value(convertedOf(view.plan.tree, source), name)
  if (FROM_HEADER.has(key)) return own ? own[key as keyof Post] : fromHeader(key)
  const pick = (params: unknown): unknown =>
    isMap(params) && Object.hasOwn(params, key) ? params[key] : addedField(view, source, key)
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

/** The HTML of `index.*`, of a section's text or of a block. Its `#links` stay on the page that shows it. */
export function sharedText(view: View, source: string | undefined): Promise<Html> | undefined {
  const show = (post: Post): Shown =>
    shownIn(view, post.body, post.source, post.kind === 'section' ? view.place : rootOf(view.edition), true)
  return source === undefined ? undefined : readConverted(view, source).then(show)
}
