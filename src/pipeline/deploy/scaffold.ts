// Making a page's folder takes longer than the rest of publishing it. So in a large build from nothing, another thread
// makes the output's folders aside while the pages are rendered.
import { mkdirSync, renameSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { outputOf } from '../../model/config.ts'
import { treeOf } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { lstatIfPresent } from '../../redo/system/files.ts'
import { folderOf } from '../../redo/system/names.ts'
import { pageRoutes } from '../claims/keys.ts'

/** A smaller site has no other thread. */
const MANY_FOLDERS = 500

/** Returns whether it made them all. What goes wrong is reported when the files are made. */
export function makeFolders(root: string, folders: readonly string[]): boolean {
  try {
    for (const folder of folders) mkdirSync(`${root}/${folder}`, { recursive: true })
    return true
  } catch {
    return false
  }
}

/** Gives what puts the folders in place. Call that once `routes` lists their files, so that they count as ours. */
export async function scaffoldOutput(job: Job): Promise<(() => void) | undefined> {
  const output = await outputOf(job, treeOf(job.target))
  if (lstatIfPresent(resolve(job.folder, output))) return undefined
  const pages = (await pageRoutes(job)).map((route) => route[0])
  const folders = new Set(pages.map(folderOf))
  // A site's own rule might make no file, and leave its folder empty.
  if (folders.size < MANY_FOLDERS || !internalsOf(job).haveBuiltinRules(pages.map((page) => `${output}/${page}`))) {
    return undefined
  }
  const isWhole = await job.compute(makeFolders, job.temp, [...folders])
  return () => {
    try {
      if (isWhole) renameSync(job.temp, resolve(job.folder, output))
    } catch {
      // It lies on another file system, or in a folder that has yet to be made.
    }
    rmSync(job.temp, { recursive: true, force: true })
  }
}
