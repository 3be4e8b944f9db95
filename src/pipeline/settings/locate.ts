// Finds the folder of a theme or a feature. With a job, that depends on the answer.
import { createRequire } from 'node:module'
import { dirname, relative, resolve } from 'node:path'
import { attempt } from '../../model/settings/setting.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { realPath } from '../../redo/system/names.ts'
import { PACKAGE_FOLDER } from './layers.ts'

const PACKAGE_NAME = /^(?:@[\w-][\w.-]*\/)?[\w-][\w.-]*$/

export const isPackageName = (name: string): boolean => PACKAGE_NAME.test(name)

/** Gives its real path from the site's root, since that is how the engine names the files in it. */
export function folderAt(base: string, path: string, job?: Job): string | undefined {
  const folder = resolve(base, path)
  const real = realPath(folder)
  // A list says where each link in it leads.
  if (job?.exists(folder) && real !== folder) job.list(dirname(folder))
  return statIfPresent(real)?.isDirectory() ? relative(base, real) : undefined
}

/** Looks in the site, above it, and then beside redopress, which may be installed globally. */
export function packageFolder(base: string, name: string, job?: Job): string | undefined {
  if (!isPackageName(name)) return undefined
  for (const start of [base, PACKAGE_FOLDER]) {
    for (let above = start, last = ''; above !== last; last = above, above = dirname(above)) {
      const folder = folderAt(base, resolve(above, 'node_modules', name), job)
      if (folder !== undefined) return folder
    }
  }
  // Yarn's Plug'n'Play has no node_modules, and keeps its answers in one file.
  const manifest = attempt(() => createRequire(`${base}/`).resolve(`${name}/package.json`))
  if (manifest) job?.list(dirname(dirname(manifest)))
  return manifest && relative(base, dirname(manifest))
}
