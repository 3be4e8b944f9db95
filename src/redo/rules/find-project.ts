// Decides which project a command belongs to, and so where its state is.
import { readdirSync } from 'node:fs'
import { delimiter, dirname, relative, resolve } from 'node:path'
import { nearestWith, plainProject, type Project, type ProjectFinder, STATE_FOLDER } from '../interface/project.ts'
import { isOutside, realPath } from '../system/names.ts'

function holdsRules(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => /\.do(?:\.ts)?$/.test(name))
  } catch {
    return false
  }
}

/**
 * As high as the repository has rules: with state of its own, a subfolder's targets would be sources to a later run
 * above it.
 */
function placeForState(folder: string): string {
  const top = nearestWith('.git', folder) ?? folder
  let place = folder
  for (let each = folder; each !== top;) if (holdsRules((each = dirname(each)))) place = each
  return place
}

export function findProject(finder: ProjectFinder, folder: string, targets: readonly string[]): Project {
  const folders = [...new Set(targets.map((target) => dirname(resolve(folder, target))))].map(realPath)
  const special = finder.baseOf(folder) ?? (folders.length > 0 ? finder.baseOf(folders[0]) : undefined)
  if (special !== undefined) return finder.open(special)

  let common = folder
  for (const each of folders) while (isOutside(relative(common, each))) common = dirname(common)
  // Targets far from here, such as /usr/include/stdio.h, must not put state in the root folder.
  const start = common === '/' ? folder : common
  // Targets that share a state keep it, from wherever they are asked for.
  const states = new Set(folders.map((each) => nearestWith(STATE_FOLDER, each)))
  const base =
    (states.size === 1 ? [...states][0] : undefined) ??
    nearestWith(STATE_FOLDER, start) ??
    nearestWith(STATE_FOLDER, folder) ??
    placeForState(start)
  const shared = (process.env.REDO_PATH ?? '').split(delimiter).filter(Boolean)
  return plainProject(
    base,
    shared.map((path) => ({ scope: '', path: relative(base, realPath(resolve(folder, path))) })),
  )
}
