// The values in a tree's plan. Each job depends on the few that it shows.
import type { PostKind } from '../content/kinds.ts'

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

/** `post:SOURCE`. Its card leads to its canonical page. */
export interface PostPlan {
  readonly card: Card
  readonly kind: PostKind
  readonly tags: readonly TagCard[]
  readonly backlinks?: readonly Card[]
}

/** `page:TARGET`: one page of a post. */
export interface PagePlan {
  readonly post: PostPlan
  readonly place: string
  readonly tag?: TagCard
  /** The older and the newer neighbour in that tag. */
  readonly previous?: Card
  readonly next?: Card
}

export type ListKind = 'home' | 'tag' | 'tags' | 'archive' | '404' | 'search'

/** `list:TARGET`. */
export interface ListPlan {
  readonly kind: ListKind
  readonly place: string
  readonly tag?: TagCard
  readonly posts: readonly Card[]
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
  readonly posts: readonly Pick<PostPlan, 'card' | 'tags'>[]
}

/** `sitemap:TARGET`: pages, each with its source if it has one; or else further sitemaps. */
export interface SitemapPlan {
  readonly pages?: readonly (readonly [place: string, source?: string])[]
  readonly sitemaps?: readonly string[]
}

/** `routes`: each file of the output folder, and the file that it is a copy of. */
export type Route = readonly [output: string, from: string]
