// All that the old site had and ours lacks. `redopress compare --json` prints this.
import { bodiesOf } from './bodies.ts'
import { addressOf, BuiltSite, isHtml } from './built-site.ts'
import { compareFeeds, type FeedComparison, feedsOf, pageOf } from './feeds.ts'
import { dispensable } from './files.ts'
import { matchPages } from './match.ts'
import { type Parting, partingOf } from './parting.ts'
import { lettersOf } from './phrases.ts'
import { comparePictures } from './pictures.ts'
import type { Sites, Source } from './sites.ts'

interface Counted<Item> {
  /** How many the old site had. */
  readonly count: number
  readonly lacking: readonly Item[]
}

export interface Comparison extends FeedComparison {
  /** One that is lacking has `source` and `now` if it is published elsewhere. */
  readonly posts: Counted<{ url: string; source?: string; now?: string }> & { readonly redirected: readonly string[] }
  /** Of the posts that have a source. */
  readonly texts: { readonly same: number; readonly differing: readonly ({ url: string; source: string } & Parting)[] }
  readonly pictures: Counted<{ url: string; source?: string; picture: string }>
  /** Lists, redirects and whatever else is HTML and no post. */
  readonly pages: Counted<string>
  readonly files: Counted<string>
  /** What ours lacks and need not have: the old theme's files, and the later pages of lists. */
  readonly ignored: readonly string[]
}

/** The source of each old page: the one that is published at its address, or else the one that has its text. */
function sourcesOfPages(
  { old, sources }: Sites,
  ours: BuiltSite,
  pages: readonly string[],
): [Map<string, Source>, Set<string>] {
  const atFile = new Map(sources.map((source) => [source.file, source]))
  const found = new Map<string, Source>()
  for (const file of pages.filter((each) => ours.has(each))) {
    const end = atFile.has(file) ? file : ours.destinationOf(file)
    // A post has a page in each of its tags, and those name the first.
    const source = atFile.get(end) ?? atFile.get(ours.linked(ours.page(end).canonical ?? '', end) ?? '')
    if (source) found.set(file, source)
  }
  const [placed, inPlace] = [new Set(found.values()), new Set(found.keys())]
  const rest = pages.filter((file) => !found.has(file))
  const { sources: moved, doubts } = matchPages(
    old,
    rest,
    sources.filter((source) => !placed.has(source)),
  )
  // A page that only may be a post's is a lacking post all the same.
  const likely = doubts.flatMap(({ files }) => files).filter((file) => !ours.has(file))
  for (const [file, source] of moved) found.set(file, source)
  return [found, new Set([...likely, ...[...found.keys()].filter((file) => !inPlace.has(file))])]
}

/** The post's text, unless its template leaves that out. */
function shownText({ body, file }: Source, ours: BuiltSite): string {
  const { text } = ours.page(file)
  return lettersOf(text).includes(lettersOf(body.text.slice(0, 200))) ? body.text : text
}

export function compareSites(sites: Sites): Comparison {
  const { old, sources } = sites
  const ours = new BuiltSite(sites.output, sites.url)
  const rest = old.files.filter((file) => !old.feed(file))
  const pages = rest.filter((file) => isHtml(file) && !old.page(file).redirect)
  const [sourceOf, astray] = sourcesOfPages(sites, ours, pages)
  const announced = feedsOf(old).flatMap(([file, { entries }]) => entries.map((entry) => pageOf(old, file, entry)))
  // Some feeds announce lists too, so a page that we have is a post only if it has a source.
  for (const file of announced) {
    if (file && !sourceOf.has(file) && !ours.has(file) && pages.includes(file)) astray.add(file)
  }
  const posts = new Set(pages.filter((file) => sourceOf.has(file) || astray.has(file)))

  const pairs = [...sourceOf].sort(([a], [b]) => (a < b ? -1 : 1))
  const bodies = bodiesOf(
    pairs.map(([file, { body, post }]) => ({ old: old.page(file), ours: body, title: post.title })),
  )
  const differing: Comparison['texts']['differing'][number][] = []
  const lost: Comparison['pictures']['lacking'][number][] = []
  let pictures = 0
  for (const [index, [file, source]] of pairs.entries()) {
    const [page, body, where] = [old.page(file), bodies[index], { url: addressOf(file), source: source.path }]
    const parting = partingOf(body.text, shownText(source, ours))
    if (parting) differing.push({ ...where, ...parting })
    const [count, missing] = comparePictures(
      { site: old, file, pictures: page.pictures.filter(({ box }) => body.holds(box)) },
      { site: ours, file: source.file, pictures: ours.page(source.file).pictures },
    )
    pictures += count
    for (const picture of missing) lost.push({ ...where, picture })
  }

  const mayGo = dispensable(old, new Map(pairs.map(([file], index) => [file, bodies[index]])))
  const others = rest.filter((file) => !posts.has(file))
  const ignored = new Set(others.filter((file) => !ours.has(file) && mayGo(file)))
  const counted = (files: readonly string[]): Counted<string> => ({
    count: files.filter((file) => !ignored.has(file)).length,
    lacking: files.filter((file) => !ignored.has(file) && !ours.has(file)).map(addressOf),
  })
  const lacking = [...posts].flatMap((file) => {
    const source = sourceOf.get(file)
    return astray.has(file)
      ? [{ url: addressOf(file), source: source?.path, now: source && addressOf(source.file) }]
      : []
  })
  const redirected = [...posts].filter((file) => !astray.has(file) && ours.page(file).redirect).map(addressOf)
  return {
    posts: { count: posts.size, lacking, redirected },
    texts: { same: pairs.length - differing.length, differing },
    pictures: { count: pictures, lacking: lost },
    pages: counted(others.filter(isHtml)),
    files: counted(others.filter((file) => !isHtml(file))),
    ...compareFeeds(old, ours, sources, sourceOf),
    ignored: [...ignored].map(addressOf),
  }
}

export const isAnyLacking = ({ posts, pictures, pages, files, feeds, ids }: Comparison): boolean =>
  [posts, pictures, pages, files, feeds, ids].some(({ lacking }) => lacking.length > 0)
