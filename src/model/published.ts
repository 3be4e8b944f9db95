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
  /** The other URLs that its front matter asks for. */
  readonly aliases?: readonly string[]
  /** Each URL that it had under an earlier file name, with the one that took its place. */
  readonly moves?: readonly (readonly [from: string, to: string])[]
}

export interface PostQuery {
  /** Those with the tag of this slug. */
  readonly tag?: string
  /** Also pages, unlisted posts and the home page's text. */
  readonly all?: boolean
  /** As `all`, but only those in one of `postGroups`. */
  readonly group?: string
  /** As `all`, but only those that have this field. */
  readonly having?: 'aliases' | 'moves'
}

export interface Tag {
  readonly name: string
  readonly slug: string
  /** The folder of its list and feeds. */
  readonly url: string
  readonly count: number
  /** Whether every post of it has a label. */
  readonly isLabelled: boolean
  /** The source of the post that gives its spelling. */
  readonly source: string
}

/** A file in the content folder that is not a post, and is not withheld. */
export interface PublishedFile {
  readonly source: string
  readonly url: string
  /** Whether a published post links to it or shows it. */
  readonly isLinked: boolean
}
