// Installed packages. Their hundreds of files change only with a version, so each counts as its package.json and its
// place, together with those of all that it needs.
import { dirname, relative } from 'node:path'
import { readIfPresent, statIfPresent } from './files.ts'
import { realPath } from './names.ts'

const NAME = '(?:@[^/]+/)?[^/@.][^/]*'
const INSTALLED = new RegExp(`(?:^|/)node_modules/${NAME}$`)
const HOLDER = new RegExp(`^.*/node_modules/(${NAME})(?=/)`)

export const isPackagePath = (path: string): boolean => INSTALLED.test(path)

/** The installed package that a file belongs to. */
export function packageOf(file: string): { folder: string; name: string } | undefined {
  const [folder, name] = HOLDER.exec(file) ?? []
  return folder === undefined ? undefined : { folder, name }
}

/** Where Node looks for a package that a file in `folder` imports, nearest first. */
export function placesOf(name: string, folder: string): string[] {
  const here = folder.endsWith('/node_modules') ? [] : [`${folder === '/' ? '' : folder}/node_modules/${name}`]
  return folder === '/' ? here : [...here, ...placesOf(name, dirname(folder))]
}

function parseObject<T>(text: string): Partial<Record<string, T>> {
  try {
    return Object(JSON.parse(text))
  } catch {
    return {}
  }
}

const textOf = (path: string): string => readIfPresent(path)?.toString() ?? ''

function needsIn(manifest: string): string[] {
  const { dependencies, optionalDependencies, peerDependencies } = parseObject<object>(manifest)
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })
}

export const needsOf = (folder: string): string[] => needsIn(textOf(`${folder}/package.json`))

type Origins = Partial<Record<string, { readonly resolved?: string; readonly integrity?: string }>>

/** For one run, since Node too loads each module only once. */
export class Packages {
  readonly #found = new Map<string, string | undefined>()
  readonly #origins = new Map<string, Origins | undefined>()
  readonly #descriptions = new Map<string, string>()

  /** A text that differs whenever the package at this path, or any that it needs, is another. */
  describe(path: string): string {
    const known = this.#descriptions.get(path)
    if (known !== undefined) return known
    const folders = new Set([realPath(path)])
    let text = ''
    for (const folder of folders) {
      const manifest = textOf(`${folder}/package.json`)
      text += `${relative(path, folder)}\0${this.#originOf(folder)}\0${manifest}`
      for (const name of needsIn(manifest)) {
        const place = placesOf(name, folder).find((each) => this.#realFolderAt(each))
        if (place !== undefined) folders.add(this.#realFolderAt(place) as string)
      }
    }
    this.#descriptions.set(path, text)
    return text
  }

  #realFolderAt(path: string): string | undefined {
    if (!this.#found.has(path)) this.#found.set(path, statIfPresent(path) && realPath(path))
    return this.#found.get(path)
  }

  /** A package from Git or a tarball can change under one version. npm notes that aside, and pnpm in the place. */
  #originOf(folder: string): string {
    const end = folder.indexOf('/node_modules/')
    if (end < 0) return ''
    const lock = `${folder.slice(0, end)}/node_modules/.package-lock.json`
    if (!this.#origins.has(lock)) this.#origins.set(lock, parseObject<Origins>(textOf(lock)).packages)
    const origin = this.#origins.get(lock)?.[folder.slice(end + 1)]
    return origin?.integrity ?? origin?.resolved ?? ''
  }
}
