// Atom, RSS and JSON feeds for the site, and Atom and RSS for each tag.
import type { Variables } from 'redopress'

export const settings = {
  feedSize: { type: 'integer', minimum: 1, maximum: 999_999, default: 20, description: 'Posts in each feed.' },
} as const

export const variables: Variables = {
  tag: { atom: (tag, page) => page.link(`${tag.url}feed.atom`), rss: (tag, page) => page.link(`${tag.url}feed.rss`) },
}
