// The package's public interface. Whatever is exported here must keep working in every later release.
import type { Post } from './model/post.ts'
import type { Job } from './redo/interface/job.ts'

export { formatPost, parsePost, type Post } from './model/post.ts'
export { BuildError, type Problem } from './redo/system/errors.ts'
export type { Entry, Job, Values } from './redo/interface/job.ts'
export { formatTable } from './redo/tables/tables.ts'
export * as site from './site/steps.ts'

/** For an `.augmented` target: its source's front matter, checked, with dates and authors from Git. */
export const readPost = async (job: Job): Promise<Post> =>
  (await import('./pipeline/augment/read-post.ts')).readPost(job)

/** A post's body as HTML. */
export const toHtml = async (post: Post, job: Job): Promise<string> =>
  (await import('./pipeline/convert/to-html.ts')).toHtml(post, job)

/** For a `.TAG.html` target: the converted post in its Liquid template. */
export const renderPage = async (job: Job): Promise<string> =>
  (await import('./pipeline/template/page.ts')).renderPage(job)
