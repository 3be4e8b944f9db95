import { resolve } from 'node:path'
import { isLeftover } from '../../model/kinds.ts'
import type { Entry, Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, realPath } from '../../redo/system/names.ts'
import { holds } from '../settings/layout.ts'

export interface Walk {
  /** `path` is from the root of the walk. */
  skips?(path: string, name: string, isFolder: boolean): boolean
  /** Hears of each folder that holds a `.git`. */
  onRepository?(folder: string): void
  /** Why a link to this real path may not be followed, if it may not. */
  refusesLink?(real: string): string | undefined
  readonly notices?: Problem[]
}

/** What a link counts as. Nothing, if it leads nowhere, round in a circle or out of the site. */
function followLink(
  job: Job,
  root: string,
  file: string,
  ancestors: readonly string[],
  walk: Walk,
): Entry['type'] | undefined {
  const real = realPath(resolve(job.folder, file))
  const stats = statIfPresent(real)
  const isInside = holds(job.folder, real) || holds(realPath(resolve(job.folder, root)), real)
  const isLoop = (): boolean => ancestors.some((folder) => holds(real, realPath(resolve(job.folder, folder))))
  let refusal: string | undefined
  if (!stats) refusal = 'leads nowhere'
  else if (!isInside) refusal = 'leads out of the site'
  else refusal = isLoop() ? 'leads to a folder that holds it' : walk.refusesLink?.(real)
  if (refusal === undefined) return stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : undefined
  walk.notices?.push({ file, message: `this link ${refusal}, so it is not published; put the file itself here` })
  return undefined
}

/** The files below `root`, in name order, as paths from it. */
export function filesBelow(job: Job, root: string, walk: Walk = {}): string[] {
  const files: string[] = []
  const visit = (folder: string, ancestors: readonly string[]): void => {
    const here = folder === '' ? root : childOf(root, folder)
    for (const entry of job.list(here || '.')) {
      const path = childOf(folder, entry.name)
      if (entry.name === '.git') walk.onRepository?.(folder)
      if (entry.name === '.git' || isLeftover(entry.name) || walk.skips?.(path, entry.name, entry.type === 'folder')) {
        continue
      }
      const type =
        entry.type === 'link' ? followLink(job, root, childOf(root, path), [...ancestors, here], walk) : entry.type
      if (type === 'file') files.push(path)
      else if (type === 'folder' && !walk.skips?.(path, entry.name, true)) visit(path, [...ancestors, here])
    }
  }
  visit('', [])
  return files
}
