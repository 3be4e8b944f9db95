// build/hello.md.augmented -> build/hello.md.converted
// The same, with the body as HTML.
import { formatPost, type Job, parsePost, toHtml } from 'redopress'

export default async function convert(job: Job): Promise<string> {
  const augmented = `${job.base}.augmented`
  const post = parsePost(await job.read(augmented), augmented)
  return formatPost({ ...post, body: await toHtml(post, job) })
}
