// Who imports what, and so which files and packages a user's module is made of.
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import type { Job } from '../interface/job.ts'
import { installation } from '../system/installation.ts'
import { needsOf, packageOf, placesOf } from '../system/packages.ts'

/** A package's name, and the folder from which it was looked for. */
export type Lookup = readonly [name: string, folder: string]

/** For each file, those that it imports, with the specifier of each. */
const imports = new Map<string, Map<string, string>>()
/** The lookups that led to modules which no file imports, such as plugins. */
const entryLookups = new Map<string, Lookup>()
const { cache } = createRequire(`${installation.folder}/`)

const packageNameIn = (specifier: string): string | undefined =>
  /^(?:@[^/]+\/[^/]+|[^/.#:][^/:]*)(?=\/|$)/.exec(specifier)?.[0]

export function noteImport(parent: string, child: string, specifier: string): void {
  imports.set(parent, (imports.get(parent) ?? new Map<string, string>()).set(child, specifier))
}

export function noteEntry(parent: string, child: string, specifier: string): void {
  const name = packageNameIn(specifier)
  if (name !== undefined) entryLookups.set(child, [name, dirname(parent)])
}

/** `require` passes no hook, so its specifiers are not known. */
const importsOf = (file: string): [child: string, specifier: string][] => [
  ...(imports.get(file) ?? []),
  ...(cache[file]?.children.map(({ filename }): [string, string] => [filename, '']) ?? []),
]

/** A module's file and all that it has imported so far. Another installed package counts as its entry. */
export function importedFiles(path: string): string[] {
  const files = new Set([path])
  for (const file of files) {
    const folder = packageOf(file)?.folder
    if (folder === undefined || folder === packageOf(path)?.folder) {
      for (const [child] of importsOf(file)) files.add(child)
    }
  }
  return [...files]
}

/** Leaves out a package that its importer declares, since that counts as a part of the importer. */
export function lookupsBehind(files: readonly string[]): Lookup[] {
  const lookups = new Map<string, Lookup>()
  const all = new Set(files)
  for (const file of all) {
    const [entry, holder] = [entryLookups.get(file), packageOf(file)?.folder]
    if (entry) lookups.set(entry.join('\0'), entry)
    for (const [child, specifier] of importsOf(file)) {
      all.add(child)
      const other = packageOf(child)
      if (holder !== undefined && other?.folder === holder) continue
      const name = packageNameIn(specifier) ?? other?.name
      if (name === undefined || (holder !== undefined && needsOf(holder).includes(name))) continue
      lookups.set(`${name}\0${dirname(file)}`, [name, dirname(file)])
    }
  }
  return [...lookups.values()]
}

/** Depends on which package the lookup finds, and on there being no nearer one. Returns whether it finds any. */
export const dependOnPackage = (job: Job, [name, folder]: Lookup): boolean =>
  placesOf(name, folder).some((place) => job.exists(place))
