import type { Revision } from '../../model/post.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf, isBelow } from '../../redo/system/names.ts'
import type { Owner } from '../sources/repositories.ts'
import { fileKey, type FileRecord } from './replay.ts'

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

interface Place {
  readonly contentFolder: string
  readonly mount: string
  readonly shallowFile: string
}

/** A path in the repository as a path in the content folder, if it lies there. */
function sourceAt(path: string, { contentFolder, mount }: Place): string[] {
  if (contentFolder === '') return [childOf(mount, path)]
  return isBelow(path, contentFolder) ? [path.slice(contentFolder.length + 1)] : []
}

/** Depends on this one file's history. Gives nothing for a file that is not committed. */
export async function historyOf(job: Job, { history, path }: Owner): Promise<PostHistory | undefined> {
  const values = await job.values(history)
  const record = values.get<FileRecord>(fileKey(path))
  if (!record) return undefined
  const { created, origin, former = {}, isTruncated } = record
  const touches = record.touches.toSorted(([a], [b]) => Date.parse(a) - Date.parse(b))
  const revisions = touches.flatMap(([date, subject, author]) => (subject === null ? [] : [{ date, author, subject }]))
  const shownAt = Object.keys(former).filter((old) => former[old])
  const place = shownAt.length > 0 || isTruncated ? values.get<Place>('place') : undefined
  return {
    created: isTruncated ? undefined : created,
    modified: revisions.at(-1)?.date,
    authors: [...new Set(touches.flatMap(([, , ...people]) => people))].filter(Boolean),
    revisions,
    // A generated post has the history of its do file.
    formerSources: place ? shownAt.flatMap((old) => sourceAt(old.replace(/\.do(?:\.ts)?$/, ''), place)) : [],
    firstPath: origin?.[0],
    firstDate: origin?.[1],
    shallowFile: isTruncated ? place?.shallowFile : undefined,
  }
}
