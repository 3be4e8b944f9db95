import { resolve } from 'node:path'
import { isDraftPath, isLeftover } from '../../model/kinds.ts'
import type { Entry, Job } from '../../redo/interface/job.ts'
import { BuildError, errorCode, type Problem } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, realPath } from '../../redo/system/names.ts'
import { holds } from '../settings/layout.ts'
import { absenceBehind } from './absent.ts'

export interface Walk {
  /** `path` is from the root of the walk. */
  skips?(path: string, name: string, isFolder: boolean): boolean
  /** Hears of each folder that holds a `.git`. */
  onRepository?(folder: string): void
  /** The same, with its path from the site's root. */
  onCheckout?(folder: string): void
  /** Why a link to this real path may not be followed, if it may not. */
  refusesLink?(real: string): string | undefined
  readonly notices?: Problem[]
  /** Gets the links whose files are absent by accident. */
  readonly absences?: Problem[]
  /** Hears of each folder that holds nothing. */
  onEmptyFolder?(): void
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
  const homes = [job.folder, realPath(resolve(job.folder, root))]
  const absence = !stats && walk.absences && !isDraftPath(file.slice(root.length)) && absenceBehind(job, file, homes)
  if (absence) return void walk.absences.push(absence)
  const isInside = homes.some((home) => holds(home, real))
  const isLoop = (): boolean => ancestors.some((folder) => holds(real, realPath(resolve(job.folder, folder))))
  let refusal: string | undefined
  if (!stats) refusal = 'leads nowhere'
  else if (!isInside) refusal = 'leads out of the site'
  else refusal = isLoop() ? 'leads to a folder that holds it' : walk.refusesLink?.(real)
  if (refusal === undefined) return stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : undefined
  walk.notices?.push({ file, message: `this link ${refusal}, so it is not published; put the file itself here` })
  return undefined
}

function entriesOf(job: Job, folder: string): Entry[] {
  try {
    return job.list(folder)
  } catch (error) {
    if (errorCode(error) === undefined) throw error
    const remedy = 'mend its permissions or its disk, or list it under "ignore" in site.yaml'
    throw new BuildError({ file: folder, message: `this folder cannot be read (${errorCode(error)}); ${remedy}` })
  }
}

/** The files below `root`, in name order, as paths from it. */
export function filesBelow(job: Job, root: string, walk: Walk = {}): string[] {
  const files: string[] = []
  const visit = (folder: string, ancestors: readonly string[]): void => {
    const here = folder === '' ? root : childOf(root, folder)
    const entries = entriesOf(job, here || '.')
    if (entries.every(({ name }) => isLeftover(name))) walk.onEmptyFolder?.()
    for (const entry of entries) {
      const path = childOf(folder, entry.name)
      if (entry.name === '.git') {
        walk.onRepository?.(folder)
        walk.onCheckout?.(here || '.')
      }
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
