// Whether subscribers keep their feeds, and see no post twice.
import { addressOf, type BuiltSite } from './built-site.ts'
import type { Entry, Feed } from './feed.ts'
import type { Source } from './sites.ts'

export interface LackingId {
  readonly feed: string
  /** The old id, or the post's address if that is not known. */
  readonly id: string
  readonly reason: string
}

export interface FeedComparison {
  readonly feeds: { readonly count: number; readonly lacking: { readonly url: string; readonly reason: string }[] }
  /** `retired` entries are pages, or are older than all that the feed holds now. No one sees them again. */
  readonly ids: { readonly count: number; readonly retired: number; readonly lacking: LackingId[] }
}

export const feedsOf = (site: BuiltSite): [file: string, feed: Feed][] =>
  site.files.flatMap((file): [string, Feed][] => {
    const feed = site.feed(file)
    return feed ? [[file, feed]] : []
  })

/** The page of an entry. That of a link post points elsewhere, and has its own address as its id. */
export function pageOf(site: BuiltSite, feedFile: string, { link, id }: Entry): string | undefined {
  const urls = [link, id].flatMap((each) => (/^(?:https?:)?\//.test(each) ? (site.urlOf(each, feedFile) ?? []) : []))
  // The old site may have been built for another host.
  const [own, other] = [urls.filter((url) => site.isOwn(url)), urls.filter(({ pathname }) => pathname !== '/')]
  return [...own, ...other].map((url) => site.fileAt(url)).find(Boolean)
}

const timeOf = (source: Source | undefined): number => Date.parse(source?.post.created ?? '')

/** `sourceOf` gives the source of an old page. */
export function compareFeeds(
  old: BuiltSite,
  ours: BuiltSite,
  sources: readonly Source[],
  sourceOf: ReadonlyMap<string, Source>,
): FeedComparison {
  const [atFile, moved] = [new Map(sources.map((source) => [source.file, source])), new Set(sourceOf.values())]
  const [feeds, ids]: [FeedComparison['feeds']['lacking'], LackingId[]] = [[], []]
  // Hugo also makes feeds of lists of tags, and of lists with nothing in them.
  const all = feedsOf(old).filter(
    ([file, { entries }]) =>
      ours.feed(file) || !file.includes('/') || entries.some((entry) => sourceOf.has(pageOf(old, file, entry) ?? '')),
  )
  let [count, retired] = [0, 0]
  for (const [file, was] of all) {
    const [feed, is] = [addressOf(file), ours.feed(file)]
    count += was.entries.length
    if (is?.format !== was.format) {
      feeds.push({
        url: feed,
        reason: is ? `it was ${was.format}, and is ${is.format}` : 'there is no feed at this address',
      })
    }
    if (!is) {
      for (const { id } of was.entries) ids.push({ feed, id, reason: 'its feed is lacking' })
      continue
    }
    const idOf = new Map(is.entries.map((entry) => [atFile.get(pageOf(ours, file, entry) ?? ''), entry.id]))
    const [present, oldest] = [new Set(is.entries.map(({ id }) => id)), Math.min(...[...idOf.keys()].map(timeOf))]
    const announced = new Set<Source | undefined>()
    for (const entry of was.entries) {
      const page = pageOf(old, file, entry)
      const source = sourceOf.get(page ?? '')
      announced.add(source)
      if (present.has(entry.id)) continue
      if (source && idOf.has(source)) ids.push({ feed, id: entry.id, reason: `it is now ${idOf.get(source)}` })
      else if (
        source ? source.post.kind === 'page' || (idOf.size > 0 && timeOf(source) <= oldest) : page && ours.has(page)
      ) {
        retired++
      } else ids.push({ feed, id: entry.id, reason: 'the feed does not have this post' })
    }
    // A longer feed brings back posts that had left the old one. Under one of our ids, they are new to every reader.
    if (was.entries.length === 0 || was.entries.some(({ id }) => id.startsWith('urn:uuid:'))) continue
    for (const [source, id] of idOf) {
      if (!source || !moved.has(source) || announced.has(source) || !id.startsWith('urn:uuid:')) continue
      count++
      ids.push({
        feed,
        id: addressOf(source.file),
        reason: 'the old feed did not have this post, which would show as new',
      })
    }
  }
  return { feeds: { count: all.length, lacking: feeds }, ids: { count, retired, lacking: ids } }
}
