import { posix } from 'node:path'
import { absoluteUrl, decodePercents, relativeUrl, urlOfPlace } from '../../base/links/urls.ts'
import { CONFIG_KEYS, type Settings, settingsIn } from '../../model/config.ts'
import type { Page } from '../../model/feature.ts'
import { editionOf, inEdition, rootOf } from '../../model/languages.ts'
import type { PublishedPost } from '../../model/published.ts'
import { CONFIG, TEMPLATES } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job, Key, Values } from '../../redo/interface/job.ts'
import { linksTarget } from '../plan/keys.ts'
import { PostFields } from '../plan/post-fields.ts'
import { linksOf, Plan, planTargetFor } from '../plan/reader.ts'
import { Additions, additionsOf } from './features.ts'
import type { RenderScope } from './scope.ts'

/** An address that leaves the site, or stays in the page. */
export const NOT_A_PATH = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i

/** From the site's root, with nothing to decode or to keep apart. */
const PLAIN_PATH = /^\/(?!\/)[^?#%]*$/

/** What a page is about. */
export interface Subject extends Pick<Page, 'kind' | 'list' | 'subject'> {
  readonly place: string
  /** Its edition, or the post whose edition that is. */
  readonly language?: string
  readonly source?: string
}

/** The tables that every page may read. */
interface Tables {
  readonly plan: Plan
  readonly config: Values
  readonly links: Values
  readonly templates: Values
  readonly additions: Additions
}

/** One page as it is rendered: it makes links from there, and depends on what its template reads. */
export class View implements RenderScope {
  readonly job: Job
  readonly place: string
  readonly plan: Plan
  readonly config: Values
  readonly links: Values
  readonly templates: Values
  readonly additions: Additions
  readonly setting: Settings
  /** Nothing in a site of one language. */
  readonly edition: string | undefined
  readonly #subject: Subject
  #page: Page | undefined
  #fields: PostFields | undefined

  private constructor(subject: Subject, { plan, config, links, templates, additions }: Tables) {
    this.job = plan.job
    this.place = subject.place
    this.#subject = subject
    this.plan = plan
    this.config = config
    this.links = links
    this.templates = templates
    this.additions = additions
    const { source, language = '' } = subject
    const codes = settingsIn(config)('languages')
    this.edition = codes && ((source === undefined ? editionOf(language, codes) : plan.row(source).edition) ?? '')
    this.setting = settingsIn(config, this.edition)
  }

  static async open(job: Job, subject: Subject): Promise<View> {
    // All pages but the first find each table open, and so have nothing to wait for.
    const internals = internalsOf(job)
    const config = internals.valuesIfOpen(CONFIG) ?? (await job.values(CONFIG))
    const additions = await additionsOf(job, config.get(CONFIG_KEYS.features('rendering')))
    const planTarget = planTargetFor(job)
    const plan = new Plan(job, internals.valuesIfOpen(planTarget) ?? (await job.values(planTarget)))
    const links = internals.valuesIfOpen(linksTarget(plan.tree)) ?? (await linksOf(job))
    const templates = internals.valuesIfOpen(TEMPLATES) ?? (await job.values(TEMPLATES))
    return new View(subject, { plan, config, links, templates, additions })
  }

  /** What features see of it. */
  get page(): Page {
    const { job, edition, setting } = this
    const { kind, list, subject, source } = this.#subject
    return (this.#page ??= {
      job,
      url: urlOfPlace(this.place),
      kind,
      language: edition === '' ? setting('languages')?.[0] : edition,
      root: `/${rootOf(edition)}`,
      post: source === undefined ? undefined : this.publishedPost(source),
      list,
      subject,
      setting,
      link: (url) => this.urlOf(url, false),
    })
  }

  publishedPost(source: string): PublishedPost {
    return (this.#fields ??= new PostFields(this.plan, this.links, settingsIn(this.config))).postAt(source)
  }

  /** A value of the plan that each edition has its own of. */
  own<T>(key: Key<T>): T | undefined {
    return this.plan.values.get(inEdition(this.edition, key) as Key<T>)
  }

  /** A server shows the 404 page at any depth, so its links cannot be relative. */
  get hasAbsoluteLinks(): boolean {
    return this.place === '404.html'
  }

  link(place: string): string {
    return this.hasAbsoluteLinks ? this.permalink(place) : relativeUrl(this.place, place)
  }

  permalink(place: string): string {
    return absoluteUrl(this.setting('url'), place)
  }

  urlOf(path: string, isAbsolute: boolean): string {
    if (PLAIN_PATH.test(path)) return isAbsolute ? this.permalink(path.slice(1)) : this.link(path.slice(1))
    if (NOT_A_PATH.test(path)) return path
    const [, typed, suffix] = /^\/?([^?#]*)([^]*)/.exec(path) ?? ['', '', '']
    // A link that climbs from this page, as `asset` gives one, is no path from the site's root.
    const reached = path.startsWith('../') ? posix.join(this.place.replace(/[^/]*$/, ''), decodePercents(typed)) : '..'
    const place = reached.startsWith('..') ? decodePercents(typed) : reached
    return (isAbsolute ? this.permalink(place) : this.link(place)) + suffix
  }
}
