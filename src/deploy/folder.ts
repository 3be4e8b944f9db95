// Deploys to a folder on this machine.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, type Stats, utimesSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { lstatIfPresent, readIfPresent } from '../redo/disk.ts'
import { hashOfLargeFile } from '../redo/hash.ts'
import { childOf } from '../redo/names.ts'
import { formatManifest, MANIFEST, markOf, parseManifest } from './manifest.ts'

export interface Transfer {
  readonly sent: readonly string[]
  readonly removed: readonly string[]
}

function filesIn(root: string, folder = ''): string[] {
  return readdirSync(`${root}/${folder}`, { withFileTypes: true }).flatMap((entry) => {
    const path = childOf(folder, entry.name)
    return entry.name === '.git' ? [] : entry.isDirectory() ? filesIn(root, path) : [path]
  })
}

function isSame(from: string, to: string, source: Stats): boolean {
  const copy = lstatIfPresent(to)
  if (!copy?.isFile() || copy.size !== source.size) return false
  if (Math.abs(copy.mtimeMs - source.mtimeMs) < 0.01) return true
  return source.size < 1 << 20 ? readFileSync(from).equals(readFileSync(to)) : hashOfLargeFile(from) === hashOfLargeFile(to)
}

/** A reader never sees half a file. One fixed name for all, so that the next deploy clears up after a kill. */
function replace(root: string, path: string, write: (scratch: string) => void): void {
  const scratch = `${root}/${MANIFEST}.tmp`
  mkdirSync(dirname(`${root}/${path}`), { recursive: true })
  try {
    write(scratch)
    renameSync(scratch, `${root}/${path}`)
  } finally {
    rmSync(scratch, { force: true })
  }
}

function remove(root: string, path: string): void {
  rmSync(`${root}/${path}`)
  for (let folder = dirname(path); folder !== '.' && readdirSync(`${root}/${folder}`).length === 0; folder = dirname(folder)) rmdirSync(`${root}/${folder}`)
}

export function deployToFolder(from: string, files: readonly string[], to: string): Transfer {
  let manifest = readIfPresent(`${to}/${MANIFEST}`)?.toString() ?? ''
  const writeManifest = (marks: Iterable<string>): void => {
    const text = formatManifest(marks)
    if (text !== manifest) replace(to, MANIFEST, (scratch) => writeFileSync(scratch, (manifest = text)))
  }
  const before = parseManifest(manifest)
  const after = new Set(files.map(markOf))
  const removed = [...before].every((mark) => after.has(mark)) ? [] : filesIn(to).filter((path) => before.has(markOf(path)) && !after.has(markOf(path)))

  // Both lists until the end, so that whatever a failed deploy leaves is still known as ours.
  writeManifest([...before, ...after])
  rmSync(`${to}/${MANIFEST}.tmp`, { force: true })
  for (const path of removed) remove(to, path)
  const sent = files.filter((path) => {
    const source = lstatIfPresent(`${from}/${path}`)
    if (!source || isSame(`${from}/${path}`, `${to}/${path}`, source)) return false
    replace(to, path, (scratch) => {
      copyFileSync(`${from}/${path}`, scratch)
      utimesSync(scratch, source.atimeMs / 1000, source.mtimeMs / 1000)
    })
    return true
  })
  writeManifest(after)
  return { sent, removed }
}
