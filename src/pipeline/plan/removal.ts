// Finds what we made and no longer want. Nobody else's file is ever among it.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileOfTarget, IMAGES } from '../../features/images/names.ts'
import { outputOf, PREVIEW, PUBLIC, SCANS, settingsOf, SOURCES, type Tree } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { readIfPresent, statIfPresent } from '../../redo/system/files.ts'
import { folderOf, isBelow } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'
import type { Route } from './model.ts'

const POST_STAGE = /\.(?:augmented|converted|html)$/

/** Our files in an output folder. The engine's state and our own list each cover for the loss of the other. */
export function ownedFiles(job: Job, tree: Tree, output: string): string[] {
  const ledger = `${tree.site}/routes`
  let listed: string[] = []
  try {
    listed = [...new Table(readIfPresent(resolve(job.folder, ledger))?.toString() ?? '', ledger).keys()]
  } catch {
    // A damaged list names nothing.
  }
  return job.targets(output).concat(listed.filter((path) => isBelow(path, output) && !path.includes('/../')))
}

function filesUnder(job: Job, folder: string): string[] {
  if (!statIfPresent(resolve(job.folder, folder))) return []
  return readdirSync(resolve(job.folder, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    return entry.isDirectory() ? filesUnder(job, path) : [path]
  })
}

/** Stages of posts that are gone, and pages, lists and feeds that are no longer planned. */
export async function orphanedStages(job: Job, tree: Tree, routes: readonly Route[]): Promise<string[]> {
  const wanted = new Set(routes.map((route) => route[1]))
  for (const source of (await job.value<string[]>(SOURCES, 'posts')) ?? []) {
    wanted.add(`${tree.stages}/${source}.augmented`).add(`${tree.stages}/${source}.converted`)
  }
  const images = new Set((await settingsOf(job))('images') ? await job.value<string[]>(SOURCES, 'files') : [])
  let scans: Set<string> | undefined
  const isOrphan = (path: string): boolean => {
    // The preview uses these too, so they stay for as long as their source does.
    if (isBelow(path, IMAGES)) return !images.has(fileOfTarget(path))
    if (isBelow(path, SCANS)) return !(scans ??= new Set(routes.map(([output]) => `${SCANS}/${output}.scan`))).has(path)
    if (!isBelow(path, tree.site)) return POST_STAGE.test(path)
    // Files at the top of the site-wide folder, and histories, are tables that no route names.
    if (folderOf(path) === tree.site || path.endsWith('.history')) return false
    return !['.atom', '.rss'].some((feed) => wanted.has(path.replace(/\.entries$/, feed)))
  }
  // If the engine has lost its record of this job, it may have lost those of the stages too.
  const isOnRecord = !statIfPresent(resolve(job.folder, job.target)) || job.previous() !== undefined
  const stages = isOnRecord ? job.targets(tree.stages) : filesUnder(job, tree.stages)
  const isOfTree = (path: string): boolean => tree.isPreview || !isBelow(path, PREVIEW.stages)
  return stages.filter((path) => !wanted.has(path) && isOfTree(path) && isOrphan(path))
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
