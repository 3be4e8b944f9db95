// Finds what we made and no longer want. Nobody else's file is ever among it.
import { readdirSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { outputOf } from '../../model/config.ts'
import { attempt } from '../../model/settings/setting.ts'
import { PREVIEW, PUBLIC, SCANS, SOURCES, type Tree, treeOf } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { readIfPresent, statIfPresent } from '../../redo/system/files.ts'
import { folderOf, isBelow } from '../../redo/system/names.ts'
import { countLines, differingLines } from '../../redo/tables/changes.ts'
import { Table } from '../../redo/tables/tables.ts'
import { claimsTarget } from '../claims/keys.ts'
import { claimsTables } from '../claims/own-rules.ts'
import { postsIn } from '../sources/keys.ts'
import { publishedTarget, routesTarget } from './publish.ts'

const POST_STAGE = /\.(?:augmented|converted|html)$/

/** The keys of a table as it lies on disk, whoever wrote it. A damaged one names nothing. */
export const listedIn = (job: Job, table: string): string[] =>
  attempt(() => [...new Table(readIfPresent(resolve(job.folder, table))?.toString() ?? '', table).keys()]) ?? []

/** Our files in an output folder. The engine's state and our own list each cover for the loss of the other. */
export function ownedFiles(job: Job, tree: Tree, output: string): string[] {
  const listed = listedIn(job, routesTarget(tree))
  return job.targets(output).concat(listed.filter((path) => isBelow(path, output) && !path.includes('/../')))
}

/** Those of our files in an output folder that the new text of `routes` does not list. For the job that makes it. */
export function unclaimedFiles(job: Job, output: string, text: string): string[] {
  const [previous, table] = [job.previous(), new Table(text, job.target)]
  const before = Buffer.from(previous ?? '')
  // As a rule they are just those that it listed before, and then only the lines that differ can name one.
  const isAsListed = previous !== undefined && job.targets(output).length === countLines(before)
  if (!isAsListed) return ownedFiles(job, treeOf(job.target), output).filter((path) => table.raw(path) === undefined)
  const differing = [...new Table(differingLines(before, Buffer.from(text)).join('\n'), job.target).keys()]
  return differing.filter((path) => isBelow(path, output) && table.raw(path) === undefined)
}

/** A file at the top of the site-wide folder, or beside a post's stages, may be for a command of the site's own. */
export const mayServeCommand = (path: string, tree: Tree): boolean =>
  isBelow(path, tree.site)
    ? folderOf(path) === tree.site && !path.endsWith('.claims')
    : isBelow(path, tree.stages) && !POST_STAGE.test(path)

function filesUnder(job: Job, folder: string): string[] {
  if (!statIfPresent(resolve(job.folder, folder))) return []
  return readdirSync(resolve(job.folder, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    return entry.isDirectory() ? filesUnder(job, path) : [path]
  })
}

/** The preview uses some of the site's stages. It keeps them, unless it was built with claims that have since gone. */
async function sharersOf(job: Job, tree: Tree): Promise<Tree[]> {
  if (tree.isPreview) return []
  const names = new Set((await claimsTables(job)).map(([target]) => basename(target)))
  const isGone = (input: string): boolean => folderOf(input) === PREVIEW.site && !names.has(basename(input))
  return internalsOf(job).inputsOf(claimsTarget(PREVIEW)).some(isGone) ? [] : [PREVIEW]
}

/**
 * The stages that nothing in the site leads to any more. `formerly` are the targets that were claimed before. Call once
 * the site is built, when every target's dependencies are on record.
 */
export async function orphanedStages(job: Job, tree: Tree, formerly: readonly string[]): Promise<string[]> {
  await job.ifchange(SOURCES, routesTarget(tree))
  const [sorted, output] = [await job.values(SOURCES), await outputOf(job, tree)]
  // These are long, and most changes leave nothing to look up in them.
  let [sources, scans]: (Set<string> | undefined)[] = []
  const scanOf = (file: string): string => `${SCANS}${file.slice(output.length)}.scan`
  const roots = [tree, ...(await sharersOf(job, tree))].flatMap((each) => [
    publishedTarget(each),
    `${each.site}/notices`,
  ])
  const wasClaimed = new Set(formerly)
  const isOrphan = (path: string): boolean => {
    if (!isBelow(path, tree.stages) || treeOf(path) !== tree) return false
    if (isBelow(path, SCANS)) return !(scans ??= new Set(listedIn(job, routesTarget(tree)).map(scanOf))).has(path)
    if (mayServeCommand(path, tree)) return wasClaimed.has(path)
    const source = /^(.*)\.(?:augmented|converted)$/.exec(path.slice(tree.stages.length + 1))?.[1]
    return source === undefined || !(sources ??= new Set(postsIn(sorted))).has(source)
  }
  const unreached = internalsOf(job).unneededTargets(isOrphan, roots)
  if (job.previous() !== undefined) return unreached
  // If the engine has lost its record of this job, it may have lost those of the stages too.
  const known = new Set(job.targets(tree.stages))
  const unknown = statIfPresent(resolve(job.folder, job.target)) ? filesUnder(job, tree.stages) : []
  return [...unreached, ...unknown.filter((path) => !known.has(path) && isOrphan(path))]
}

/** Removes all that was generated, and nothing else. */
export async function clean(job: Job): Promise<void> {
  for (const tree of [PUBLIC, PREVIEW]) {
    for (const path of ownedFiles(job, tree, await outputOf(job, tree))) job.remove(path)
  }
  const isStage = (path: string): boolean =>
    POST_STAGE.test(path) || isBelow(path, PUBLIC.site) || isBelow(path, PREVIEW.stages)
  const stages = new Set([...job.targets(PUBLIC.stages), ...filesUnder(job, PUBLIC.stages).filter(isStage)])
  for (const path of stages) job.remove(path)
}
