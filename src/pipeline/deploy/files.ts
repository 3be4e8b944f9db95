// What a folder deploy and the hook's releases both do with files.
import { chmodSync, copyFileSync, readFileSync, rmdirSync, rmSync, utimesSync } from 'node:fs'
import { lstatIfPresent } from '../../redo/system/files.ts'
import { hashOfLargeFile } from '../../redo/system/hash.ts'
import { folderOf } from '../../redo/system/names.ts'
import type { Stats } from '../../redo/system/quick-stat.ts'

/** Nearest first. */
export function foldersAbove(path: string): string[] {
  const folder = folderOf(path)
  return folder === '' ? [] : [folder, ...foldersAbove(folder)]
}

/** `source` is the stat data of `from`. */
export function isSameFile(from: string, to: string, source: Stats): boolean {
  const copy = lstatIfPresent(to)
  if (!copy?.isFile() || copy.size !== source.size) return false
  // Whole seconds, as some file systems keep, are too coarse to vouch for the bytes.
  if (Math.abs(copy.mtimeMs - source.mtimeMs) < 0.01 && source.mtimeMs % 1000 !== 0) return true
  return source.size < 1 << 20
    ? readFileSync(from).equals(readFileSync(to))
    : hashOfLargeFile(from) === hashOfLargeFile(to)
}

const READ_BY_ALL = 0o444

/** The web server is another user, whatever the umask. */
export function readably<T>(action: () => T): T {
  const umask = process.umask(0o022)
  process.umask(umask & 0o022)
  try {
    return action()
  } finally {
    process.umask(umask)
  }
}

function setMode(path: string, mode: number): void {
  try {
    chmodSync(path, mode)
  } catch {
    // The file is someone else's, or its file system has no modes.
  }
}

/** As in Git, only the run bit of a source's mode counts for everyone. Its group may keep the right to write. */
export function copyForServing(from: string, to: string, source: Stats): void {
  copyFileSync(from, to)
  utimesSync(to, Date.now() / 1000, source.mtimeMs / 1000)
  const mode = (source.mode & 0o100 ? 0o755 : 0o644) | (source.mode & 0o020)
  if ((source.mode & 0o7777) !== mode) setMode(to, mode)
}

export function makeReadable(path: string): void {
  const mode = lstatIfPresent(path)?.mode ?? READ_BY_ALL
  if ((mode & READ_BY_ALL) !== READ_BY_ALL) setMode(path, mode | READ_BY_ALL)
}

export function removeWithEmptyFolders(root: string, path: string): void {
  rmSync(`${root}/${path}`, { force: true })
  try {
    for (const folder of foldersAbove(path)) rmdirSync(`${root}/${folder}`)
  } catch {
    // It is not empty.
  }
}
