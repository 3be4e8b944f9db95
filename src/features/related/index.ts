// `post.related`. Nothing is worked out until a template asks for it.
import type { Variables } from 'redopress'

export const variables: Variables = {
  post: { related: async (post, { job }) => (await import('./table.ts')).relatedTo(job, post) },
}
