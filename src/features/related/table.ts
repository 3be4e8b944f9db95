import { type Job, type Key, posts, type PublishedPost, siteFolder } from 'redopress'

/** By source: the sources of its related posts, the closest first. */
export const relatedKey = (source: string): Key<string[]> => source

export async function relatedTo(job: Job, { source }: PublishedPost): Promise<PublishedPost[]> {
  const sources = (await job.value(`${siteFolder(job)}/related-posts`, relatedKey(source))) ?? []
  return posts(job, { sources })
}
