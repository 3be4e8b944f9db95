// The newest posts' .converted -> build/.site/feeds/site.entries
// All that one feed shows, with absolute URLs. Its Atom, RSS and JSON files are rebuilt only if this changes.
import { claims, type Job, posts, type PublishedPost, settingsOf } from 'redopress'
import { contentsOf, type FeedOf } from '../../entries.ts'
import type { settings } from '../../index.ts'

export default async function entries(job: Job): Promise<string> {
  const feed = (await claims(job)).of<FeedOf>(`${job.base}.atom`).data
  const size = (await settingsOf<typeof settings>(job))('feedSize')
  const all = await posts(job, { tag: feed.tag?.slug })
  // Posts with a label are not announced, and more are taken in their place.
  const newest: PublishedPost[] = []
  for (let start = 0, more; (more = all.slice(start, start + size - newest.length)).length > 0; start += more.length) {
    newest.push(...more.filter(({ label }) => label === undefined))
  }
  return JSON.stringify(await contentsOf(job, feed, newest))
}
