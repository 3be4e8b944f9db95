// The collections, and the `feeds` setting -> build/.site/redopress-feeds.claims
// @private
import {
  type Claim,
  type Collection,
  collections,
  fileOfUrl,
  formatTable,
  type Job,
  lists,
  settingsOf,
  siteFolder,
} from 'redopress'
import type { FeedOf } from '../../entries.ts'
import type { settings } from '../../index.ts'
import { type OwnFeed, urlOfFeed } from '../../setting.ts'

function feedOf({ url, kind, title = '', posts, language }: Collection, root: string): FeedOf {
  const tag =
    kind === 'home' ? undefined : { name: title, slug: kind === 'tag' ? (posts?.slug ?? '') : (posts?.id ?? '') }
  return { url, root: root === '/' ? undefined : root, language, tag, list: kind === 'home' ? undefined : posts?.id }
}

export default async function feedClaims(job: Job): Promise<string> {
  const table = new Map<string, Claim<FeedOf>>()
  const claim = (url: string, name: string, data: FeedOf): unknown =>
    table.set(url, { target: `${siteFolder(job)}/feeds/${name}`, rank: 'generated', data })
  const all = (await collections(job)).filter(({ posts }) => posts)
  const homes = all.filter(({ kind }) => kind === 'home')
  const rootOf = (language?: string): string => homes.find((home) => home.language === language)?.url ?? '/'
  for (const collection of all) {
    const data = feedOf(collection, rootOf(collection.language))
    const name = (data.root ? `@${data.root.slice(1)}` : '') + (data.list ?? 'site')
    for (const format of data.list ? ['atom', 'rss'] : ['atom', 'rss', 'json']) {
      claim(`${data.url}feed.${format}`, `${name}.${format}`, data)
    }
  }

  const setting = await settingsOf<typeof settings>(job)
  const own = ({ path, format, podcast, size, language }: OwnFeed, data: FeedOf): void => {
    const root = data.root ?? '/'
    const self = urlOfFeed(language ? '/' : root, path, data.tag?.slug ?? '', data.url.slice(root.length))
    claim(self, `as-${format}/${fileOfUrl(self)}.${format}`, { ...data, self, podcast, size })
  }
  for (const feed of setting('feeds') ?? []) {
    const isWanted = ({ language }: Collection): boolean =>
      !feed.language || feed.language.toLowerCase() === (language ?? setting('language')).toLowerCase()
    for (const home of homes.filter(isWanted)) {
      const named = feed.tag === undefined ? undefined : (await lists(job, home.language)).tag(feed.tag)
      const chosen = all.filter(({ kind, language, url, posts }) => {
        if (language !== home.language) return false
        if (named || feed.path.includes('{tag}')) return kind === 'tag' && (!named || posts?.id === named.id)
        return feed.list ? url === home.url + feed.list.slice(1) : kind === 'home' || feed.path.includes('{list}')
      })
      for (const collection of chosen) own(feed, feedOf(collection, home.url))
      // Subscribers keep the address, so it stays while its tag or list has no posts.
      if (chosen.length === 0 && (named || feed.list) && (home.url === '/' || feed.language)) {
        const posts = named ?? (await lists(job, home.language)).at(`missing/${encodeURIComponent(feed.list ?? '')}`)
        const url = home.url + (feed.list?.slice(1) ?? '')
        own(feed, feedOf({ ...home, url, kind: 'tag', title: feed.tag ?? feed.list, posts }, home.url))
      }
    }
  }
  return formatTable(table)
}
