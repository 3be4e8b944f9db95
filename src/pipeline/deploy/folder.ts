// A folder on this machine.
import { type Dirent, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { errorCode } from '../../redo/system/errors.ts'
import { lstatIfPresent, readIfPresent } from '../../redo/system/files.ts'
import { childOf } from '../../redo/system/names.ts'
import type { Destination } from './destination.ts'
import { copyWithTime, isSameFile, removeWithEmptyFolders } from './files.ts'
import { MANIFEST } from './manifest.ts'

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    // Someone else's, such as lost+found.
    if (errorCode(error) === 'EACCES') return []
    throw error
  }
}

function filesIn(root: string, folder = ''): string[] {
  return entriesOf(`${root}/${folder}`).flatMap((entry) => {
    const path = childOf(folder, entry.name)
    return entry.isFile() ? [path] : entry.isDirectory() && entry.name !== '.git' ? filesIn(root, path) : []
  })
}

export function folderDestination(from: string, root: string): Destination {
  // One fixed name for all, so that the next deploy clears up after a kill.
  const scratch = `${root}/${MANIFEST}.tmp`
  const replace = (path: string, write: () => void): void => {
    mkdirSync(dirname(`${root}/${path}`), { recursive: true })
    try {
      write()
      renameSync(scratch, `${root}/${path}`)
    } catch (error) {
      rmSync(scratch, { force: true })
      throw error
    }
  }
  return {
    readManifest: () => readIfPresent(`${root}/${MANIFEST}`)?.toString() ?? '',
    writeManifest: (text) => replace(MANIFEST, () => writeFileSync(scratch, text)),
    list: () => filesIn(root),
    remove: (paths) => paths.forEach((path) => removeWithEmptyFolders(root, path)),
    send(paths: readonly string[], isDryRun: boolean): string[] {
      if (!isDryRun) rmSync(scratch, { force: true })
      // Pages go after the files that they show.
      const isPage = (path: string): boolean => /\.(?:html|atom|rss)$/.test(path)
      return [...paths.filter((path) => !isPage(path)), ...paths.filter(isPage)].filter((path) => {
        const source = lstatIfPresent(`${from}/${path}`)
        if (!source || isSameFile(`${from}/${path}`, `${root}/${path}`, source)) return false
        if (!isDryRun) replace(path, () => copyWithTime(`${from}/${path}`, scratch, source))
        return true
      })
    },
  }
}
