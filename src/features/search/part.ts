// Brings one part of the index up to date. pagefind takes 4 ms for a real post, so it sees only those that changed.
import type { Job, Key, PublishedPost } from 'redopress'
import { indexBatch } from './batch.ts'
import { cutUp } from './cut.ts'
import { pack, unpack } from './format.ts'
import { joinChunks } from './join.ts'
import { ENTRY, oldestFirst, type Page, runtimeOf, type Shelf, SHELVES } from './keys.ts'
import { recordOf } from './pagefind.ts'
import { fragmentPath, nameIn, piecePath, stampOf } from './paths.ts'
import { formatFiles, valuesIn } from './table.ts'

/** By a page's name: what it was made from. */
const ORIGINS = 'origins' as Key<Record<string, string>>

/** Posts of one language, by their pages' names. */
type Posts = ReadonlyMap<string, PublishedPost>

/** An index of some posts. A page that is not wanted from it is a gap. */
interface Source {
  readonly chunks: readonly Uint8Array[]
  /** A fragment is in base64. */
  readonly pages: readonly ({ name: string; wordCount: number; fragment: string } | undefined)[]
}

interface Update {
  readonly job: Job
  readonly part: number
  /** pagefind's. */
  readonly version: string
  readonly previous: ReturnType<typeof valuesIn>
  /** The pages that the previous result has as they are now. */
  readonly kept: ReadonlySet<string>
  /** Collects the part's files, in base64. */
  readonly files: Map<string, string>
}

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64')

function keptPages({ part, previous, kept }: Update, language: string): Source {
  const old = previous<Shelf[]>(SHELVES)?.find((shelf) => shelf.language === language)
  if (!old) return { chunks: [], pages: [] }
  const pieces = ['', ...old.cuts].map((_, i) => previous<string>(piecePath(nameIn(language, part, i)))!)
  return {
    chunks: pieces.map((piece) => unpack(Buffer.from(piece, 'base64'))),
    pages: old.pages.map(({ name, wordCount }) =>
      kept.has(name) ? { name, wordCount, fragment: previous<string>(fragmentPath(name))! } : undefined,
    ),
  }
}

async function changedPages({ job, version, kept }: Update, language: string, posts: Posts): Promise<Source> {
  const changed = [...posts].filter(([name]) => !kept.has(name))
  if (changed.length === 0) return { chunks: [], pages: [] }
  const records = await Promise.all(changed.map(([, post]) => recordOf(job, post)))
  const nameAt = new Map(records.map(({ url }, i) => [url, changed[i][0]]))
  const { pages, chunks } = await indexBatch(job, version, language, records)
  return {
    chunks,
    pages: pages.map(({ url, wordCount, fragment }) => {
      const name = nameAt.get(url)
      return name === undefined ? undefined : { name, wordCount, fragment: base64(fragment) }
    }),
  }
}

const placeOf = ({ source, created }: PublishedPost): Pick<Page, 'source' | 'time'> => ({
  source,
  time: created === undefined ? Number.MAX_SAFE_INTEGER : Date.parse(created),
})

async function updateShelf(update: Update, language: string, posts: Posts): Promise<Shelf | undefined> {
  const { part, previous, files } = update
  const old = keptPages(update, language)
  const sources = [old, await changedPages(update, language, posts)]
  const found = sources.flatMap(({ pages }) => pages.filter((page) => page !== undefined))
  if (found.length === 0) return undefined
  for (const { name, fragment } of found) files.set(fragmentPath(name), fragment)

  const pages = found
    .map(({ name, wordCount }) => ({ ...placeOf(posts.get(name)!), name, wordCount }))
    .sort(oldestFirst)
  const numberOf = new Map(pages.map(({ name }, i) => [name, i]))
  const inputs = sources.map(({ chunks, pages }) => ({
    chunks,
    numbers: pages.map((page) => page && numberOf.get(page.name)),
  }))
  const pieces = cutUp(joinChunks(inputs))
  for (const [i, { chunk }] of pieces.entries()) {
    const path = piecePath(nameIn(language, part, i))
    const isSame = i < old.chunks.length && Buffer.compare(old.chunks[i], chunk) === 0
    files.set(path, isSame ? previous<string>(path)! : base64(pack(chunk)))
  }
  const fragments = pages.map(({ name }) => files.get(fragmentPath(name))!)
  const stamp = stampOf([...pieces.map(({ chunk }) => chunk), ...fragments])
  return { language, pages, cuts: pieces.slice(1).map(({ from }) => from), stamp }
}

/** The part's table. Its files depend on the posts alone, and not on which of them were indexed together. */
export async function updatePart(job: Job, part: number, searched: readonly PublishedPost[]): Promise<string> {
  const previous = valuesIn(job.previous() ?? '')
  const version = (await job.value(runtimeOf(job), ENTRY))?.version ?? ''
  // In the index's order, which `joinChunks` keeps at least cost.
  const sorted = searched
    .map((post) => ({ ...placeOf(post), post }))
    .sort(oldestFirst)
    .map(({ post }) => post)
  const fingerprints = await job.fingerprints(sorted.map(({ converted }) => converted))

  const origins: Record<string, string> = {}
  const byLanguage = new Map<string, Map<string, PublishedPost>>()
  for (const [i, post] of sorted.entries()) {
    const language = post.language.toLowerCase()
    const name = nameIn(language, part, stampOf([post.url]))
    origins[name] = `${version} ${fingerprints[i]}`
    byLanguage.set(language, (byLanguage.get(language) ?? new Map()).set(name, post))
  }
  const before = previous<typeof origins>(ORIGINS) ?? {}
  const kept = new Set(Object.keys(origins).filter((name) => before[name] === origins[name]))

  const update: Update = { job, part, version, previous, kept, files: new Map() }
  const shelves: Shelf[] = []
  for (const language of [...byLanguage.keys()].sort()) {
    const shelf = await updateShelf(update, language, byLanguage.get(language)!)
    if (shelf) shelves.push(shelf)
  }
  return formatFiles({ [ORIGINS]: origins, [SHELVES]: shelves }, update.files)
}
