import { absoluteUrl, decodePercents, relativeUrl } from '../../base/links/urls.ts'
import { type Settings, settingsOf, TEMPLATES } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import type { RenderScope } from './liquid.ts'

/** An address that leaves the site, or stays in the page. */
export const NOT_A_PATH = /^(?:[a-z][a-z\d+.-]*:|\/\/|#)/i

/** One page as it is rendered: it makes links from there, and depends on what its template reads. */
export class View implements RenderScope {
  readonly job: Job
  readonly place: string
  readonly plan: Values
  readonly setting: Settings
  readonly templates: Values

  private constructor(job: Job, place: string, plan: Values, setting: Settings, templates: Values) {
    this.job = job
    this.place = place
    this.plan = plan
    this.setting = setting
    this.templates = templates
  }

  static async open(job: Job, place: string, plan: Values): Promise<View> {
    return new View(job, place, plan, await settingsOf(job), await job.values(TEMPLATES))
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
