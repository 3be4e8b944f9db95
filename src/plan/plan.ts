// Decides everything that spans posts: what is published, where, and what each page lists.
import { CONFIG_FILE } from '../config/config.ts'
import { isDraftPath } from '../content/kinds.ts'
import type { StaticFile } from '../content/sources.ts'
import { geminiFiles } from '../gemini/plan.ts'
import { isImage, strippedTarget } from '../images/names.ts'
import { scaledFiles, sizesOf } from '../images/plan.ts'
import { fileAt, placeOf } from '../links/urls.ts'
import type { Problem } from '../redo/errors.ts'
import type { Job } from '../redo/job.ts'
import { childOf } from '../redo/names.ts'
import { formatTable, TableWriter } from '../redo/tables.ts'
import type { SearchPlan } from '../search/names.ts'
import { type Settings, settingsOf, SOURCES, type Tree, treeOf } from '../site/tree.ts'
import { compareText, count } from '../text/words.ts'
import type { Listing } from './catalog.ts'
import { deadLinkNotices, planLinks } from './link-targets.ts'
import { feedFiles, type Generated, listFile, listsOf, sitemapFiles } from './lists.ts'
import type { Label, PagePlan, PostPlan } from './model.ts'
import { placesByTag, underFormerName } from './places.ts'
import { sourceOf } from './planned.ts'
import { type PlacedPost, placePosts, type Tag } from './posts.ts'
import { Rank, Router } from './routes.ts'
import { filesOfDrafts, inFoldersOf, scheduledAmong } from './visibility.ts'

interface Selection {
  readonly shown: Listing[]
  readonly files: string[]
  readonly withheld: Map<string, Listing | undefined>
  readonly scheduled: Listing[]
}

class Planner {
  readonly values = new Map<string, unknown>()
  /** The values that each post has one of, which are most of the plan. */
  readonly perPost = new TableWriter()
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

  #notice(source: string, message: string, line?: number): void {
    this.notices.push({ file: this.#fileOf(source), line, message })
  }

  async select(listings: readonly Listing[], posts: readonly string[], files: readonly string[]): Promise<Selection> {
    for (const { source, warnings = [] } of listings) for (const warning of warnings) this.#notice(source, warning.replace(/^\d+: /, ''), parseInt(warning))
    const scheduled = scheduledAmong(this.#job, listings)
    const untagged = listings.filter(({ kind, tags }) => kind === 'post' && tags.length === 0 && this.#setting('defaultTag') === false)
    for (const { source, draft } of untagged) if (!draft) this.#notice(source, 'it has no tag and defaultTag is false, so it is not built; give it a tag')
    const withheld = new Map<string, Listing | undefined>(untagged.map((listing) => [listing.source, listing]))
    if (!this.#tree.isPreview) {
      for (const source of [...posts, ...files].filter(isDraftPath)) withheld.set(source, undefined)
      for (const listing of [...listings.filter(({ draft }) => draft), ...scheduled]) withheld.set(listing.source, listing)
      const [next] = scheduled
      if (next) this.#notice(next.source, `it is withheld until ${next.created}${scheduled.length > 1 ? `, the first of ${scheduled.length} scheduled posts` : ''}; build again then`)
    }
    const withheldPosts = posts.filter((source) => withheld.has(source))
    const isInWithheldFolder = inFoldersOf(withheldPosts)
    for (const listing of listings.filter(({ source }) => !withheld.has(source) && isInWithheldFolder(source))) {
      withheld.set(listing.source, listing)
      this.#notice(listing.source, 'it lies in the folder of a post that is not published, so it is withheld too; move it out to publish it')
    }
    for (const file of files.filter(isInWithheldFolder)) withheld.set(file, undefined)
    const shown = listings.filter(({ source }) => !withheld.has(source))
    const audience = { content: this.#setting('content'), shown, withheld: withheldPosts }
    for (const [file, user] of await filesOfDrafts(this.#job, files.filter((each) => !withheld.has(each)), audience)) {
      withheld.set(file, undefined)
      this.#notice(file, `only ${this.#fileOf(user)} uses it, so it is withheld with that post; move it to static/ to publish it now`)
    }
    return { shown, files: files.filter((file) => !withheld.has(file)), withheld, scheduled }
  }

  async addPosts(posts: readonly PlacedPost[], { files, withheld }: Selection): Promise<void> {
    const { destinations, backlinks, dead } = planLinks({ posts, files, withheld, setting: this.#setting })
    for (const [key, destination] of destinations) this.values.set(key, destination)
    const deadLinks = await deadLinkNotices(this.#job, this.#setting('content'), dead)
    this.notices.push(...deadLinks)
    this.values.set('deadLinks', deadLinks)
    for (const placed of posts) {
      const { listing, card, tags, pages } = placed
      const { source, title, place, created, link, label } = card
      const post: PostPlan = { title, place, created, link, label, kind: listing.kind === 'post' ? undefined : listing.kind, tags: tags.map(({ slug }) => slug) }
      this.perPost.add(`post:${source}`, post)
      if (backlinks.has(placed)) this.values.set(`backlinks:${source}`, backlinks.get(placed)?.map((each) => each.source))
      if (listing.kind === 'home') this.values.set('home', card)
      if (listing.kind === 'block') this.values.set(`block:${listing.slug}`, card)
      for (const page of pages) {
        const { target, tag, previous, next } = page
        this.perPost.add(`page:${target}`, { post: page.place === place ? source : [source, page.place], tag: tag?.slug, previous, next } satisfies PagePlan)
        if (tag && listing.unlisted) this.values.set(`tag:${tag.slug}`, tag)
        this.router.claim({ output: fileAt(page.place), from: target, rank: Rank.Authored, file: this.#fileOf(card.source), line: listing.urlLine })
      }
    }
    const uncommitted = posts.filter(({ listing }) => listing.kind === 'post' && listing.created === undefined && !listing.draft)
    if (uncommitted.length > 0) {
      const who = uncommitted.length === 1 ? 'it is' : `it and ${count(uncommitted.length - 1, 'other post')} are`
      this.#notice(uncommitted[0].card.source, `${who} not committed and undated, so labelled DRAFT and left out of feeds and the sitemap; commit, or add a date`)
    }
  }

  addCopies(files: readonly string[], staticFiles: readonly StaticFile[], rank: Rank): void {
    const copy = (output: string, file: string, from = file): void => {
      if (this.router.claim({ output, from, rank, file })) this.values.set(`copy:${output}`, from)
    }
    for (const file of files) copy(file, this.#fileOf(file), this.#setting('images') && isImage(file) ? strippedTarget(file) : undefined)
    for (const [output, file] of staticFiles) copy(output, file)
  }

  async addScaledImages({ files, shown }: Selection): Promise<void> {
    for (const file of files.filter((each) => /\.hei[cf]$/i.test(each))) this.#notice(file, 'its location data cannot be removed; convert it to JPEG')
    for (const [file, size] of await sizesOf(this.#job, files, shown)) {
      this.values.set(`image:${file}`, size)
      this.addGenerated(scaledFiles(file, size), Rank.Generated, this.#fileOf(file))
    }
  }

  addSearch(posts: readonly PlacedPost[], scheduled: ReadonlySet<Listing>): void {
    const isSearched = ({ listing, card, pages }: PlacedPost): boolean =>
      pages.length > 0 && !listing.unlisted && !listing.draft && !scheduled.has(listing) && card.place !== '404.html'
    this.values.set('search', posts.filter(isSearched).reverse().map(({ card }) => [card.place, card.source] as const) satisfies SearchPlan)
  }

  addGenerated(files: readonly Generated[], rank = Rank.Generated, file = CONFIG_FILE): void {
    for (const { output, target, value } of files) {
      if (this.router.claim({ output, from: target, rank, file }) && value) this.values.set(...value)
    }
  }

  addLists(posts: readonly PlacedPost[], tags: readonly Tag[]): void {
    const [tree, setting] = [this.#tree, this.#setting]
    const lists = listsOf(posts, tags, setting)
    const pages = posts.filter(({ listing, card }) => listing.kind === 'page' && !listing.unlisted && card.place !== '404.html' && card.place !== '')
    this.values.set('tags', tags.map(({ card, cards }) => ({ ...card, count: cards.length })))
    for (const { card } of tags) this.values.set(`tag:${card.slug}`, card)
    this.values.set('pages', pages.map(({ card }) => card).sort((a, b) => compareText(a.source, b.source)))
    for (const list of lists) this.addGenerated([listFile(list, tree)], Rank.Generated, list.tag ? this.#fileOf(sourceOf(list.posts[0])) : CONFIG_FILE)
    this.addGenerated([...feedFiles(posts, tags, tree, setting), ...sitemapFiles(posts, tags, lists, tree), { output: 'robots.txt', target: `${tree.site}/robots` }])
    if (setting('gemini')) this.addGenerated(geminiFiles(posts, tree))
  }

  addRedirects(posts: readonly PlacedPost[]): void {
    const redirect = (from: string, to: string): Generated => {
      const target = `${this.#tree.site}/redirects/${fileAt(from)}.redirect`
      return { output: fileAt(from), target, value: [`redirect:${target}`, { from, to }] }
    }
    for (const { listing, card } of posts) {
      if (listing.aliases) this.addGenerated(listing.aliases.map((alias) => redirect(placeOf(alias), card.place)), Rank.Alias, this.#fileOf(card.source))
    }
    for (const { listing, pages } of posts) {
      for (const former of (listing.formerSources ?? []).map((source) => underFormerName(listing, source, this.#setting))) {
        for (const [slug, place] of former.slug && pages.length > 0 ? placesByTag(former, this.#setting) : []) {
          this.addGenerated([redirect(place, (pages.find(({ tag }) => tag?.slug === slug) ?? pages[0]).place)], Rank.FormerPlace)
        }
      }
    }
  }
}

/** Remembers each setting, since the plan asks for some once per post. */
function remembering(setting: Settings): Settings {
  const known = new Map<string, unknown>()
  return ((key) => (known.has(key) ? known : known.set(key, setting(key))).get(key)) as Settings
}

export async function plan(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const setting = remembering(await settingsOf(job))
  const sources = await job.values(SOURCES)
  const [allPosts = [], allFiles = []] = [sources.get<string[]>('posts'), sources.get<string[]>('files')]
  const staticFiles = sources.get<StaticFile[]>('static') ?? []
  const catalog = await job.values(`${tree.site}/catalog`)
  const planner = new Planner(job, setting)
  const selection = await planner.select(catalog.get<Listing[]>('listings') ?? [], allPosts, allFiles)
  const scheduled = new Set(selection.scheduled)
  const labelOf = (listing: Listing): Label | undefined =>
    scheduled.has(listing) ? 'scheduled' : listing.draft || (listing.kind === 'post' && listing.created === undefined) ? 'draft' : undefined
  const { posts, tags } = placePosts(selection.shown, labelOf, tree, setting)

  await planner.addPosts(posts, selection)
  planner.addCopies(selection.files, staticFiles.filter(([, , isFromTheme]) => !isFromTheme), Rank.Authored)
  planner.addLists(posts, tags)
  if (setting('images')) await planner.addScaledImages(selection)
  if (setting('search')) planner.addSearch(posts, scheduled)
  planner.addCopies([], staticFiles.filter(([, , isFromTheme]) => isFromTheme), Rank.Theme)
  planner.addRedirects(posts)

  const { router, notices, values, perPost } = planner
  return formatTable({ routes: router.routes(), problems: router.problems, broken: catalog.get('broken'), notices }) + formatTable(values) + perPost.toString()
}
