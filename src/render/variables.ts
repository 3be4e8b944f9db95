// What templates see. docs/themes.md lists it for their authors.
import { posix } from 'node:path'
import type { Config } from '../config/config.ts'
import { directionOf } from '../config/words.ts'
import { parsePost, type Post } from '../content/post.ts'
import type { Source } from '../content/sources.ts'
import { isMap } from '../data/fields.ts'
import { describeImages } from '../images/markup.ts'
import type { ImageSize } from '../images/names.ts'
import { type Destination, resolveLinks } from '../links/resolve.ts'
import { absoluteUrl, decodePercents, encodePlace, fileAt, placeOf, relativeUrl, rootFrom } from '../links/urls.ts'
import type { Card, PostPlan, TagCard } from '../plan/model.ts'
import { cardIn, postIn, tagIn } from '../plan/planned.ts'
import type { Job, Values } from '../redo/job.ts'
import { type Settings, settingsOf, SOURCES, TEMPLATES, type Tree, treeOf } from '../site/tree.ts'
import { escapeHtml, textOf } from '../text/html.ts'
import { getFrom, type Getters, Html, Lazy } from './drops.ts'
import { headingsOf, minutesFor, openingOf, wordCountOf } from './extracts.ts'
import { type RenderScope, renderTemplate } from './liquid.ts'

const SITE_SETTINGS: readonly string[] = ['title', 'description', 'author', 'language', 'url', 'timezone', 'params', 'search', 'math'] satisfies (keyof Config)[]
const FROM_HEADER: readonly string[] = ['slug', 'authors', 'modified', 'id', 'unlisted', 'revisions', 'params'] satisfies (keyof Post)[]

/** An address that leaves the site, or stays in the page. */
const NOT_A_PATH = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i

/** `depth` counts from 1, whichever level the author began at. */
function contentsOf(html: string): object[] {
  const headings = headingsOf(html)
  const levels = [...new Set(headings.map(({ level }) => level))].sort()
  return headings.map((heading) => ({ ...heading, depth: levels.indexOf(heading.level) + 1 }))
}

const markup = (html: string): Html | undefined => (html === '' ? undefined : new Html(html))

/** One page as it is rendered: it makes links from there, and depends on what its template reads. */
export class View implements RenderScope {
  readonly setting: Settings
  readonly templates: Values
  readonly #job: Job
  readonly #tree: Tree
  readonly #plan: Values
  readonly #place: string

  private constructor(job: Job, place: string, setting: Settings, templates: Values, plan: Values) {
    this.#job = job
    this.#tree = treeOf(job.target)
    this.#place = place
    this.setting = setting
    this.templates = templates
    this.#plan = plan
  }

  static async open(job: Job, place: string, plan: Values): Promise<View> {
    return new View(job, place, await settingsOf(job), await job.values(TEMPLATES), plan)
  }

  /** A server shows the 404 page at any depth, so its links cannot be relative. */
  link(place: string): string {
    return this.#place === '404.html' ? this.permalink(place) : relativeUrl(this.#place, place)
  }

  permalink(place: string): string {
    return absoluteUrl(this.setting('url'), place)
  }

  urlOf(path: string, isAbsolute: boolean): string {
    if (NOT_A_PATH.test(path)) return path
    const [, typed, suffix] = /^\/?([^?#]*)([^]*)/.exec(path) ?? ['', '', '']
    return (isAbsolute ? this.permalink(decodePercents(typed)) : this.link(decodePercents(typed))) + suffix
  }

  tag({ name, slug, place, count }: TagCard & { count?: number }): Lazy {
    return new Lazy((key) => {
      if (key === 'name' || key === 'slug') return key === 'name' ? name : slug
      if (key === 'url') return this.link(place)
      if (key === 'permalink') return this.permalink(place)
      if (key === 'atom' || key === 'rss') return this.link(`${place}feed.${key}`)
      return key === 'count' ? (count ?? this.#plan.get<(TagCard & { count: number })[]>('tags')?.find((tag) => tag.slug === slug)?.count) : undefined
    }, name)
  }

  /** `own` is given for the post that the page is about. For others, anything beyond the card is fetched on demand. */
  post(card: Card, own?: Post): Lazy {
    return new Lazy((key) => this.#fieldOf(card, key, own), card.title)
  }

  /** Apart from the rest, because lists ask for these thousands of times. */
  #fieldOf(card: Card, key: string, own?: Post): unknown {
    if (key === 'title') return own?.title ?? card.title
    if (key === 'created' || key === 'link' || key === 'label' || key === 'source') return card[key]
    return key === 'url' ? this.link(card.place) : this.#fieldBeyondCard(card, key, own)
  }

  #fieldBeyondCard(card: Card, key: string, own?: Post): unknown {
    if (key === 'sourceUrl' || key === 'historyUrl') return this.#inRepository(this.setting(key), card.source)
    const plan = (): PostPlan => postIn(this.#plan, card.source) as PostPlan
    if (key === 'permalink') return this.permalink(plan().place)
    if (key === 'kind') return plan().kind ?? 'post'
    if (key === 'tags') return plan().tags.map((slug) => this.tag(tagIn(this.#plan, slug)))
    if (key === 'backlinks') return (this.#plan.get<string[]>(`backlinks:${card.source}`) ?? []).map((source) => this.post(cardIn(this.#plan, source)))

    const target = `${this.#tree.stages}/${card.source}.converted`
    const fromBody = this.#bodyField(key, () => plan().place, own !== undefined)
    if (fromBody) return own ? fromBody(own) : this.#job.read(target).then((text) => fromBody(parsePost(text, target)))
    const name = FROM_HEADER.includes(key) ? key : 'params'
    const pick = (value: unknown): unknown => (name === key ? value : isMap(value) && Object.hasOwn(value, key) ? value[key] : undefined)
    return own ? pick(own[name as keyof Post]) : this.#job.value(target, name).then(pick)
  }

  #inRepository(pattern: string | undefined, source: string): Promise<string | undefined> | undefined {
    if (pattern === undefined) return undefined
    return this.#job.value<Source>(SOURCES, `post:${source}`).then((found) => found?.owner && pattern.split('{path}').join(encodePlace(found.owner.path)))
  }

  /** The picture that the front matter names, as a file beside the post or a path in the site. */
  #imageUrl({ params = {}, source }: Post): string | undefined {
    const named = [params.image ?? params.cover ?? params.images].flat()[0]
    const path = isMap(named) ? (named.image ?? named.path) : named
    if (typeof path !== 'string') return undefined
    if (NOT_A_PATH.test(path)) return path
    const places = [...(path.startsWith('/') ? [] : [posix.dirname(source)]), '.'].map((folder) => posix.join(folder, decodePercents(path)))
    const place = places.find((each) => this.#plan.get(`copy:${each}`))
    return place && this.permalink(place)
  }

  #withImages(html: string): string {
    if (!/<img\s/i.test(html) || !this.setting('images')) return html
    const placeAt = (url: string): string =>
      this.#place === '404.html' ? url.replace(this.setting('url'), '') : posix.join(encodePlace(posix.dirname(fileAt(this.#place))), url)
    return describeImages(html, (url) => this.#plan.get<ImageSize>(`image:${decodePercents(placeAt(url))}`))
  }

  #bodyField(key: string, placeOfPost: () => string, isOwnPage: boolean): ((post: Post) => unknown) | undefined {
    const resolve = (html: string, { source }: Post): string =>
      this.#withImages(
        resolveLinks(html, { source, place: placeOfPost(), isOwnPage, lookUp: (name) => this.#plan.get<Destination>(name), siteUrl: () => this.setting('url'), urlOf: (place) => this.link(place) }),
      )
    switch (key) {
      case 'content':
        return (post) => new Html(resolve(post.body, post))
      case 'summary':
        return (post) => markup(post.summary === undefined ? resolve(openingOf(post.body), post) : `<p>${escapeHtml(post.summary)}</p>`)
      case 'description':
        return (post) => post.summary ?? (textOf(openingOf(post.body)) || undefined)
      case 'wordCount':
        return (post) => wordCountOf(post.body)
      case 'readingTime':
        return (post) => minutesFor(wordCountOf(post.body))
      case 'toc':
        return (post) => contentsOf(post.body)
      case 'imageUrl':
        return (post) => this.#imageUrl(post)
      default:
        return undefined
    }
  }

  /** The HTML of `index.*` or of a block. Its `#links` stay on the page that shows it. */
  textOf(key: string): Promise<unknown> | undefined {
    const card = this.#plan.get<Card>(key)
    const content = card && this.#bodyField('content', () => '', true)
    const target = `${this.#tree.stages}/${card?.source}.converted`
    return content && this.#job.read(target).then((text) => content(parsePost(text, target)))
  }

  /** The links of the `nav` setting or else the pages at the top of the site, then the lists that those leave out. */
  #nav(): object[] {
    const words = this.setting('words')
    const link = (title: string, place: string, url = this.link(place)): { title: string; url: string; current: boolean } => ({ title, url, current: place === this.#place })
    const own =
      this.setting('nav')?.map(({ title, url }) => link(title, placeOf(decodePercents(url)), this.urlOf(url, false))) ??
      (this.#plan.get<Card[]>('pages') ?? []).filter(({ place }) => !/\/./.test(place)).map(({ title, place }) => link(title, place))
    const lists = (this.setting('search') ? (['archive', 'tags', 'search'] as const) : (['archive', 'tags'] as const)).map((name) => link(words[name], `${name}.html`))
    return [...own, ...lists.filter(({ url }) => !own.some((each) => each.url === url))]
  }

  #siteField(key: string): unknown {
    if (key === 'direction') return directionOf(this.setting('language'))
    if (key === 'nav') return this.#nav()
    if (key === 'tags') return this.#plan.get<TagCard[]>('tags')?.map((tag) => this.tag(tag))
    if (key === 'pages') return this.#plan.get<Card[]>('pages')?.map((card) => this.post(card))
    return SITE_SETTINGS.includes(key) ? this.setting(key as keyof Config) : undefined
  }

  #pageField(key: string, page: Getters): unknown {
    return key === 'url' ? this.link(this.#place) : (getFrom(page, key) ?? (key === 'permalink' ? this.permalink(this.#place) : undefined))
  }

  render(names: readonly string[], page: Getters, variables: Getters): Promise<string> {
    const root = rootFrom(this.#place)
    const read = (name: string): unknown => {
      if (name === 'site') return new Lazy((key) => this.#siteField(key))
      if (name === 'page') return new Lazy((key) => this.#pageField(key, page))
      if (name === 'root') return this.#place === '404.html' ? this.setting('url') : root
      if (name === 'words') return this.setting('words')
      return name === 'blocks' ? new Lazy((key) => this.textOf(`block:${key}`)) : getFrom(variables, name)
    }
    return renderTemplate(names, new Lazy(read), this)
  }
}
