// Finds a source by the ways in which other generators let a post name one.
import { posix } from 'node:path'
import { withoutExtension } from '../../base/links/slugs.ts'
import { foldCase } from '../../base/text/words.ts'
import { languageCodesOf } from '../../model/config.ts'
import { keys } from '../../model/keys.ts'
import { isDraftPath } from '../../model/kinds.ts'
import { localise } from '../../model/languages.ts'
import type { Post } from '../../model/post.ts'
import { PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'

const SOURCE_NAMES = `${PUBLIC.site}/source-names`

/** By the last part of a name: the sources that answer to it, each with the whole name. */
const NAMED = keys<[name: string, source: string][]>('name:')

/** A post answers without its extension and language too, and by the folder that it owns. */
function namesOfPost(source: string): string[] {
  const stem = withoutExtension(source)
  const plain = stem.replace(/(?<=[^/])\.[a-z]{2,3}(?:-[a-z]{2,4})?$/i, '')
  return [source, stem, plain + source.slice(stem.length), plain, plain.replace(/\/(?:_?index|post)$/i, '')]
}

export function namesOfSources(posts: readonly string[], files: readonly string[]): Map<string, [string, string][]> {
  const table = new Map<string, [string, string][]>()
  const add = (name: string, source: string): void => {
    const key = NAMED(posix.basename(name))
    if (!table.get(key)?.push([name, source])) table.set(key, [[name, source]])
  }
  for (const post of posts) for (const name of new Set(namesOfPost(post).map(foldCase))) add(name, post)
  for (const file of files) add(foldCase(file), file)
  return table
}

/** Of several, one in the post's language is meant, then one that is no draft, then the least deep. */
export async function findSource(
  job: Job,
  typed: string,
  from: Pick<Post, 'source' | 'edition'>,
): Promise<string | undefined> {
  const name = foldCase(typed)
    .replace(/^@\//, '/')
    .replace(/(?<=.)\/$/, '')
  const fromRoot = posix.normalize(name).replace(/^\/+/, '')
  const beside = name.startsWith('/') ? [] : [posix.join(foldCase(posix.dirname(from.source)), name)]
  const named = (await job.value(SOURCE_NAMES, NAMED(posix.basename(beside[0] ?? fromRoot)))) ?? []
  const tests = [
    ...[...beside, fromRoot].map((path) => (each: string) => each === path),
    (each: string): boolean => each.endsWith(`/${fromRoot.replace(/^(?:\.\.\/)+/, '')}`),
  ]
  const found = tests.map((test) => named.filter(([each]) => test(each))).find(({ length }) => length > 0) ?? []
  const codes = found.length > 1 ? await languageCodesOf(job) : []
  const remoteness = (source: string): number =>
    ((localise(source, codes).edition ?? '') === (from.edition ?? '') ? 0 : 2000) +
    (isDraftPath(source) ? 1000 : 0) +
    source.split('/').length
  return found.map(([, source]) => source).sort((a, b) => remoteness(a) - remoteness(b))[0]
}
