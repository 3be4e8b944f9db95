// Finds the post that a path, a slug or a part of one stands for.
import { resolve } from 'node:path'
import { nameOf, slugify, stemOf } from '../../base/links/slugs.ts'
import { decodeText } from '../../base/text/decode.ts'
import { nearest } from '../../base/text/nearest.ts'
import { foldCase } from '../../base/text/words.ts'
import { isDraftPath } from '../../model/kinds.ts'
import type { Post } from '../../model/post.ts'
import { formatOf } from '../../pipeline/reading/formats/table.ts'
import { readMetadata } from '../../pipeline/reading/metadata.ts'
import type { Inherited } from '../../pipeline/reading/publicity.ts'
import { postsIn, SOURCE_KEYS } from '../../pipeline/sources/keys.ts'
import { BuildError, UsageError } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { childOf, realPath } from '../../redo/system/names.ts'
import type { Table } from '../../redo/tables/tables.ts'

const MAX_NAMED = 10

export interface Search {
  readonly command: string
  readonly base: string
  readonly content: string
  readonly sources: Table
}

export interface Found {
  readonly base: string
  /** The content folder, as an absolute path. */
  readonly root: string
  readonly source: string
  /** From the site's root, for messages. */
  readonly file: string
  /** The do file that generates it, as a path in the content folder. */
  readonly rule?: string
  /** Every post of the site. */
  readonly all: readonly string[]
}

/** Settles a tie: only a draft can be published. */
export type Wanted = 'draft' | 'published'

/** The front matter of a post's bytes. `source` decides its format, and need not exist. */
export async function metadataOf(
  bytes: Uint8Array,
  source: string,
  file: string,
  inherited?: readonly Inherited[],
): Promise<Post> {
  return readMetadata(await (await formatOf(source)).read(decodeText(bytes), file), source, 'post', () => 'UTC', {
    inherited: inherited,
  })
}

type Summary = Pick<Post, 'source' | 'slug' | 'title' | 'draft'>

async function summaryOf(root: string, source: string): Promise<Summary> {
  try {
    return await metadataOf(readIfPresent(`${root}/${source}`) ?? Buffer.alloc(0), source, source)
  } catch (error) {
    if (!(error instanceof BuildError)) throw error
    return { source, slug: slugify(nameOf(source)), title: '', draft: isDraftPath(source) }
  }
}

function byPath(all: readonly string[], typed: string, base: string, root: string): string[] {
  // A bare word is a slug, even if a file beside us has that stem.
  const spellings = (source: string): string[] => [source, ...(typed.includes('/') ? [stemOf(source)] : [])]
  for (const folder of [process.cwd(), base, root]) {
    const paths = [resolve(folder, typed), realPath(resolve(folder, typed))].map((path) => path.normalize('NFC'))
    const found = all.filter((source) =>
      spellings(source).some((each) => paths.includes(`${root}/${each}`.normalize('NFC'))),
    )
    if (found.length > 0) return found
  }
  return []
}

function byName(posts: readonly Summary[], typed: string, wanted?: Wanted): string[] {
  const [word, slug] = [foldCase(typed), slugify(typed)]
  const exact = posts.filter((post) => post.slug === slug || foldCase(nameOf(post.source)) === word)
  const holds = (post: Summary): boolean =>
    (slug !== '' && post.slug.includes(slug)) || [post.source, post.title].some((text) => foldCase(text).includes(word))
  const inSlug = posts.filter((post) => slug !== '' && post.slug.includes(slug))
  const found = [exact, inSlug, posts.filter(holds)].find((each) => each.length > 0) ?? []
  const fitting = wanted ? found.filter((post) => Boolean(post.draft) === (wanted === 'draft')) : []
  return (fitting.length > 0 ? fitting : found).map((post) => post.source)
}

export async function findPost(
  { command, base, content, sources }: Search,
  typed: string,
  wanted?: Wanted,
): Promise<Found> {
  const refuse = (why: string): UsageError => new UsageError(`redopress ${command}: ${why}`)
  if (typed.trim() === '') throw refuse('the name is empty; give a path or a slug')
  const root = resolve(base, content)
  const all = postsIn(sources)
  let found = byPath(all, typed, base, root)
  if (found.length === 0) {
    const posts: Summary[] = []
    for (const source of all) posts.push(await summaryOf(root, source))
    found = byName(posts, typed, wanted)
    const meant =
      found.length === 0
        ? nearest(
            slugify(nameOf(typed)),
            posts.map((post) => post.slug),
          )
        : undefined
    if (found.length === 0) {
      throw refuse(
        `no post matches "${typed}"; ${meant ? `did you mean "${meant}"?` : 'start one with "redopress new"'}`,
      )
    }
  }
  if (found.length > 1) {
    const lines = [
      ...found.slice(0, MAX_NAMED).map((source) => childOf(content, source)),
      ...(found.length > MAX_NAMED ? ['…'] : []),
    ]
    throw refuse(
      `${found.length} posts match "${typed}"; give the path of one:${lines.map((line) => `\n  ${line}`).join('')}`,
    )
  }
  const [source] = found
  const rule = sources.get(SOURCE_KEYS.post(source))?.rule
  return { base, root, source, file: childOf(content, source), rule, all }
}
