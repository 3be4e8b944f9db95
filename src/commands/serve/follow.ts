// Finds the pages of the post that was just saved.
import { relative, resolve } from 'node:path'
import { partOf, partTarget } from '../../model/parts.ts'
import { PREVIEW } from '../../model/tree.ts'
import { PART_KEYS, type PostRow } from '../../pipeline/plan/keys.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { isOutside } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'

/** More is a checkout or a merge, and no save. */
const MAX_PATHS = 20

function rowOf(base: string, source: string): PostRow | undefined {
  const target = partTarget(PREVIEW, partOf(source), 'plan-part')
  return new Table(readIfPresent(`${base}/${target}`)?.toString() ?? '', target).get(PART_KEYS.post(source))
}

/** The places of the one post among these changed paths, its canonical page first. None if there are several posts. */
export function placesOfSaved(base: string, content: string, paths: readonly string[]): string[] {
  const sources = paths.map((path) => relative(resolve(base, content), path)).filter((path) => !isOutside(path))
  // A generated post is saved through its do file.
  const posts = new Set(sources.length > MAX_PATHS ? [] : sources.map((path) => path.replace(/\.do(?:\.ts)?$/, '')))
  const [row, ...others] = [...posts].flatMap((source) => rowOf(base, source) ?? [])
  return !row || others.length > 0 || row.kind === 'block' ? [] : [row.place, ...(row.places ?? [])]
}
