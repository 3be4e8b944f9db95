// What the site knows of its posts is kept in parts, so that a change to one post rewrites one of them.
import type { Job } from '../redo/interface/job.ts'
import type { Tree } from './tree.ts'

/** Fixed, so that no post ever moves. More would make a change cheaper in a huge site, and a build dearer in a small one. */
export const PARTS = Array.from({ length: 16 }, (_, i) => i.toString(16))

/** A job reads several fields of one post in a row. */
const last: { source?: string; index: number } = { source: undefined, index: 0 }

/** The place in `PARTS` of a post. It goes by the path up to its extension, so the name of a stage gives the same. */
export function partIndexOf(source: string): number {
  if (source === last.source) return last.index
  const dot = source.indexOf('.', source.lastIndexOf('/') + 2)
  let hash = 0x811c9dc5
  for (let i = 0, end = dot < 0 ? source.length : dot; i < end; i++) {
    hash = Math.imul(hash ^ source.charCodeAt(i), 0x01000193)
  }
  last.source = source
  return (last.index = ((hash ^ (hash >>> 16)) >>> 0) % PARTS.length)
}

export const partOf = (source: string): string => PARTS[partIndexOf(source)]

export function byPart<T>(items: Iterable<T>, sourceOf: (item: T) => string): Map<string, T[]> {
  const groups = PARTS.map((): T[] => [])
  for (const item of items) groups[partIndexOf(sourceOf(item))].push(item)
  return new Map(groups.flatMap((group, i) => (group.length > 0 ? [[PARTS[i], group]] : [])))
}

export type PartKind =
  `${'catalog' | 'plan' | 'names' | 'answers' | 'uses' | 'pages' | 'staged' | 'published'}-part` | 'part.claims'

export const partTarget = (tree: Tree, part: string, kind: PartKind): string => `${tree.site}/parts/${part}.${kind}`

/** The part that a job's target is of. */
export const partOfJob = (job: Job): string => job.base.slice(job.base.lastIndexOf('/') + 1)
