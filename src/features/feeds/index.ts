// Atom, RSS and JSON feeds for the site, Atom and RSS for each other collection, and those of the `feeds` setting.
import { type Feature, settingsOf, type Variables } from 'redopress'
import { FEEDS } from './setting.ts'

export const settings = {
  feedSize: { type: 'integer', minimum: 1, maximum: 999_999, default: 20, description: 'Posts in each feed.' },
  feeds: FEEDS,
} as const

export const variables: Variables = {
  tag: { atom: (tag, page) => page.link(`${tag.url}feed.atom`), rss: (tag, page) => page.link(`${tag.url}feed.rss`) },
}

export const check: Feature['check'] = async (job) => {
  const podcasts = (await settingsOf<typeof settings>(job))('feeds')?.filter(({ podcast }) => podcast)
  return podcasts?.length ? (await import('./check.ts')).podcastProblems(job, podcasts) : []
}
