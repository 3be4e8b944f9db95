// Decides everything that spans posts: what is published, where, and what each page lists.
import { fileAt } from '../../base/links/urls.ts'
import { compareText, count } from '../../base/text/words.ts'
import { geminiFiles } from '../../features/gemini/plan.ts'
import { isImage, strippedTarget } from '../../features/images/names.ts'
import { scaledFiles, sizesOf } from '../../features/images/plan.ts'
import type { SearchPlan } from '../../features/search/names.ts'
import { CONFIG_FILE } from '../../model/config.ts'
import { type Settings, settingsOf, SOURCES, type Tree, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { TableWriter } from '../../redo/tables/tables.ts'
import type { StaticFile } from '../sources/sources.ts'
import type { Listing } from './catalog.ts'
import { deadLinkNotices, planLinks } from './link-targets.ts'
import { feedFiles, type Generated, listFile, listsOf, sitemapFiles } from './lists.ts'
import type { Label, PagePlan, PostPlan } from './model.ts'
import { sourceOf } from './planned.ts'
import { type PlacedPost, placePosts, type Tag } from './posts.ts'
import { aliasFiles, formerPlaceFiles } from './redirects.ts'
import { Rank, Router } from './routes.ts'
import { type Notify, select, type Selection } from './selection.ts'

const isUncommitted = ({ kind, created }: Listing): boolean => kind === 'post' && created === undefined

class Planner {
  /** A key may be set more than once. */
  readonly values = new Map<string, unknown>()
  /** Takes the values that each post has one of, which are most of the plan, as they come. */
  readonly table = new TableWriter()
  readonly notices: Problem[] = []
  readonly router = new Router()
  readonly #job: Job
  readonly #tree: Tree
  readonly #setting: Settings

  constructor(job: Job, setting: Settings) {
    this.#job = job
    this.#tree = treeOf(job.target)
    this.#setting = setting
  }

  #fileOf(source: string): string {
    return childOf(this.#setting('content'), source)
  }

  readonly notify: Notify = (source, message, line) => {
    this.notices.push({ file: this.#fileOf(source), line, message })
  }

  async addLinks(posts: readonly PlacedPost[], { files, withheld }: Selection): Promise<void> {
    const { destinations, backlinks, dead } = planLinks({ posts, files, withheld, setting: this.#setting })
    for (const [key, destination] of destinations) this.values.set(key, destination)
    for (const [{ card }, cards] of backlinks) {
      const sources = cards.map(({ source }) => source)
      this.values.set(`backlinks:${card.source}`, sources)
    }
    const deadLinks = await deadLinkNotices(this.#job, this.#setting('content'), dead)
    this.notices.push(...deadLinks)
    this.values.set('deadLinks', deadLinks)
  }

  addPost({ listing, card, tags, pages }: PlacedPost): void {
    const { source, title, place, created, link, label } = card
    const kind = listing.kind === 'post' ? undefined : listing.kind
    const post: PostPlan = { title, place, created, link, label, kind, tags: tags.map(({ slug }) => slug) }
    this.table.add(`post:${source}`, post)
    if (kind === 'home') this.values.set('home', card)
    if (kind === 'block') this.values.set(`block:${listing.slug}`, card)
    const file = this.#fileOf(source)
    for (const { target, tag, previous, next, place: own } of pages) {
      const page: PagePlan = { post: own === place ? source : [source, own], tag: tag?.slug, previous, next }
      this.table.add(`page:${target}`, page)
      if (tag && listing.unlisted) this.values.set(`tag:${tag.slug}`, tag)
      this.router.claim({ output: fileAt(own), from: target, rank: Rank.Authored, file, line: listing.urlLine })
    }
  }

  noteUncommitted(posts: readonly PlacedPost[]): void {
    const [first, ...others] = posts.filter(({ listing }) => isUncommitted(listing) && !listing.draft)
    if (!first) return
    const who = others.length === 0 ? 'it is' : `it and ${count(others.length, 'other post')} are`
    const result = 'labelled DRAFT and left out of feeds and the sitemap'
    this.notify(first.card.source, `${who} not committed and undated, so ${result}; commit, or add a date`)
  }

  #addCopy(output: string, file: string, rank: Rank, from = file): void {
    if (this.router.claim({ output, from, rank, file })) this.values.set(`copy:${output}`, from)
  }

  addContentFiles({ files }: Selection): void {
    for (const file of files) {
      const stripped = this.#setting('images') && isImage(file) ? strippedTarget(file) : undefined
      this.#addCopy(file, this.#fileOf(file), Rank.Authored, stripped)
    }
  }

  addStaticFiles(files: readonly StaticFile[], rank: Rank.Authored | Rank.Theme): void {
    for (const [output, file, isFromTheme] of files) {
      if (isFromTheme === (rank === Rank.Theme)) this.#addCopy(output, file, rank)
    }
  }

  async addScaledImages({ files, shown }: Selection): Promise<void> {
    for (const file of files.filter((each) => /\.hei[cf]$/i.test(each))) {
      this.notify(file, 'its location data cannot be removed; convert it to JPEG')
    }
    for (const [file, size] of await sizesOf(this.#job, files, shown)) {
      this.values.set(`image:${file}`, size)
      this.#addGenerated(scaledFiles(file, size), Rank.Generated, this.#fileOf(file))
    }
  }

  addSearch(posts: readonly PlacedPost[]): void {
    const isSearched = ({ listing, card, pages }: PlacedPost): boolean =>
      pages.length > 0 && !listing.unlisted && !listing.draft && card.label !== 'scheduled' && card.place !== '404.html'
    const pages: SearchPlan = posts.filter(isSearched).map(({ card }) => [card.place, card.source])
    this.values.set('search', pages.toReversed())
  }

  #addGenerated(files: readonly Generated[], rank = Rank.Generated, file = CONFIG_FILE): void {
    for (const { output, target, value } of files) {
      if (this.router.claim({ output, from: target, rank, file }) && value) this.values.set(...value)
    }
  }

  addNavigation(posts: readonly PlacedPost[], tags: readonly Tag[]): void {
    const counted = tags.map(({ card, cards }) => ({ ...card, count: cards.length }))
    this.values.set('tags', counted)
    for (const { card } of tags) this.values.set(`tag:${card.slug}`, card)
    const pages = posts
      .filter(({ listing }) => listing.kind === 'page' && !listing.unlisted)
      .map(({ card }) => card)
      .filter(({ place }) => place !== '404.html' && place !== '')
      .sort((a, b) => compareText(a.source, b.source))
    this.values.set('pages', pages)
  }

  addLists(posts: readonly PlacedPost[], tags: readonly Tag[]): void {
    const [tree, setting] = [this.#tree, this.#setting]
    const lists = listsOf(posts, tags, setting)
    for (const list of lists) {
      const blamed = list.tag ? this.#fileOf(sourceOf(list.posts[0])) : CONFIG_FILE
      this.#addGenerated([listFile(list, tree)], Rank.Generated, blamed)
    }
    this.#addGenerated(feedFiles(posts, tags, tree, setting))
    this.#addGenerated(sitemapFiles(posts, tags, lists, tree))
    this.#addGenerated([{ output: 'robots.txt', target: `${tree.site}/robots` }])
    if (setting('gemini')) this.#addGenerated(geminiFiles(posts, tree))
  }

  addRedirects(posts: readonly PlacedPost[]): void {
    for (const post of posts.filter(({ listing }) => listing.aliases)) {
      this.#addGenerated(aliasFiles(post, this.#tree), Rank.Alias, this.#fileOf(post.card.source))
    }
    for (const post of posts.filter(({ listing }) => listing.formerSources)) {
      this.#addGenerated(formerPlaceFiles(post, this.#tree, this.#setting), Rank.FormerPlace)
    }
  }
}

/** Remembers each setting, since the plan asks for some once per post. */
function remembering(setting: Settings): Settings {
  const known = new Map<string, unknown>()
  return ((key) => (known.has(key) ? known : known.set(key, setting(key))).get(key)) as Settings
}

function labellerFor({ scheduled }: Selection): (listing: Listing) => Label | undefined {
  const notDue = new Set(scheduled)
  return (listing) => {
    if (notDue.has(listing)) return 'scheduled'
    return listing.draft || isUncommitted(listing) ? 'draft' : undefined
  }
}

export async function plan(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const setting = remembering(await settingsOf(job))
  const sources = await job.values(SOURCES)
  const [allPosts = [], files = []] = [sources.get<string[]>('posts'), sources.get<string[]>('files')]
  const staticFiles = sources.get<StaticFile[]>('static') ?? []
  const catalog = await job.values(`${tree.site}/catalog`)
  const listings = catalog.get<Listing[]>('listings') ?? []
  const planner = new Planner(job, setting)
  for (const { source, warnings } of listings) {
    warnings?.forEach((warning) => planner.notify(source, warning.replace(/^\d+: /, ''), parseInt(warning)))
  }
  const selection = await select(job, { listings, posts: allPosts, files }, setting, planner.notify)
  const { posts, tags } = placePosts(selection.shown, labellerFor(selection), tree, setting)

  await planner.addLinks(posts, selection)
  planner.noteUncommitted(posts)
  // Paths are claimed in order of rank.
  for (const post of posts) planner.addPost(post)
  planner.addContentFiles(selection)
  planner.addStaticFiles(staticFiles, Rank.Authored)
  planner.addNavigation(posts, tags)
  planner.addLists(posts, tags)
  if (setting('images')) await planner.addScaledImages(selection)
  if (setting('search')) planner.addSearch(posts)
  planner.addStaticFiles(staticFiles, Rank.Theme)
  planner.addRedirects(posts)

  const { router, notices, values, table } = planner
  const whole = { routes: router.routes(), problems: router.problems, broken: catalog.get('broken'), notices }
  for (const [key, value] of [...Object.entries(whole), ...values]) table.add(key, value)
  return table.toString()
}
