// From the plan to the output folder. Nothing there is touched until every page has been built.
import { searchIndexOf, searchRoutes } from '../../features/search/names.ts'
import { CONFIG, outputOf, PUBLIC, settingsOf, SOURCES, type Tree, treeOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, dependencyFailed, formatProblem, type Problem } from '../../redo/system/errors.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { historyTables } from '../augment/post-history.ts'
import { refuseStandInAt } from '../sources/stand-ins.ts'
import type { Route } from './model.ts'
import { orphanedStages, ownedFiles } from './removal.ts'

// By index, since taking an array apart runs its iterator, and these lists are long.
const fromOf = (route: Route): string => route[1]

const plannedRoutes = async (job: Job, tree: Tree): Promise<Route[]> =>
  (await job.value<Route[]>(`${tree.site}/plan`, 'routes')) ?? []

/** Every file of the output folder: those in the plan, then the search index. */
async function routesOf(job: Job, tree: Tree): Promise<Route[]> {
  const planned = await plannedRoutes(job, tree)
  return (await settingsOf(job))('search') ? [...planned, ...(await searchRoutes(job, tree, planned))] : planned
}

async function refuseBadInput(job: Job, tree: Tree): Promise<void> {
  const plan = await job.values(`${tree.site}/plan`)
  const problems = [
    ...((await job.value<Problem[]>(CONFIG, 'problems')) ?? []),
    ...(plan.get<Problem[]>('problems') ?? []),
  ]
  if (problems.length > 0 || plan.get<string[]>('broken')?.length) throw new BuildError(problems)
}

/**
 * Removes what has lost its source, then lists each output file with the file that it copies.
 * Every output depends on this, so the list is on disk before any file that it names.
 */
export async function routes(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  await refuseBadInput(job, tree)
  const output = await outputOf(job, tree)
  const planned = await routesOf(job, tree)
  const table = new Map<string, string>()
  for (const route of planned) table.set(`${output}/${route[0]}`, fromOf(route))
  for (const path of ownedFiles(job, tree, output)) if (!table.has(path)) job.remove(path)
  for (const path of await orphanedStages(job, tree, planned)) job.remove(path)
  return formatTable(table)
}

/** Builds all that the output folder will hold a copy of, and reports every failure. */
export async function stage(job: Job, tree: Tree): Promise<Route[]> {
  const planned = await plannedRoutes(job, tree)
  const hasSearch = (await settingsOf(job))('search')
  const origins = (hasSearch ? [searchIndexOf(tree)] : []).concat(planned.map(fromOf))
  // Apart, so that another thread can write the feeds while this one renders the pages.
  const feeds = `${tree.site}/feeds/`
  const groups = [origins.filter((from) => from.startsWith(feeds)), origins.filter((from) => !from.startsWith(feeds))]
  const staged = await Promise.all(groups.map((group) => job.fingerprints(group)))
  await refuseBadInput(job, tree)
  if (staged.some((group) => group.includes(undefined))) throw dependencyFailed()
  if (!hasSearch) return planned
  const all = await routesOf(job, tree)
  await job.ifchange(all.slice(planned.length).map(fromOf))
  return all
}

/** Builds every page, and only then the output folder. Gives the list of its files. */
export async function published(job: Job): Promise<string> {
  const tree = treeOf(job.target)
  const planned = await stage(job, tree)
  await job.ifchange(`${tree.site}/routes`)
  const output = await outputOf(job, tree)
  const files = planned.map((route) => route[0])
  await job.ifchange(files.map((path) => `${output}/${path}`))
  return formatTable({ files })
}

/** The staged page or the source that the job's target in an output folder is a copy of. */
export async function originOf(job: Job): Promise<string> {
  const from = await job.value<string>(`${treeOf(job.target).site}/routes`, job.target)
  if (from === undefined) {
    throw new BuildError({
      message: `redo: ${job.target} is no part of the site; check the name against the posts' tags and slugs`,
    })
  }
  if (!from.startsWith(`${PUBLIC.stages}/`)) await refuseStandInAt(job, from)
  return from
}

/** What the author should hear in every run, not only in the one that found it. */
export async function notices(job: Job): Promise<string> {
  const tables = [CONFIG, SOURCES, `${treeOf(job.target).site}/plan`, ...(await historyTables(job))]
  const problems: Problem[] = []
  for (const table of tables) problems.push(...((await job.value<Problem[]>(table, 'notices')) ?? []))
  return problems
    .map((problem) => `${formatProblem({ ...problem, message: `warning: ${problem.message}` })}\n`)
    .join('')
}
