// What a post's place among the files says about it. `sources` has a line for each post, so it leaves out what is
// usual.
import type { PostKind } from '../../model/kinds.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { type Owner, ownerOf, type Repository } from './repositories.ts'

/** The value `post:PATH`. */
export interface SourceLine {
  /** Left out for a post. */
  readonly kind?: PostKind
  readonly hasIdFile?: boolean
  /** The do file that generates it, as a path in the content folder. */
  readonly rule?: string
}

/** The value `whereabouts`, which all posts share. */
export interface Whereabouts {
  readonly content: string
  readonly repositories: readonly Repository[]
}

export interface Source {
  /** From the site's root. */
  readonly file: string
  readonly kind: PostKind
  readonly hasIdFile?: boolean
  /** Where its history is. For a generated post, that is its do file's. */
  readonly owner?: Owner
}

/** `path` is in the content folder. Gives nothing if it is not a post. */
export async function sourceAt(job: Job, path: string): Promise<Source | undefined> {
  const sources = await job.values(SOURCES)
  const line = sources.get<SourceLine>(`post:${path}`)
  if (!line) return undefined
  const { content, repositories } = sources.get('whereabouts') as Whereabouts
  const owner = ownerOf(repositories, line.rule ?? path)
  return { file: childOf(content, path), kind: line.kind ?? 'post', hasIdFile: line.hasIdFile, owner }
}
