// The values of the table `sources`. Paths count from the content folder, unless they say otherwise.
import { key, keys } from '../../model/keys.ts'
import type { PostKind } from '../../model/kinds.ts'
import type { Values } from '../../redo/interface/job.ts'
import type { Repository } from './repositories.ts'

/** What a post's place among the files says about it. There is one for each post, so it leaves out what is usual. */
export interface SourceLine {
  /** Left out for a post. */
  readonly kind?: PostKind
  readonly hasIdFile?: boolean
  /** Only its `.id` file makes it a post, so its content must tell its format. */
  readonly isUntyped?: boolean
  /** The do file that generates it. */
  readonly rule?: string
  /** Those of the site's `rulers` that may speak for it, the nearest first. */
  readonly rulers?: readonly string[]
}

/** `file` counts from the site's root. A theme's file gives way to anything else at its path. */
export type StaticFile = [output: string, file: string, isFromTheme: boolean]

/** Files that become something unexpected, all in the same way. */
export type Surprise = [paths: readonly string[], message: string]

export const SOURCE_KEYS = {
  post: keys<SourceLine>('post:'),
  /** The parts that have posts, and the posts of each. */
  parts: key<string[]>('parts'),
  part: keys<string[]>('part:'),
  /** The posts whose path makes them drafts. */
  drafts: key<string[]>('drafts'),
  /** The posts that lie in the own folder of another. */
  lodgers: key<string[]>('lodgers'),
  /** What the author should hear once. */
  surprises: key<Surprise[]>('surprises'),
  /** The `_index` files and data files that may say whether the posts around them are public. */
  rulers: key<string[]>('rulers'),
  /** By folder, less any language: its `_index` files, where a feature makes posts of those. */
  texts: keys<string[]>('texts:'),
  /** The copies of posts' sources, which are neither posts nor files, each with the reason to think so. */
  copies: key<[path: string, reason: string][]>('copies'),
  /** The files that are not posts. */
  files: key<string[]>('files'),
  generated: key<string[]>('generated'),
  /** The `default.*.do` files among the posts. */
  defaultRules: key<string[]>('defaultRules'),
  static: key<StaticFile[]>('static'),
  /** Those that posts may have. */
  extensions: key<string[]>('extensions'),
  whereabouts: key<{ readonly content: string; readonly repositories: readonly Repository[] }>('whereabouts'),
}

/** Every post, in the order of the paths. */
export const postsIn = (sources: Values): string[] =>
  (sources.get(SOURCE_KEYS.parts) ?? []).flatMap((part) => sources.get(SOURCE_KEYS.part(part)) ?? []).sort()
