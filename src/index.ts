// The package's public interface. Whatever is exported here must keep working in every later release.
// Each function loads its code when it is first called.
import { formatDate as formatTime, type Locale } from './base/dates/format.ts'
import { linksIn, replaceLinks } from './base/links/scan.ts'
import { placeOfUrl, relativeUrl } from './base/links/urls.ts'
import { escapeHtml, replaceTags, textOf, unescapeHtml } from './base/text/html.ts'
import type { Post } from './model/post.ts'
import { treeOf } from './model/tree.ts'
import type { ListPage } from './pipeline/template/list.ts'
import { internalsOf } from './redo/interface/internals.ts'
import type { Job } from './redo/interface/job.ts'
import { BuildError } from './redo/system/errors.ts'

export { fileOfUrl } from './base/links/urls.ts'
export type { Claim } from './model/claim.ts'
export { type Settings, settingsOf } from './model/config.ts'
export type { Conversion, Feature, FrontMatter, Page, Transforms, Variables } from './model/feature.ts'
export { formatPost, parsePost, type Post } from './model/post.ts'
export type { Collection, Lists, PostList, PublishedPost, Tag } from './model/published.ts'
export type { Setting } from './model/settings/setting.ts'
export { claims } from './pipeline/claims/keys.ts'
export { collections, languages } from './pipeline/plan/collections.ts'
export { files, linkedHtml, lists, postGroups, posts, tags } from './pipeline/plan/published.ts'
export type { Entry, Job, Key, RunOptions, Values } from './redo/interface/job.ts'
export { BuildError, type Problem } from './redo/system/errors.ts'
export { formatTable } from './redo/tables/tables.ts'
export { site } from './released.ts'

/** For an `.augmented` target: its source's front matter, checked, with dates and authors from Git. */
export const readPost = async (job: Job): Promise<Post> =>
  (await import('./pipeline/augment/read-post.ts')).readPost(job)

/** A post's body as HTML. */
export const toHtml = async (post: Post, job: Job): Promise<string> =>
  (await import('./pipeline/embed/transforms.ts')).toHtml(post, job)

/** For a `.TAG.html` target: the converted post in its Liquid template. */
export const renderPage = async (job: Job): Promise<string> =>
  (await import('./pipeline/template/page.ts')).renderPage(job)

/** Any other page, from a template and a list of posts. */
export const renderList = async (job: Job, list: ListPage): Promise<string> =>
  (await import('./pipeline/template/list.ts')).renderList(job, list)

/** Builds a file, depends on it, and reads it in whatever encoding it has. */
export async function readText(job: Job, file: string): Promise<string> {
  const [text, warnings] = await (await import('./pipeline/sources/text.ts')).readSource(job, file, false)
  for (const warning of warnings) job.warn(`${file}:${warning.replace(': ', ': warning: ')}`)
  return text
}

/** YAML, TOML or JSON, by the name of `file`, which errors give with a line. */
export const parseData = (text: string, file: string): unknown =>
  (require('./base/fields/data.ts') as typeof import('./base/fields/data.ts')).parseData(text, file)

/** Imports a package that the site has installed for a setting or a file, and makes the job depend on its version. */
export const importPackage = async <T>(job: Job, name: string, needer: string | { file: string }): Promise<T> =>
  (await import('./pipeline/settings/optional.ts')).importPackage<T>(job, name, needer)

/** The folders of the site, which is `.`, and of its theme and features. The first that has a file wins. */
export const layers = async (job: Job): Promise<string[]> => [
  '.',
  ...(await (await import('./pipeline/settings/layers.ts')).layersOf(job)),
]

/** Does what the built-in rule for the job's target would do. */
export async function runBuiltIn(job: Job): Promise<string | Uint8Array | void> {
  const rule = internalsOf(job).builtinRule()
  if (!rule) throw new BuildError({ message: `redo: no built-in rule makes ${job.target}; check the do file's name` })
  return rule(job)
}

/** `build/.site`, or its twin if the job is for the preview. */
export const siteFolder = (job: Job): string => treeOf(job.target).site

/** The link from the page at one URL of the site to another. */
export const relativeLink = (from: string, to: string): string => relativeUrl(placeOfUrl(from), placeOfUrl(to))

/** An ISO 8601 date, as the `date` filter writes it. */
export const formatDate = (date: string, pattern: string, locale: Locale): string =>
  formatTime(Date.parse(date), pattern, locale)

/** Marks HTML that a variable or a filter gives, so that templates do not escape it. */
const raw = (markup: string): object =>
  new (require('./pipeline/template/drops.ts') as typeof import('./pipeline/template/drops.ts')).Html(markup)

export const html = {
  escape: escapeHtml,
  unescape: unescapeHtml,
  text: textOf,
  links: linksIn,
  replaceLinks,
  replaceTags,
  raw,
}

/** The `urn:uuid:` that always stands for this name. */
export const uuidFor = (name: string): string =>
  (require('./pipeline/reading/id.ts') as typeof import('./pipeline/reading/id.ts')).uuidFor(name)
