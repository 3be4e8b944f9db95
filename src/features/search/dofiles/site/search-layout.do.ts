// The number of posts -> build/.site/search-layout
// How many parts the search index has. More make an edit cheaper, and cost a reader more requests.
// @private
import { formatTable, type Job, posts } from 'redopress'
import { PART_COUNT } from '../../keys.ts'

const POSTS_PER_PART = 64
/** As many as there are groups of posts. */
const MOST_PARTS = 16

export default async function searchLayout(job: Job): Promise<string> {
  const { length } = await posts(job, { all: true })
  let count = 1
  while (count < MOST_PARTS && count * POSTS_PER_PART < length) count *= 2
  return formatTable({ [PART_COUNT]: count })
}
