// A folder on this machine.
import { type Dirent, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { errorCode } from '../../redo/system/errors.ts'
import { lstatIfPresent, readIfPresent } from '../../redo/system/files.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import type { Destination, Listing } from './destination.ts'
import { copyForServing, isSameFile, makeReadable, readably, removeWithEmptyFolders } from './files.ts'
import { MANIFEST } from './manifest.ts'

/** One fixed name for all files on their way, so that the next deploy clears up after a kill. */
const SCRATCH = `${MANIFEST}.tmp`
/** Names the folder that holds the scratch file, while that is not the root. */
const NOTE = `${MANIFEST}.where`

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    // Someone else's, such as lost+found, or a link that leads to no folder.
    if (['EACCES', 'ENOENT', 'ENOTDIR', 'ELOOP'].includes(errorCode(error) ?? '')) return []
    throw error
  }
}

function listingOf(root: string, folders: readonly string[]): Listing {
  const [files, links]: string[][] = [[], []]
  const visit = (folder: string): void => {
    for (const entry of entriesOf(`${root}/${folder}`)) {
      const path = childOf(folder, entry.name)
      if (entry.isFile()) files.push(path)
      else if (entry.isSymbolicLink()) links.push(path)
      else if (entry.isDirectory() && entry.name !== '.git') visit(path)
    }
  }
  folders.forEach(visit)
  return { files, links }
}

function writeThrough(scratch: string, to: string, write: (scratch: string) => void): void {
  try {
    write(scratch)
    renameSync(scratch, to)
  } catch (error) {
    rmSync(scratch, { force: true })
    throw error
  }
}

export function folderDestination(from: string, root: string): Destination {
  const onOtherFileSystems = new Set<string>()
  const replace = (path: string, write: (scratch: string) => void): void => {
    const folder = folderOf(path)
    mkdirSync(`${root}/${folder}`, { recursive: true })
    try {
      if (!onOtherFileSystems.has(folder)) return writeThrough(`${root}/${SCRATCH}`, `${root}/${path}`, write)
    } catch (error) {
      if (errorCode(error) !== 'EXDEV') throw error
      onOtherFileSystems.add(folder)
    }
    writeFileSync(`${root}/${NOTE}`, folder, { mode: 0o600 })
    writeThrough(`${root}/${folder}/${SCRATCH}`, `${root}/${path}`, write)
    rmSync(`${root}/${NOTE}`)
  }
  const clearUp = (): void => {
    const folder = readIfPresent(`${root}/${NOTE}`)?.toString() ?? ''
    for (const path of [childOf(folder, SCRATCH), SCRATCH, NOTE]) {
      if (lstatIfPresent(`${root}/${path}`)) rmSync(`${root}/${path}`)
    }
  }
  const sendOne = (path: string, isDryRun: boolean): boolean => {
    const source = lstatIfPresent(`${from}/${path}`)
    if (!source) return false
    const isSame = isSameFile(`${from}/${path}`, `${root}/${path}`, source)
    if (isDryRun) return !isSame
    if (isSame) makeReadable(`${root}/${path}`)
    else replace(path, (scratch) => copyForServing(`${from}/${path}`, scratch, source))
    return !isSame
  }
  return {
    readManifest: () => readIfPresent(`${root}/${MANIFEST}`)?.toString() ?? '',
    writeManifest: (text) => readably(() => replace(MANIFEST, (scratch) => writeFileSync(scratch, text))),
    list: (links = ['']) => listingOf(root, links),
    remove: (paths) => paths.forEach((path) => removeWithEmptyFolders(root, path)),
    send(paths: readonly string[], isDryRun: boolean): string[] {
      if (!isDryRun) clearUp()
      // Pages go after the files that they show.
      const isPage = (path: string): boolean => /\.(?:html|atom|rss)$/.test(path)
      const ordered = [...paths.filter((path) => !isPage(path)), ...paths.filter(isPage)]
      return readably(() => ordered.filter((path) => sendOne(path, isDryRun)))
    },
  }
}
