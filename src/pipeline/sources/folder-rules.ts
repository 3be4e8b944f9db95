// What one file says of the posts and files around it, as the table `folder-rules` holds it.
import { stemOf } from '../../base/links/slugs.ts'
import { keys } from '../../model/keys.ts'
import { spellingsOf } from '../../model/languages.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { folderOf, isBelow } from '../../redo/system/names.ts'
import type { Inherited } from '../reading/publicity.ts'

export interface FolderRule extends Inherited {
  readonly folder: string
  /** Regular expressions, each of which the path must match, with a leading slash. */
  readonly only?: readonly string[]
}

export const FOLDER_RULES = `${PUBLIC.site}/folder-rules`

export const FOLDER_KEYS = {
  /** By the path in the content folder of the file that gives them. */
  rules: keys<FolderRule[]>('rules:'),
}

export const covers = (rule: FolderRule, path: string, codes: readonly string[] = []): boolean =>
  spellingsOf(path, codes).some((spelling) => coversAsSpelt(rule, spelling))

function coversAsSpelt({ folder, only = [] }: FolderRule, path: string): boolean {
  if (folder !== '' && !isBelow(path, folder)) return false
  return only.every((pattern) => [path, stemOf(path)].some((each) => new RegExp(pattern, 'i').test(`/${each}`)))
}

export const rulesIn = (table: Pick<Values, 'get'>, rulers: readonly string[]): FolderRule[] =>
  rulers.flatMap((ruler) => table.get(FOLDER_KEYS.rules(ruler)) ?? [])

/** A site with no such file has no such table. */
export const rulesOf = async (job: Job, rulers: readonly string[] = []): Promise<FolderRule[]> =>
  rulers.length === 0 ? [] : rulesIn(await job.values(FOLDER_RULES), rulers)

/** Gives for a post the rulers in its folder and in those above, the nearest first. */
export function rulersAbove(
  rulers: readonly string[],
  isOfOnePost: (ruler: string) => string | undefined,
  codes: readonly string[] = [],
): (source: string) => string[] | undefined {
  const byPlace = new Map<string, string[]>()
  for (const ruler of rulers) {
    const place = isOfOnePost(ruler) ?? `${folderOf(ruler)}/`
    byPlace.set(place, [...(byPlace.get(place) ?? []), ruler])
  }
  return (source) => {
    if (byPlace.size === 0) return undefined
    const found = [...(byPlace.get(source.replace(/\.[^./]*$/, '')) ?? [])]
    for (let path of spellingsOf(source, codes)) {
      while (path !== '') found.push(...(byPlace.get(`${(path = folderOf(path))}/`) ?? []))
    }
    return found.length > 0 ? [...new Set(found)] : undefined
  }
}
