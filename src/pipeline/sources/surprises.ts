// Files that become something their author may not expect. That may well be meant, so each is mentioned only when it
// first appears.
import { ownFolderOf } from '../../base/links/slugs.ts'
import { count } from '../../base/text/words.ts'
import { settingsOf } from '../../model/config.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { formatWarnings } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { SOURCE_KEYS, type SourceLine, type Surprise } from './keys.ts'

export interface Sorted {
  readonly posts: readonly string[]
  readonly lines: ReadonlyMap<string, SourceLine>
  readonly lodgers: readonly string[]
  /** The `.id` files with no post beside them. */
  readonly strayIds: readonly string[]
}

const IN_BLOCKS = /^(?:[a-z]{2,3}(?:-\w+)?\/)?blocks\/[^/]*$/i
const TO_PREVENT = 'to prevent that, list it under "ignore" in site.yaml'

export function surprisesAmong({ posts, lines, lodgers, strayIds }: Sorted): Surprise[] {
  const isPost = (path: string): boolean => lines.get(path)?.kind === undefined && !isDraftPath(path)
  const owned = new Set(lodgers.length > 0 ? posts.filter(isPost).map(ownFolderOf) : [])
  const kinds: Surprise[] = [
    [
      posts.filter((path) => IN_BLOCKS.test(path) && isPost(path)),
      `it becomes a post, since only head, header and footer are blocks; ${TO_PREVENT}`,
    ],
    [
      lodgers.filter((path) => owned.has(folderOf(path)) && !ownFolderOf(path) && isPost(path)),
      `it becomes a post of its own, though it lies in the folder of another; ${TO_PREVENT}`,
    ],
    [strayIds, 'an .id file is never published, and this one has no post beside it; delete it, or move it to static/'],
  ]
  return kinds.filter(([paths]) => paths.length > 0)
}

/** Warns of those that the job's last target did not list, in one line for each kind. */
export async function mentionSurprises(job: Job): Promise<string> {
  const surprises = (await job.value(SOURCES, SOURCE_KEYS.surprises)) ?? []
  const content = (await settingsOf(job))('content')
  const known = new Set(JSON.parse(job.previous() ?? '[]') as string[])
  for (const [paths, message] of surprises) {
    const [first, ...others] = paths.filter((path) => !known.has(path))
    if (first === undefined) continue
    const more = others.length > 0 ? ` (the same goes for ${count(others.length, 'other file')})` : ''
    job.warn(formatWarnings([{ file: childOf(content, first), message: message + more }]).trimEnd())
  }
  return JSON.stringify(surprises.flatMap(([paths]) => paths))
}
