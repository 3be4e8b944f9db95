// Liquid inside a post. Templates are read from their files, since the table of them may be made from the posts.
import type { Liquid, Template } from 'liquidjs'
import { absoluteUrl, decodePercents, urlOfPlace } from '../../base/links/urls.ts'
import { decodeText } from '../../base/text/decode.ts'
import { CONFIG_KEYS, type Settings, settingsIn } from '../../model/config.ts'
import type { Filter, Page, TemplateText } from '../../model/feature.ts'
import { rootOf } from '../../model/languages.ts'
import type { Post } from '../../model/post.ts'
import { CONFIG } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { placesByTag } from '../plan/places.ts'
import { listsAreUnknown } from '../plan/reader.ts'
import { foldersOf } from '../settings/layers.ts'
import { Lazy } from '../template/drops.ts'
import { type Additions, additionsOf } from '../template/features.ts'
import { addFeatureFilters, createLiquid } from '../template/liquid-engine.ts'
import { asProblem } from '../template/liquid.ts'
import { endlessIncludes, fileOfTemplate, noSuchTemplate } from '../template/scope.ts'
import { labelOf } from '../template/templates.ts'
import { SITE_SETTINGS } from '../template/variables.ts'
import { NOT_A_PATH } from '../template/view.ts'

/** Past this many for one shortcode, templates are taken to include each other. */
const MAX_LOADS = 500
const FROM_HEADER = new Set([
  'title',
  'slug',
  'tags',
  'authors',
  'created',
  'modified',
  'id',
  'kind',
  'source',
  'link',
  'params',
])

export class PostLiquid {
  readonly variables = { site: new Lazy((key) => this.#siteField(key)), post: new Lazy((key) => this.#postField(key)) }
  readonly setting: Settings
  readonly additions: Additions
  readonly #job: Job
  readonly #post: Post
  readonly #config: Values
  readonly #parsed = new Map<string, Template[]>()
  #engine: Liquid | undefined
  #loads = 0

  constructor(job: Job, post: Post, config: Values, additions: Additions) {
    this.#job = job
    this.#post = post
    this.#config = config
    this.additions = additions
    this.setting = settingsIn(config, post.edition)
  }

  get #place(): string {
    return placesByTag(this.#post, this.setting)[0][1]
  }

  /** Its links count from the site's root, and are made relative in each page that shows the post. */
  get page(): Page {
    const [job, setting, { kind, edition }] = [this.#job, this.setting, this.#post]
    return {
      job,
      url: urlOfPlace(this.#place),
      kind,
      root: `/${rootOf(edition)}`,
      setting,
      link: (url) => this.urlOf(url, false),
    }
  }

  urlOf(path: string, isAbsolute: boolean): string {
    if (NOT_A_PATH.test(path)) return path
    const [, typed, suffix] = /^\/?([^?#]*)([^]*)/.exec(path) ?? ['', '', '']
    return absoluteUrl(isAbsolute ? this.setting('url') : '/', decodePercents(typed)) + suffix
  }

  async template(name: string): Promise<TemplateText | undefined> {
    const [job, path] = [this.#job, fileOfTemplate(name)]
    for (const folder of path.split('/').includes('..') ? [] : await foldersOf(job, 'templates')) {
      const file = `${folder}/${path}`
      const isMade = job.exists(`${file}.do`) || job.exists(`${file}.do.ts`)
      if (!isMade && !job.exists(file)) continue
      return { file: labelOf(file, path), text: decodeText(await job.readBytes(file)) }
    }
    return undefined
  }

  async render(
    { file, text }: TemplateText,
    variables: object,
    filters: Readonly<Record<string, Filter>> = {},
  ): Promise<string> {
    const engine = (this.#engine ??= this.#createEngine())
    for (const [name, filter] of Object.entries(filters)) {
      engine.registerFilter(name, (...args) => filter.apply(this.page, args as [never]))
    }
    this.#loads = 0
    try {
      const templates = this.#parsed.get(text) ?? engine.parse(text, file)
      this.#parsed.set(text, templates)
      return (await engine.render(templates, {}, { globals: { ...this.variables, ...variables } })) as string
    } catch (error) {
      throw asProblem(error)
    }
  }

  #createEngine(): Liquid {
    const readFile = async (name: string): Promise<string> => {
      if (++this.#loads > MAX_LOADS) throw endlessIncludes()
      return (await this.template(name))?.text ?? Promise.reject(noSuchTemplate(name))
    }
    const fs = {
      resolve: (_root: string, name: string) => name,
      readFile,
      readFileSync: () => '',
      exists: async () => true,
      existsSync: () => true,
    }
    const engine = createLiquid(() => this, { fs, relativeReference: false })
    addFeatureFilters(engine, () => this)
    return engine
  }

  #siteField(key: string): unknown {
    if (SITE_SETTINGS.has(key)) return this.setting(key)
    if (['posts', 'pages', 'tags', 'nav'].includes(key)) throw listsAreUnknown()
    const getter = this.additions.site.get(key)
    if (getter) return getter(this.page)
    return this.#config.get(CONFIG_KEYS.featureSettings)?.includes(key) ? this.setting(key) : undefined
  }

  #postField(key: string): unknown {
    const post = this.#post
    if (FROM_HEADER.has(key)) return post[key as keyof Post]
    if (key === 'url') return urlOfPlace(this.#place)
    if (key === 'permalink') return absoluteUrl(this.setting('url'), this.#place)
    if (key === 'summary' || key === 'description') return post.summary
    if (post.params && Object.hasOwn(post.params, key)) return post.params[key]
    return key === 'language' ? this.setting('language') : undefined
  }
}

const known = new WeakMap<Post, PostLiquid>()

export async function liquidOf(job: Job, post: Post): Promise<PostLiquid> {
  const config = await job.values(CONFIG)
  const additions = await additionsOf(job, config.get(CONFIG_KEYS.features('rendering')))
  if (!known.has(post)) known.set(post, new PostLiquid(job, post, config, additions))
  return known.get(post) as PostLiquid
}
