// Its claim, and the posts that it shows -> build/.site/lists/index.html.list
// One page of a collection, such as the home page or a tag's; the archive, tags.html and 404.html.
import { claims, type Job, posts, renderList, settingsOf } from 'redopress'
import type { List } from '../../paging.ts'

const WORDS = { archive: 'archive', tags: 'tags', 404: 'notFound' } as const

export default async function list(job: Job): Promise<string> {
  const { url, data } = (await claims(job)).of<List>()
  const { slice, byWeight, ...page } = data
  const { kind, language } = page
  const word = Object.hasOwn(WORDS, kind) ? WORDS[kind as keyof typeof WORDS] : undefined
  return renderList(job, {
    ...page,
    url,
    title: word ? (await settingsOf(job, language))('words')[word] : page.title,
    posts: slice && (await posts(job, { list: page.list, language, byWeight })).slice(...slice),
  })
}
