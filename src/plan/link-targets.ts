// What links can lead to, and which posts link to which.
import { posix } from 'node:path'
import { nameOf, ownFolderOf, withoutExtension } from '../content/slugs.ts'
import { type Destination, nameKey, sourceKey } from '../links/resolve.ts'
import type { Job } from '../redo/job.ts'
import { childOf } from '../redo/names.ts'
import type { Problem } from '../redo/errors.ts'
import { decodeText, lineAt } from '../text/decode.ts'
import type { Listing } from './catalog.ts'
import type { Card } from './model.ts'
import type { PlacedPost } from './posts.ts'

export interface Targets {
  readonly posts: readonly PlacedPost[]
  readonly files: readonly string[]
  /** Sources of posts and files, with a listing where the post was read. */
  readonly withheld: ReadonlyMap<string, Listing | undefined>
}

export interface LinkPlan {
  /** Only those that some post asks for. */
  readonly destinations: Map<string, Destination>
  readonly backlinks: Map<PlacedPost, Card[]>
  /** Links that lead to nothing that is published. */
  readonly dead: [post: PlacedPost, key: string, isWithheld: boolean][]
}

function keysOf(source: string, listing: Listing | undefined): string[] {
  const folder = ownFolderOf(source)
  const names = [listing?.title, listing?.slug, nameOf(source), withoutExtension(source)].flatMap((name) => (name ? [nameKey(name)] : []))
  return [...[source, ...(folder ? [folder, `${folder}/`] : [])].map(sourceKey), ...names]
}

export function planLinks({ posts, files, withheld }: Targets): LinkPlan {
  const plan: LinkPlan = { destinations: new Map(), backlinks: new Map(), dead: [] }
  const linkers = posts.filter((post) => post.listing.links)
  if (linkers.length === 0) return plan
  // Later entries win: what is published over what is not, and the older of two posts with one title.
  const known = new Map<string, PlacedPost | string | false>()
  for (const [source, listing] of withheld) for (const key of keysOf(source, listing)) known.set(key, false)
  for (const file of files) known.set(sourceKey(file), file)
  for (const post of posts) if (post.listing.kind !== 'block') for (const key of keysOf(post.card.source, post.listing)) known.set(key, post)

  for (const post of linkers) {
    for (const key of post.listing.links ?? []) {
      const target = known.get(key)
      if (target !== undefined) plan.destinations.set(key, typeof target === 'object' ? target.card.place : target)
      if (target === false || (target === undefined && key.startsWith('name:'))) plan.dead.push([post, key, target === false])
      if (typeof target !== 'object' || target === post || post.pages.length === 0 || post.listing.unlisted) continue
      const cards = plan.backlinks.get(target) ?? []
      if (cards.at(-1) !== post.card) plan.backlinks.set(target, [...cards, post.card])
    }
  }
  return plan
}

export async function deadLinkNotices(job: Job, content: string, dead: LinkPlan['dead']): Promise<Problem[]> {
  const notices: Problem[] = []
  for (const [{ card }, key, isWithheld] of dead) {
    const file = childOf(content, card.source)
    const text = decodeText(await job.readBytes(file))
    const wiki = [...text.matchAll(/\[\[([^[\]|#\n]+)/g)].find(([, name]) => nameKey(name) === key)
    const typed = wiki?.[1] ?? posix.basename(key.slice(key.indexOf(':') + 1))
    const message = isWithheld ? `the link to "${typed}" is left out, because that is not published; publish it, or remove the link` : `no post is called "${typed}", so the link is left out; use a post's title or slug`
    notices.push({ file, line: lineAt(text, wiki?.index ?? text.indexOf(typed)), message })
  }
  return notices
}
