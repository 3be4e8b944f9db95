import { foldCase } from '../../base/text/words.ts'
import { key } from '../../model/keys.ts'
import type { Revision } from '../../model/post.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job, Values } from '../../redo/interface/job.ts'
import { childOf, isBelow } from '../../redo/system/names.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import type { Owner } from '../sources/repositories.ts'
import { sourceAt } from '../sources/source.ts'
import { fileKey, type FileRecord, spellingsKey } from './replay.ts'

export interface PostHistory {
  readonly created?: string
  readonly modified?: string
  readonly authors: readonly string[]
  readonly revisions: readonly Revision[]
  readonly formerSources: readonly string[]
  /** What its id is made of. */
  readonly firstPath?: string
  readonly firstDate?: string
  /** Set if a shallow clone lacks the start of its history. */
  readonly shallowFile?: string
}

export interface Place {
  readonly contentFolder: string
  readonly mount: string
  readonly shallowFile: string
}

export const PLACE = key<Place>('place')

/** A path in the repository as a path in the content folder, if it lies there. */
export function sourceOf(committed: string, { contentFolder, mount }: Place): string | undefined {
  // A generated post has the history of its do file.
  const path = committed.replace(/\.do(?:\.ts)?$/, '')
  if (contentFolder === '') return childOf(mount, path)
  return isBelow(foldCase(path), foldCase(contentFolder)) ? path.slice(contentFolder.length + 1) : undefined
}

/** The targets that hold the site's histories. Each may have `notices`. */
export async function historyTables(job: Job): Promise<string[]> {
  return (await job.value(SOURCES, SOURCE_KEYS.whereabouts))?.repositories.map(({ history }) => history) ?? []
}

/** Where the file system ignores case, Git sees no change in a rename to another case, and keeps the old name for good. */
async function recordInOtherCase(job: Job, values: Values, path: string): Promise<FileRecord | undefined> {
  for (const spelling of [foldCase(path), ...(values.get(spellingsKey(path)) ?? [])]) {
    const record = values.get(fileKey(spelling))
    const source = record && sourceOf(spelling, values.get(PLACE) as Place)
    if (source === undefined) continue
    // Where case counts, the committed file may still be there, as a post of its own.
    const twin = (await sourceAt(job, source)) ?? (await sourceAt(job, source.normalize('NFD')))
    if (!twin || twin.owner?.path === path) return record
  }
  return undefined
}

/** Depends on this one file's history. Gives nothing for a file that is not committed. */
export async function historyOf(job: Job, { history, path }: Owner): Promise<PostHistory | undefined> {
  const values = await job.values(history)
  const record = values.get(fileKey(path)) ?? (await recordInOtherCase(job, values, path))
  if (!record) return undefined
  const { created, origin, former = {}, isTruncated } = record
  const revisions: Revision[] = []
  const authors = new Set<string>()
  for (const touch of record.touches.toSorted((a, b) => Date.parse(a[0]) - Date.parse(b[0]))) {
    const { 0: date, 1: subject, 2: author } = touch
    if (subject !== null) revisions.push({ date, author, subject })
    for (const person of touch.slice(2)) if (person) authors.add(person)
  }
  const shownAt = Object.keys(former).filter((old) => former[old])
  const place = shownAt.length > 0 || isTruncated ? values.get(PLACE) : undefined
  return {
    created: isTruncated ? undefined : created,
    modified: revisions.at(-1)?.date,
    authors: [...authors],
    revisions,
    formerSources: place ? shownAt.flatMap((old) => sourceOf(old, place) ?? []) : [],
    firstPath: origin?.[0],
    firstDate: origin?.[1],
    shallowFile: isTruncated ? place?.shallowFile : undefined,
  }
}
