// build/hello.md.TAG.html -> public/TAG/hello.html
// Every file in public/ and preview/ is a copy: of a page, a list, a feed or one of the author's files.
import { type Job, site } from 'redopress'

export default async function publish(job: Job): Promise<void> {
  await job.copy(await site.originOf(job))
}
