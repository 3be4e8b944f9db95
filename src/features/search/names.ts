import type { Tree } from '../../model/tree.ts'
import type { Route } from '../../pipeline/plan/model.ts'
import type { Job } from '../../redo/interface/job.ts'

/** The plan's value `search`: the pages to index. */
export type SearchPlan = readonly (readonly [place: string, source: string])[]

/** A table of every file that pagefind made, in base64, and of their names under `files`. */
export const searchIndexOf = (tree: Tree): string => `${tree.site}/search`

/** The names hold hashes of the index, so no plan can know them. A file of the author's at such a path wins. */
export async function searchRoutes(job: Job, tree: Tree, planned: readonly Route[]): Promise<Route[]> {
  const taken = new Set(planned.map(([output]) => output))
  const files = (await job.value<string[]>(searchIndexOf(tree), 'files')) ?? []
  return files.filter((file) => !taken.has(file)).map((file) => [file, `${tree.site}/${file}.indexed`])
}
