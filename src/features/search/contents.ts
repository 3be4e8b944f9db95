// One language's table of contents, which lists the pages and words of all parts as those of one index.
import { type Directory, joinedName } from './browser.ts'
import { isInsideCharacter } from './cut.ts'
import { encode, FIELDS, type Meta, pack } from './format.ts'
import { oldestFirst, type Shelf } from './keys.ts'
import { nameIn, stamped, stampOf } from './paths.ts'

export interface Contents {
  readonly metaFile: Uint8Array
  /** For pagefind-entry.json. */
  readonly entry: { readonly hash: string; readonly page_count: number } & Partial<Directory>
}

type Chunk = Meta[2][number]

/** In a large index, a shorter query would fetch too much. It finds only the words of one chunk, as in pagefind. */
const shortestPrefix = (partCount: number): number => (partCount > 2 ? 3 : 1)

const textOf = (word: string): string => Buffer.from(word, 'latin1').toString()

/** pagefind loads only the chunk whose range has a query. So a chunk is also listed for queries that its start extends. */
function rangesOf(from: string, next: string | undefined, name: string, shortest: number): Chunk[] {
  const ranges: Chunk[] = [[textOf(from), next === undefined ? '\u{10ffff}' : textOf(next), name]]
  for (let length = shortest; length < from.length; length++) {
    const prefix = textOf(from.slice(0, length))
    if (!isInsideCharacter(from, length)) ranges.push([prefix, prefix, name])
  }
  return ranges
}

export function contentsOf(version: string, shelves: readonly (Shelf & { readonly part: number })[]): Contents {
  const [{ language, part, stamp }] = shelves
  // The pieces of a lone part are chunks as they are.
  const isJoined = shelves.length > 1
  const pages = shelves
    .flatMap((shelf, owner) => shelf.pages.map((page) => ({ page, owner })))
    .sort((a, b) => oldestFirst(a.page, b.page))
  const starts = ['', ...new Set(shelves.flatMap(({ cuts }) => cuts))].sort()
  const chunks = starts.flatMap((from, i) => {
    const name = isJoined ? joinedName(language, from) : stamped(nameIn(language, part, i), 'index', stamp)
    return rangesOf(from, starts[i + 1], name, shortestPrefix(shelves.length))
  })
  const fragments = pages.map(
    ({ page, owner }) => [stamped(page.name, 'fragment', shelves[owner].stamp), page.wordCount, ''] as const,
  )
  const meta = encode([version, fragments, chunks, [], [], FIELDS] satisfies Meta)
  const directory: Directory = {
    owners: pages.map(({ owner }) => owner.toString(36)).join(''),
    parts: shelves.map((shelf) => ({ prefix: nameIn(language, shelf.part, ''), cuts: shelf.cuts, stamp: shelf.stamp })),
  }
  return {
    metaFile: pack(meta),
    entry: { hash: stamped(language, 'meta', stampOf([meta])), page_count: pages.length, ...(isJoined && directory) },
  }
}
