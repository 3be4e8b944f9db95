// What a folder deploy and the hook's releases both do with files.
import { copyFileSync, readFileSync, rmdirSync, rmSync, utimesSync } from 'node:fs'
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

export function copyWithTime(from: string, to: string, source: Stats): void {
  copyFileSync(from, to)
  utimesSync(to, Date.now() / 1000, source.mtimeMs / 1000)
}

export function removeWithEmptyFolders(root: string, path: string): void {
  rmSync(`${root}/${path}`, { force: true })
  try {
    for (const folder of foldersAbove(path)) rmdirSync(`${root}/${folder}`)
  } catch {
    // It is not empty.
  }
}
