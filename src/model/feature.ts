// What a feature's index.ts may export. Its rules, templates and files need no mention here.
import type { Job } from '../redo/interface/job.ts'
import type { Settings } from './config.ts'
import type { Post } from './post.ts'
import type { PublishedPost, Tag } from './published.ts'
import type { Setting } from './settings/setting.ts'
import type { NavLink } from './settings/theme.ts'

type Maybe<T> = T | Promise<T>

/** A page as it is rendered. */
export interface Page {
  readonly job: Job
  /** Where it is published, from the site's root. */
  readonly url: string
  readonly setting: Settings
  /** The link from this page to a URL of the site. */
  link(url: string): string
}

export interface Transforms {
  /** A post's body as it was typed, before it is converted. */
  body?(body: string, post: Post, job: Job): Maybe<string>
  /** Its HTML, for every use of it. */
  html?(html: string, post: Post, job: Job): Maybe<string>
  /** Its HTML, or the start of that, as one page shows it. Its links work from there. */
  shown?(html: string, page: Page): Maybe<string>
}

/** Further fields for templates. Each is worked out when it is read. */
export interface Variables {
  readonly site?: Readonly<Record<string, (page: Page) => unknown>>
  readonly post?: Readonly<Record<string, (post: PublishedPost, page: Page) => unknown>>
  readonly tag?: Readonly<Record<string, (tag: Tag, page: Page) => unknown>>
}

export type Filter = (this: Page, value: never, ...args: never[]) => unknown

export interface Feature {
  readonly settings?: Readonly<Record<string, Setting>>
  readonly transforms?: Transforms
  readonly variables?: Variables
  readonly filters?: Readonly<Record<string, Filter>>
  /** Links for the end of the site's menu. */
  menu?(page: Page): readonly NavLink[]
}
