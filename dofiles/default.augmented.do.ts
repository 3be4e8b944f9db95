// content/hello.md -> build/hello.md.augmented
// The front matter, checked and normalised, with dates and authors from Git; then the body.
import { formatPost, type Job, readPost } from 'redopress'

export default async function augment(job: Job): Promise<string> {
  return formatPost(await readPost(job))
}
