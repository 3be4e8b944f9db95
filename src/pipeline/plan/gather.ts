import { compareText } from '../../base/text/words.ts'
import { type PartKind, partTarget } from '../../model/parts.ts'
import { SOURCES, treeOf } from '../../model/tree.ts'
import type { Job, Key } from '../../redo/interface/job.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import type { Timed } from './keys.ts'

/** One value of each part. The parts are built side by side. */
export async function gather<T>(job: Job, parts: readonly string[], kind: PartKind, key: Key<T[]>): Promise<T[]> {
  const tree = treeOf(job.target)
  const results = await Promise.allSettled(parts.map((part) => job.values(partTarget(tree, part, kind))))
  const tables = results.map((result) => {
    if (result.status === 'rejected') throw result.reason
    return result.value
  })
  return ([] as T[]).concat(...tables.map((table) => table.get(key) ?? []))
}

export const partsOfSite = async (job: Job): Promise<string[]> => (await job.value(SOURCES, SOURCE_KEYS.parts)) ?? []

/** Undated posts count as the newest. */
export const timeOf = (created: string | undefined): number =>
  created === undefined ? Number.MAX_SAFE_INTEGER : Date.parse(created)

/** Ties go by path, so that numbered files read in order. */
export const newestFirst = (a: Timed, b: Timed): number => b[0] - a[0] || compareText(b[1], a[1])
