// The newest posts' .converted -> build/.site/feeds/site.entries
// All that one feed shows, with absolute URLs. Its Atom, RSS and JSON files are rebuilt only if this changes.
import { type Job, posts, settingsOf } from 'redopress'
import { type Announced, contentsOf, feedFor } from '../../entries.ts'
import type { settings } from '../../index.ts'

export default async function entries(job: Job): Promise<string> {
  const feed = await feedFor(job)
  const all = await posts(job, { list: feed.list, language: feed.language })
  // An episode that leaves a podcast's feed leaves the listeners' apps too.
  const size = feed.podcast
    ? all.length
    : Math.min(feed.size ?? (await settingsOf<typeof settings>(job))('feedSize'), 999_999)
  // Posts with a label are not announced, and more are taken in their place.
  const newest: Announced[] = []
  for (let start = 0, more; (more = all.slice(start, start + size - newest.length)).length > 0; start += more.length) {
    // Read after `converted`, the other fields are one dependency.
    for (const { converted, label, permalink, tags } of more) if (!label) newest.push({ converted, permalink, tags })
  }
  return JSON.stringify(await contentsOf(job, feed, newest))
}
