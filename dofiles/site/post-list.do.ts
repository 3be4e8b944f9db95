// plan -> build/.site/post-list
// The JSON file that shell rules find in $REDOPRESS_POSTS.
// @private
import { type Job, posts } from 'redopress'

export default async function postList(job: Job): Promise<string> {
  const lines = (await posts(job)).map(
    ({ source, title, url, permalink, created = null, modified = null, tags, authors, converted }) =>
      JSON.stringify({ source, title, url, permalink, created, modified, tags, authors, converted }),
  )
  return `[\n${lines.join(',\n')}\n]\n`
}
