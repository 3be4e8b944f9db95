// The tables of this feature, which the preview shares.
import { type Job, type Key, settingsOf } from 'redopress'

export const dataFolderOf = async (job: Job): Promise<string> =>
  String((await settingsOf(job))('dataFolder')).replace(/^\.\/|\/$/g, '')

export const INDEX = 'build/.site/data-index'
export const VALUES = 'build/.site/data'

/** By the path of a folder in data/: what each name in it stands for. That is a file, or with a last slash a folder. */
export const namesKey = (folder: string): Key<string[]> => `names:${folder}`
export const entryKey = (folder: string, name: string): Key<string> => `at:${folder}${name}`

export type Path = readonly (string | number)[]

/** A map or a short list has a line for each of its members, so that a page depends only on those that it reads. */
export type Node = { readonly value: unknown } | { readonly length: number } | { readonly isMap: true }

export const nodeKey = (path: Path): Key<Node> => `at:${JSON.stringify(path)}`
export const keysKey = (path: Path): Key<string[]> => `keys:${JSON.stringify(path)}`

/** Whoever reads a longer list or map is taken to read it all. */
const MAX_MEMBERS = 200

export function* linesOf(value: unknown, path: Path = []): Generator<[string, unknown]> {
  const members = typeof value === 'object' && value !== null ? Object.entries(value) : undefined
  const isList = Array.isArray(value)
  if (!members || (members.length > MAX_MEMBERS && (isList || path.length > 0))) return yield [nodeKey(path), { value }]
  yield [nodeKey(path), isList ? { length: members.length } : { isMap: true }]
  if (!isList) yield [keysKey(path), Object.keys(value as object)]
  for (const [name, member] of members) yield* linesOf(member, [...path, isList ? Number(name) : name])
}
