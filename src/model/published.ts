// Posts, tags and files as rules and features see them. A job depends on the fields that it reads.
// A URL counts from the site's root, starts with a slash, and is percent-encoded.
import type { PostKind } from './kinds.ts'

export type Label = 'draft' | 'scheduled'

export interface PublishedPost {
  /** Its path in the content folder. */
  readonly source: string
  readonly title: string
  readonly url: string
  /** Its full address. */
  readonly permalink: string
  /** ISO 8601. Nothing for a page, or for a post that is neither dated nor committed. */
  readonly created?: string
  readonly modified?: string
  readonly tags: readonly string[]
  readonly authors: readonly string[]
  /** The absolute path of its `.converted` target. */
  readonly converted: string
  readonly kind: PostKind
  /** Set while it should not be announced. */
  readonly label?: Label
  /** Only the preview has such posts. */
  readonly draft?: boolean
  readonly unlisted?: boolean
  readonly language: string
  /** The `weight` in its front matter. */
  readonly weight?: number
  /** The ids of the lists that it is in, such as `tags/news`. */
  readonly lists: readonly string[]
  /** The folder that it owns or is the text of, less any language. */
  readonly folder?: string
  /** Those that are listed. */
  readonly backlinks: readonly PublishedPost[]
  readonly translations: readonly PublishedPost[]
  /** The other URLs that its front matter asks for. */
  readonly aliases?: readonly string[]
  /** Each URL that it had under an earlier file name, with the one that took its place. */
  readonly moves?: readonly (readonly [from: string, to: string])[]
}

export interface PostQuery {
  /** Those with the tag of this slug. */
  readonly tag?: string
  /** Those in the list with this id. */
  readonly list?: string
  /** Those in one language. A tag or a list is the first language's, unless this names another. */
  readonly language?: string
  /** Puts those that have a weight first, the lightest at the top. */
  readonly byWeight?: boolean
  /** Just these. */
  readonly sources?: readonly string[]
  /** Also pages, unlisted posts, and the texts of the home page and of sections. */
  readonly all?: boolean
  /** As `all`, but only those in one of `postGroups`. */
  readonly group?: string
  /** As `all`, but only those that have this field. */
  readonly having?: 'aliases' | 'moves' | 'folder'
}

/** The listed posts of one language that have something in common. */
export interface PostList {
  /** A folder and a slug, such as `tags/news`. */
  readonly id: string
  readonly slug: string
  /** As its oldest post spells it. */
  readonly name: string
  /** The source of that post. */
  readonly source: string
  readonly count: number
  /** Unlike `count`, this does not change with each new post. */
  readonly isEmpty: boolean
  /** Whether it has posts, and each has a label. */
  readonly isLabelled: boolean
}

export interface Lists {
  /** The URL of the language's home page. */
  readonly root: string
  /** Those in a folder that are not empty, in order of slug. */
  in(folder: string): PostList[]
  at(id: string): PostList
  /** The list of the tag with this name, however that is spelt. */
  tag(name: string): PostList
}

export interface Tag extends PostList {
  /** The folder of its pages and feeds. */
  readonly url: string
}

/** What gets a page at a folder's URL. With `posts`, that is paged, and has feeds beside it. */
export interface Collection {
  readonly kind: string
  readonly url: string
  readonly title?: string
  /** The first of these that exists is used. */
  readonly template: readonly string[]
  readonly posts?: PostList
  readonly byWeight?: boolean
  /** Tells the feature's own variables what the page is about. */
  readonly subject?: string
  /** The source of the text that is the first page's `content`. */
  readonly text?: string
  /** Set by `collections`, in a site of several. */
  readonly language?: string
}

/** A file in the content folder that is not a post, and is not withheld. */
export interface PublishedFile {
  readonly source: string
  readonly url: string
  /** Whether a published post links to it or shows it. */
  readonly isLinked: boolean
}
