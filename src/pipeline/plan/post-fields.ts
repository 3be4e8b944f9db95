// A post as rules see it. Each field is fetched when it is read, which is when the job comes to depend on it.
import { absoluteUrl, urlOfPlace } from '../../base/links/urls.ts'
import type { Settings } from '../../model/config.ts'
import { column, member } from '../../model/keys.ts'
import { partIndexOf } from '../../model/parts.ts'
import type { PublishedPost } from '../../model/published.ts'
import { convertedOf } from '../../model/tree.ts'
import type { Job, Key, Values } from '../../redo/interface/job.ts'
import { type Byline, CATALOG_KEYS, LINK_KEYS, PART_KEYS, type PostRow, TAG_ORDERS } from './keys.ts'
import { FEW_POSTS } from './lazy-list.ts'
import { Plan } from './reader.ts'

type Fetch = (fields: PostFields, source: string) => unknown

const plain =
  (name: keyof PostRow): Fetch =>
  (fields, source) =>
    fields.planned(source, name)

const FIELDS = new Map<string | symbol, Fetch>(
  Object.entries({
    source: (_fields, source) => source,
    title: plain('title'),
    url: (fields, source) => urlOfPlace(fields.planned(source, 'place')),
    permalink: (fields, source) => absoluteUrl(fields.setting('url'), fields.planned(source, 'place')),
    created: plain('created'),
    modified: (fields, source) => fields.byline(source, 'modified'),
    tags: (fields, source) =>
      fields.plan.listedTags(fields.planned(source, 'tags'), fields.editionOf(source)).map(({ name }) => name),
    authors: (fields, source) => fields.byline(source, 'authors'),
    converted: (fields, source) => fields.converted(source),
    kind: (fields, source) => fields.planned(source, 'kind') ?? 'post',
    label: plain('label'),
    draft: plain('draft'),
    unlisted: plain('unlisted'),
    language: (fields, source) =>
      fields.editionOf(source) || (fields.setting('languages')?.[0] ?? fields.setting('language')),
    weight: plain('weight'),
    lists: (fields, source) => [
      ...fields.planned(source, 'tags').map((slug) => TAG_ORDERS + slug),
      ...(fields.planned(source, 'lists') ?? []),
    ],
    folder: plain('folder'),
    backlinks: (fields, source) => fields.postsAt(fields.links.get(LINK_KEYS.backlinks(source))),
    translations: (fields, source) =>
      fields.setting('languages') ? fields.postsAt(fields.links.get(LINK_KEYS.translations(source))) : [],
    aliases: plain('aliases'),
    moves: plain('moves'),
  } satisfies Record<keyof PublishedPost, Fetch>),
)

/** Posts link to each other in circles, which no copy could hold. */
const COPIED_FIELDS = [...FIELDS.keys()].filter((name) => name !== 'backlinks' && name !== 'translations')

/**
 * The jobs that render a post's page. They depend on the whole rows of the posts that they show, so single fields
 * would only add edges.
 */
export const showsRows = new WeakSet<Job>()

const SOURCE = Symbol('source')

/** Gives nothing for any other object. */
export const sourceOfPost = (value: object): string | undefined => (value as Record<symbol, string | undefined>)[SOURCE]

type Entry = Record<string | symbol, unknown> & { source: string }

/** It is the handler of each post's proxy, so that a post can be spread or written as JSON like any object. */
export class PostFields implements ProxyHandler<Entry> {
  readonly plan: Plan
  readonly links: Values
  readonly setting: Settings
  readonly #showsRows: boolean
  /** By field: how often it was read alone, and its columns. */
  #fields: Map<string, { reads: number; readonly columns: Record<string, unknown>[] }> | undefined
  readonly #group: number | undefined
  #siteFolder: string | undefined
  /** The post whose file the job last asked for. That changes with its row, so single fields would only add nodes. */
  #opened: string | undefined

  /** `group` is the place in `PARTS` of one that the job goes through whole. */
  constructor(plan: Plan, links: Values, setting: Settings, group?: number) {
    this.plan = plan
    this.links = links
    this.setting = setting
    this.#group = group
    this.#showsRows = showsRows.has(plan.job)
  }

  converted(source: string): string {
    this.#opened = source
    this.#siteFolder ??= this.plan.job.env('REDOPRESS_SITE')
    return `${this.#siteFolder}/${convertedOf(this.plan.tree, source)}`
  }

  postAt(source: string): PublishedPost {
    return new Proxy({ source }, this) as unknown as PublishedPost
  }

  postsAt(sources: readonly string[] = []): PublishedPost[] {
    return sources.map((source) => this.postAt(source))
  }

  /** Nothing in a site of one language. */
  editionOf(source: string): string | undefined {
    return this.setting('languages') && (this.planned(source, 'edition') ?? '')
  }

  planned<Name extends keyof PostRow>(source: string, name: Name): PostRow[Name] {
    if (this.#showsRows || (source === this.#opened && this.#group === undefined)) return this.plan.row(source)?.[name]
    return this.#read('plan', PART_KEYS.post, source, name)
  }

  byline<Name extends keyof Byline>(source: string, name: Name): Byline[Name] {
    return this.#read('catalog', CATALOG_KEYS.byline, source, name)
  }

  get(entry: Entry, name: string | symbol): unknown {
    if (name === SOURCE) return entry.source
    return name in entry ? entry[name] : FIELDS.get(name)?.(this, entry.source)
  }

  has(entry: Entry, name: string | symbol): boolean {
    return name in entry || FIELDS.has(name)
  }

  ownKeys(entry: Entry): (string | symbol)[] {
    return [...new Set([...COPIED_FIELDS, ...Object.keys(entry)])]
  }

  getOwnPropertyDescriptor(entry: Entry, name: string | symbol): PropertyDescriptor | undefined {
    const own = Reflect.getOwnPropertyDescriptor(entry, name)
    return own ?? (FIELDS.has(name) ? { value: undefined, writable: true, enumerable: true, configurable: true } : own)
  }

  set(entry: Entry, name: string | symbol, value: unknown): boolean {
    return Reflect.set(entry, name, value)
  }

  #read<Row, Name extends keyof Row & string>(
    kind: 'plan' | 'catalog',
    row: (source: string) => Key<Row>,
    source: string,
    name: Name,
  ): Row[Name] {
    const index = partIndexOf(source)
    let field = (this.#fields ??= new Map()).get(name)
    if (!field) this.#fields.set(name, (field = { reads: 0, columns: [] }))
    if (index === this.#group || field.reads > FEW_POSTS) {
      return (field.columns[index] ??= this.plan.part(kind, index).get(column(row, name)) ?? {})[source] as Row[Name]
    }
    field.reads++
    return this.plan.part(kind, index).get(member(row(source), name)) as Row[Name]
  }
}
