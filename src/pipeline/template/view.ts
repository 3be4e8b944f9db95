import { absoluteUrl, decodePercents, relativeUrl, urlOfPlace } from '../../base/links/urls.ts'
import { CONFIG_KEYS, type Settings } from '../../model/config.ts'
import type { Page } from '../../model/feature.ts'
import { CONFIG, TEMPLATES } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { linksOf, Plan } from '../plan/reader.ts'
import { Additions, additionsOf } from './features.ts'
import type { RenderScope } from './scope.ts'

/** An address that leaves the site, or stays in the page. */
export const NOT_A_PATH = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i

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
  #page: Page | undefined

  private constructor(place: string, { plan, config, links, templates, additions }: Tables) {
    this.job = plan.job
    this.place = place
    this.plan = plan
    this.config = config
    this.links = links
    this.templates = templates
    this.additions = additions
    this.setting = ((name: string) => config.get(name)) as Settings
  }

  static async open(job: Job, place: string): Promise<View> {
    const config = await job.values(CONFIG)
    const additions = await additionsOf(job, config.get(CONFIG_KEYS.rendering))
    const [plan, links, templates] = [await Plan.open(job), await linksOf(job), await job.values(TEMPLATES)]
    return new View(place, { plan, config, links, templates, additions })
  }

  /** What features see of it. */
  get page(): Page {
    const link = (url: string): string => this.urlOf(url, false)
    return (this.#page ??= { job: this.job, url: urlOfPlace(this.place), setting: this.setting, link })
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
    if (NOT_A_PATH.test(path)) return path
    const [, typed, suffix] = /^\/?([^?#]*)([^]*)/.exec(path) ?? ['', '', '']
    return (isAbsolute ? this.permalink(decodePercents(typed)) : this.link(decodePercents(typed))) + suffix
  }
}
