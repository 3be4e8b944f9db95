// What a feature's index.ts may export. Its rules, templates and files need no mention here.
import type { Job } from '../redo/interface/job.ts'
import type { Problem } from '../redo/system/errors.ts'
import type { Settings } from './config.ts'
import type { Post } from './post.ts'
import type { Collection, PublishedPost, Tag } from './published.ts'
import type { Setting } from './settings/setting.ts'
import type { NavLink } from './settings/theme.ts'

type Maybe<T> = T | Promise<T>

/** A page as it is rendered. */
export interface Page {
  readonly job: Job
  /** Where it is published, from the site's root. */
  readonly url: string
  readonly kind: string
  /** Set in a site of several languages. */
  readonly language?: string
  /** The URL of that language's home page. */
  readonly root: string
  /** The post that it shows; or the id of the list, and the subject of the collection. */
  readonly post?: PublishedPost
  readonly list?: string
  readonly subject?: string
  /** Gives those of its language. */
  readonly setting: Settings
  /** The link from this page to a URL of the site. */
  link(url: string): string
}

/** A post's front matter, before it is read. */
export interface FrontMatter {
  readonly source: string
  /** The `_index` files in the folders above it, outermost first, if a feature `hasFolderTexts`. */
  readonly folderTexts: readonly { readonly folder: string; readonly source: string }[]
  /** The paths that it had before it was renamed, oldest first. */
  formerSources(): Promise<readonly string[]>
  /** Whether its path fits a glob, as `ignore` takes one. */
  matches(glob: string): boolean
  /** Sets the keys that the post does not, over those of earlier calls. `origin` is for errors. */
  addDefaults(values: Readonly<Record<string, unknown>>, origin: { file: string } | { setting: string }): void
  /** The same, over the post's own keys too. Null leaves the post's key to templates, and takes its meaning away. */
  override(values: Readonly<Record<string, unknown>>, origin: { file: string } | { setting: string }): void
  /** Puts it in the list `FOLDER/SLUG` for each term under a key. Terms are read as tags are, and not as its tags. */
  groupBy(key: string, folder: string): void
  /** Puts it in the list with this id. */
  addTo(id: string): void
}

export interface TemplateText {
  /** Names it in errors. */
  readonly file: string
  readonly text: string
}

/** What a feature may ask while a post is converted. No list of posts is known yet. */
export interface Conversion {
  readonly job: Job
  /** The post's source, from the site's root. */
  readonly file: string
  language(): string
  /** Converts a post's body, by the later features and then the converter for its type. */
  next(post: Post): Promise<string>
  /** Where Markdown holds code or HTML, in order. */
  verbatimIn(markdown: string): Promise<readonly Verbatim[]>
  /** The post or file that a path names from this post or from the content folder; or else the one with that name. */
  findSource(name: string): Promise<string | undefined>
  /** The text of a file, from the site's root, or nothing if there is none. Throws for one that is withheld or outside. */
  include(file: string): Promise<string | undefined>
  /** Another post, before it is converted. Nothing if it is withheld. */
  includePost(source: string): Promise<Post | undefined>
  /** `site` and `post`, as far as they are known. */
  variables(): Promise<{ readonly site: object; readonly post: object }>
  template(name: string): Promise<TemplateText | undefined>
  /** Renders Liquid as a page's is, with those variables and these. */
  render(template: TemplateText, variables: object, filters?: Readonly<Record<string, Filter>>): Promise<string>
}

export interface Verbatim {
  readonly kind: 'code' | 'html'
  readonly isBlock: boolean
  readonly start: number
  readonly end: number
}

export interface Transforms {
  frontMatter?(front: FrontMatter, job: Job): Maybe<void>
  /** A post's body as it was typed, before it is converted. */
  body?(body: string, post: Post, job: Job): Maybe<string>
  /** Gives its HTML, usually with the help of `conversion.next`. */
  convert?(post: Post, conversion: Conversion): Maybe<string>
  /** Its HTML, for every use of it. */
  html?(html: string, post: Post, job: Job): Maybe<string>
  /** Its HTML, or the start of that, as one page shows it. Its links work from there. */
  shown?(html: string, page: Page): Maybe<string>
}

/** Further fields for templates. Each is worked out when it is read. */
export interface Variables {
  readonly global?: Readonly<Record<string, (page: Page) => unknown>>
  readonly site?: Readonly<Record<string, (page: Page) => unknown>>
  readonly page?: Readonly<Record<string, (page: Page) => unknown>>
  readonly post?: Readonly<Record<string, (post: PublishedPost, page: Page) => unknown>>
  readonly tag?: Readonly<Record<string, (tag: Tag, page: Page) => unknown>>
}

export type Filter = (this: Page, value: never, ...args: never[]) => unknown

export interface Feature {
  readonly settings?: Readonly<Record<string, Setting>>
  /** While this says no, nothing of it but its settings counts. */
  isOn?(setting: Settings): boolean
  /** The same, while the site has no such file. */
  readonly needsFile?: string
  readonly transforms?: Transforms
  readonly variables?: Variables
  readonly filters?: Readonly<Record<string, Filter>>
  /** Links for the end of the site's menu. */
  menu?(page: Page): Maybe<readonly NavLink[]>
  /** Further collections of one language, which get pages and feeds. `code` is set in a site of several. */
  collections?(job: Job, language: { code?: string; root: string }): Maybe<readonly Collection[]>
  /** Gives other URLs to some of the published files of the content folder. */
  fileUrls?(job: Job, sources: readonly string[]): Maybe<Iterable<readonly [source: string, url: string]>>
  /** Further errors for `redo check`. */
  check?(job: Job): Maybe<readonly Problem[]>
  /** Makes each `_index` file a post of the kind `section`, which has no page of its own. */
  readonly hasFolderTexts?: boolean
}
