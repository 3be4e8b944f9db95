// What links can lead to, and which posts link to which.
import { posix } from 'node:path'
import { fileAt } from '../../base/links/urls.ts'
import { decodeText, lineAt } from '../../base/text/decode.ts'
import { type Destination, nameKey, sourceKey, splitWiki } from '../../model/links.ts'
import { nameOf, ownFolderOf, withoutExtension } from '../../model/slugs.ts'
import type { Settings } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Listing } from './catalog.ts'
import type { Card } from './model.ts'
import { placesByTag } from './places.ts'
import type { PlacedPost } from './posts.ts'

export interface Targets {
  readonly posts: readonly PlacedPost[]
  readonly files: readonly string[]
  /** Sources of posts and files, with a listing where the post was read. */
  readonly withheld: ReadonlyMap<string, Listing | undefined>
  /** Without it, a withheld post's URL is known only if the post sets its own. */
  readonly setting: Settings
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
  const names = [
    listing?.title,
    listing?.slug,
    nameOf(source),
    withoutExtension(source),
    source,
    posix.basename(withoutExtension(source)),
  ].flatMap((name) => (name ? [nameKey(name)] : []))
  return [...[source, ...(folder ? [folder, `${folder}/`] : [])].map(sourceKey), ...names]
}

/** A link that gives a post's URL counts as a link to it. */
const keysOfPlace = (place: string): string[] =>
  place === '' ? [] : [place, fileAt(place), place.replace(/\/$/, '')].map(sourceKey)

export function planLinks({ posts, files, withheld, setting }: Targets): LinkPlan {
  const plan: LinkPlan = { destinations: new Map(), backlinks: new Map(), dead: [] }
  const linkers = posts.filter((post) => post.listing.links)
  if (linkers.length === 0) return plan
  // Later entries win: what is published over what is not, and the older of two posts with one title.
  const known = new Map<string, PlacedPost | string | false>()
  for (const listing of withheld.values()) {
    for (const key of listing ? placesByTag(listing, setting).flatMap(([, place]) => keysOfPlace(place)) : []) {
      known.set(key, false)
    }
  }
  for (const post of posts) for (const key of keysOfPlace(post.card.place)) known.set(key, post)
  for (const [source, listing] of withheld) for (const key of keysOf(source, listing)) known.set(key, false)
  for (const file of files) known.set(sourceKey(file), file)
  const linkable = posts.filter(({ listing }) => listing.kind !== 'block')
  for (const post of linkable) for (const key of keysOf(post.card.source, post.listing)) known.set(key, post)
  // A post's title counts for more than another's file name.
  for (const post of linkable) known.set(nameKey(post.listing.title), post)

  for (const post of linkers) {
    for (const key of post.listing.links ?? []) {
      const target = known.get(key)
      if (target !== undefined) plan.destinations.set(key, typeof target === 'object' ? target.card.place : target)
      if (target === false || (target === undefined && key.startsWith('name:'))) {
        plan.dead.push([post, key, target === false])
      }
      if (typeof target !== 'object' || target === post || post.pages.length === 0 || post.listing.unlisted) continue
      const cards = plan.backlinks.get(target) ?? []
      if (cards.at(-1) !== post.card) cards.push(post.card)
      plan.backlinks.set(target, cards)
    }
  }
  return plan
}

/** Each costs a search of the post. */
const MAX_NOTICES_PER_POST = 20

function deadLinkNotice(file: string, text: string, key: string, isWithheld: boolean): Problem {
  let typed = posix.basename(key.slice(key.indexOf(':') + 1))
  let at = Math.max(text.indexOf(typed), text.indexOf(encodeURI(typed.toWellFormed())))
  for (const { 1: inside, index } of key.startsWith('name:') ? text.matchAll(/\[\[([^[\]|\n]+)/g) : []) {
    const name = splitWiki(inside)[0].trim()
    if (nameKey(name) !== key) continue
    ;[typed, at] = [name, index]
    break
  }
  const message = isWithheld
    ? `the link to "${typed}" is left out, because that is not published; publish it, or remove the link`
    : `no published post is called "${typed}", so the link is left out; use a post's title or slug`
  return { file, line: lineAt(text, at), message }
}

export async function deadLinkNotices(job: Job, content: string, dead: LinkPlan['dead']): Promise<Problem[]> {
  const notices: Problem[] = []
  let [last, text, count]: [PlacedPost | undefined, string, number] = [undefined, '', 0]
  for (const [post, key, isWithheld] of dead) {
    const file = childOf(content, post.card.source)
    if (post !== last) [last, text, count] = [post, decodeText(await job.readBytes(file)), 0]
    if (++count <= MAX_NOTICES_PER_POST) notices.push(deadLinkNotice(file, text, key, isWithheld))
  }
  return notices
}
