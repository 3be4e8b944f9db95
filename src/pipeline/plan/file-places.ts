// Where the files of the content folder are published. That is at their own paths, unless a feature moves them.
import { CONFIG_KEYS } from '../../model/config.ts'
import { key, member } from '../../model/keys.ts'
import { CONFIG, type Tree, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { WITHHELD_KEYS, withheldTarget } from './keys.ts'

export const filePlacesTarget = (tree: Tree): string => `${tree.site}/file-places`

/** By source, for those that are moved. */
export const FILE_PLACES = key<Record<string, string>>('places')

const hasMovers = async (job: Job): Promise<boolean> =>
  ((await job.value(CONFIG, CONFIG_KEYS.features('placing'))) ?? []).length > 0

export async function placeOfFile(job: Job, source: string): Promise<string> {
  const target = filePlacesTarget(treeOf(job.target))
  return ((await hasMovers(job)) ? await job.value(target, member(FILE_PLACES, source)) : undefined) ?? source
}

/** Each file that the job's tree shows. */
export async function placedFiles(job: Job): Promise<[source: string, place: string][]> {
  const tree = treeOf(job.target)
  const sources = (await job.value(withheldTarget(tree), WITHHELD_KEYS.shownFiles)) ?? []
  const moved = sources.length > 0 && (await hasMovers(job)) ? await job.value(filePlacesTarget(tree), FILE_PLACES) : {}
  return sources.map((source) => [source, moved && Object.hasOwn(moved, source) ? moved[source] : source])
}
