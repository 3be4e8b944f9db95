// The values in a tree's plan. Each job depends on the few that it shows.
import type { PostKind } from '../../model/kinds.ts'

export type Label = 'draft' | 'scheduled'

/** A post as lists and its neighbours show it. */
export interface Card {
  readonly source: string
  readonly title: string
  readonly place: string
  readonly created?: string
  readonly link?: string
  readonly label?: Label
}

export interface TagCard {
  readonly name: string
  readonly slug: string
  readonly place: string
}

/** `post:SOURCE`: its card, which leads to its canonical page, and the slugs of its tags. Each tag is a `tag:SLUG`. */
export interface PostPlan extends Omit<Card, 'source'> {
  /** Left out for a post. */
  readonly kind?: PostKind
  readonly tags: readonly string[]
}

/** A post's source; with a place, if it leads to another page than the canonical one. A large plan is mostly these. */
export type CardRef = string | readonly [source: string, place: string]

/** `page:TARGET`: one page of a post. */
export interface PagePlan {
  readonly post: CardRef
  readonly tag?: string
  /** The older and the newer neighbour in that tag. */
  readonly previous?: CardRef
  readonly next?: CardRef
}

export type ListKind = 'home' | 'tag' | 'tags' | 'archive' | '404' | 'search'

/** `list:TARGET`. */
export interface ListPlan {
  readonly kind: ListKind
  readonly place: string
  readonly tag?: TagCard
  readonly posts: readonly CardRef[]
  /** Counted from the oldest page. The front page has none. */
  readonly number?: number
  readonly newer?: string
  readonly older?: string
}

/** `feed:TARGET`, for the `.entries` target. */
export interface FeedPlan {
  /** The list that it follows. */
  readonly place: string
  readonly tag?: TagCard
  /** Sources, newest first. */
  readonly posts: readonly string[]
}

/** `sitemap:TARGET`: pages, each with its source if it has one; or else further sitemaps. */
export interface SitemapPlan {
  readonly pages?: readonly (readonly [place: string, source?: string])[]
  readonly sitemaps?: readonly string[]
}

/** `routes`: each file of the output folder, and the file that it is a copy of. */
export type Route = readonly [output: string, from: string]
