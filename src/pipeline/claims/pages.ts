// Nearly every claim is a post's page that meets no other. A part that has only such claims is published whole, so
// that a change to one post does not send every page through the router.
import { foldCase } from '../../base/text/words.ts'
import { key } from '../../model/keys.ts'
import { partTarget } from '../../model/parts.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { quickHashOf } from '../../redo/system/hash.ts'
import { folderOf } from '../../redo/system/names.ts'
import { CLAIM_KEYS } from './keys.ts'
import type { ClaimsTable, Wish } from './read.ts'

export const PAGES_KEYS = {
  /** Whether its claims are all sound, and all for pages. */
  isPlain: key<boolean>('isPlain'),
  marks: key<number[]>('marks'),
  routes: CLAIM_KEYS.routes,
  /** Its lines of the table `routes`. */
  origins: key<string>('origins'),
}

/** The part that a table of claims is of, if it is one of the posts'. */
export const partOfClaims = ([target, rule]: ClaimsTable): string | undefined =>
  rule === CONFIG_FILE ? /\/parts\/(\w+)\.part\.claims$/.exec(target)?.[1] : undefined

export const isPage = (output: string): boolean => output.endsWith('.html')

/** An even number for a file at this path. The next one stands for a folder there. */
const markOf = (path: string): number => 2 * quickHashOf(path)

/** The files and folders that these claims need, as numbers, which are far quicker to compare than paths. */
export function marksOf(wishes: readonly Wish[]): number[] {
  const paths = wishes.map(({ output }) => foldCase(output))
  const folders = new Set<string>()
  for (const path of paths) {
    for (let folder = folderOf(path); folder !== '' && !folders.has(folder); folder = folderOf(folder)) {
      folders.add(folder)
    }
  }
  return [...paths.map(markOf), ...[...folders].map((folder) => markOf(folder) + 1)]
}

/** For each list of marks: whether it has a path that one claim needs as a file, and another as anything. */
function areContested(lists: readonly (readonly number[])[]): boolean[] {
  const all = new Float64Array(([] as number[]).concat(...lists)).sort()
  const contested = new Set<number>()
  for (let i = 1; i < all.length; i++) {
    if (all[i] - all[i - 1] <= 1 && all[i - 1] % 2 === 0) contested.add(all[i - 1]).add(all[i - 1] + 1)
  }
  return lists.map((marks) => contested.size > 0 && marks.some((mark) => contested.has(mark)))
}

/** Those of the parts whose claims meet neither each other nor any of `others`. */
export async function wholeAmong(job: Job, parts: readonly string[], others: readonly Wish[]): Promise<string[]> {
  const targets = parts.map((part) => partTarget(treeOf(job.target), part, 'pages-part'))
  await job.ifchange(targets)
  const tables = await Promise.all(targets.map((target) => job.values(target)))
  const isContested = areContested([...tables.map((table) => table.get(PAGES_KEYS.marks) ?? []), marksOf(others)])
  return parts.filter((_, i) => tables[i].get(PAGES_KEYS.isPlain) && !isContested[i])
}
