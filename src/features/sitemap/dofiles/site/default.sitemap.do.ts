// The listed claims, every .sitemap-part -> build/.site/sitemaps/sitemap.sitemap
// Becomes sitemap.xml.
import { claims, type Job, languages, postGroups, posts, settingsOf, siteFolder } from 'redopress'
import {
  type Alternate,
  element,
  elementsOf,
  yearOf,
  YEARS,
  POSTS_PER_FILE,
  type Sitemap,
  sitemapXml,
} from '../../xml.ts'

export default async function sitemap(job: Job): Promise<string> {
  const claimed = await claims(job)
  const { data } = claimed.of<Sitemap>()
  const siteUrl = (await settingsOf(job))('url')
  const homes = (await languages(job)).map(({ code, root }) => ({ language: code, permalink: siteUrl + root.slice(1) }))
  const alternatesOf = (address: string): Alternate[] =>
    homes.length > 1 && homes.some(({ permalink }) => permalink === address) ? homes : []
  const elementsAt = (name: 'url' | 'sitemap', urls: readonly string[]): string[] =>
    urls.map((url) => siteUrl + url.slice(1)).map((address) => element(name, address, undefined, alternatesOf(address)))
  if ('files' in data) return sitemapXml('sitemapindex', elementsAt('sitemap', data.files))

  const end = -data.index * POSTS_PER_FILE
  const own = (await posts(job, { all: true })).slice(end - POSTS_PER_FILE, end || undefined).reverse()
  const isOnlyFile = data.index === 0 && own.length < POSTS_PER_FILE
  const [first, last] = isOnlyFile ? [-Infinity, Infinity] : [yearOf(own.find(yearOf)), yearOf(own.findLast(yearOf))]
  const elements = new Map<string, string>()
  for (const group of await postGroups(job)) {
    const part = await job.values(`${siteFolder(job)}/sitemaps/${group}.sitemap-part`)
    for (const year of part.get(YEARS) ?? []) {
      const isListed = year === 0 || (year >= first && year <= last)
      if (isListed) part.get(elementsOf(year))?.forEach((entry) => elements.set(entry[0], entry[1]))
    }
  }
  return sitemapXml('urlset', [
    ...elementsAt('url', data.index === 0 ? claimed.listed() : []),
    ...own.map(({ source }) => elements.get(source) ?? ''),
  ])
}
