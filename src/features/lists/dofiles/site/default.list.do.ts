// Its claim, and the posts that it shows -> build/.site/lists/index.html.list
// The home page, each tag's index, the archive, tags.html and 404.html.
import { claims, type Job, posts, renderList, settingsOf } from 'redopress'
import type { List } from '../../paging.ts'

export default async function list(job: Job): Promise<string> {
  const { url, data } = (await claims(job)).of<List>()
  const { kind, tag, slice, ...paging } = data
  const isIndex = kind === 'home' || kind === 'tag'
  return renderList(job, {
    ...paging,
    url,
    kind,
    template: [...(tag ? [`index.${tag.slug}.liquid`] : []), `${isIndex ? 'index' : kind}.liquid`],
    title: isIndex ? tag?.name : (await settingsOf(job))('words')[kind === '404' ? 'notFound' : kind],
    tag: tag?.slug,
    posts: slice && (await posts(job, { tag: tag?.slug })).slice(...slice),
    noindex: kind === '404',
  })
}
