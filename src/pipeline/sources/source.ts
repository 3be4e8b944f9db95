// What a post's place among the files says about it.
import type { PostKind } from '../../model/kinds.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { childOf } from '../../redo/system/names.ts'
import { SOURCE_KEYS } from './keys.ts'
import { type Owner, ownerOf } from './repositories.ts'

export interface Source {
  /** From the site's root. */
  readonly file: string
  readonly kind: PostKind
  readonly hasIdFile?: boolean
  readonly isUntyped?: boolean
  readonly isGenerated: boolean
  readonly rulers?: readonly string[]
  /** Where its history is. For a generated post, that is its do file's. */
  readonly owner?: Owner
}

/** `path` is in the content folder. Gives nothing if it is not a post. */
export const sourceAt = async (job: Job, path: string): Promise<Source | undefined> =>
  sourceIn(await job.values(SOURCES), path)

export function sourceIn(sources: Values, path: string): Source | undefined {
  const line = sources.get(SOURCE_KEYS.post(path))
  if (!line) return undefined
  const { content, repositories } = sources.get(SOURCE_KEYS.whereabouts) ?? { content: '', repositories: [] }
  const owner = ownerOf(repositories, line.rule ?? path)
  return {
    file: childOf(content, path),
    kind: line.kind ?? 'post',
    hasIdFile: line.hasIdFile,
    isUntyped: line.isUntyped,
    isGenerated: line.rule !== undefined,
    rulers: line.rulers,
    owner,
  }
}
