// Each listed post's terms and backlinks -> build/.site/related-posts
// @private
import { formatTable, type Job, posts, settingsOf } from 'redopress'
import { relatedAmong } from '../../score.ts'

export default async function relatedPosts(job: Job): Promise<string> {
  // Untagged posts have this tag in common, and nothing else.
  const untagged = (await settingsOf(job))('defaultTag')
  const candidates = (await posts(job)).map(({ source, language, lists: ids, backlinks, tags: names }) => ({
    source,
    language,
    terms: ids.filter((id) =>
      id.startsWith('tags/')
        ? names.length > 1 || names[0] !== untagged
        : id.startsWith('terms/') && !id.startsWith('terms/authors/'),
    ),
    backlinks: backlinks.map((post) => post.source),
  }))
  return formatTable([...relatedAmong(candidates)].filter(([, related]) => related.length > 0))
}
