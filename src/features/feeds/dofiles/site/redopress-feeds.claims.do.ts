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

  const own = ({ path, format, podcast }: OwnFeed, data: FeedOf): void => {
    const self = urlOfFeed(data.root ?? '/', path, data.tag?.slug ?? '')
    claim(self, `as-${format}/${fileOfUrl(self)}.${format}`, { ...data, self, podcast })
  }
  for (const feed of (await settingsOf<typeof settings>(job))('feeds') ?? []) {
    for (const home of homes) {
      const tags = all.filter(({ kind, language }) => kind === 'tag' && language === home.language)
      const named = feed.tag === undefined ? undefined : (await lists(job, home.language)).tag(feed.tag)
      const chosen = tags.filter(({ posts }) => !named || posts?.id === named.id)
      if (named || feed.path.includes('{tag}')) for (const tag of chosen) own(feed, feedOf(tag, home.url))
      else own(feed, feedOf(home, home.url))
      // Subscribers keep the address, so it stays while its tag has no posts.
      if (named && chosen.length === 0 && home.url === '/') {
        own(feed, feedOf({ ...home, kind: 'tag', title: feed.tag, posts: named }, '/'))
      }
    }
  }
  return formatTable(table)
}
