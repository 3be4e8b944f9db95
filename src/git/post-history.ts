import type { Revision } from '../content/post.ts'
import type { Job } from '../redo/job.ts'
import { childOf, isBelow } from '../redo/names.ts'
import type { FileRecord, Touch } from './replay.ts'
import type { Owner } from './repositories.ts'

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

const byDate = (touches: readonly Touch[]): Touch[] => touches.toSorted((a, b) => Date.parse(a.date) - Date.parse(b.date))

/** Depends on this one file's history. Gives nothing for a file that is not committed. */
export async function historyOf(job: Job, { history, path }: Owner): Promise<PostHistory | undefined> {
  const values = await job.values(history)
  const record = values.get<FileRecord>(`file:${path}`)
  if (!record) return undefined
  const { touches, drafted, origin, typedDate, former, isTruncated } = record
  const nameOf = (person: string): string => values.get<string>(`person:${person}`) ?? ''
  const place = former.length > 0 || isTruncated ? values.get<Place>('place') : undefined
  const sourceOf = (old: string): string[] => {
    const { contentFolder = '', mount = '' } = place ?? {}
    return contentFolder === '' ? [childOf(mount, old)] : isBelow(old, contentFolder) ? [old.slice(contentFolder.length + 1)] : []
  }
  const revisions = byDate(touches.slice(drafted)).map(({ date, people, subject }) => ({ date, author: nameOf(people[0]), subject }))
  return {
    created: isTruncated ? undefined : touches[drafted]?.date,
    modified: revisions.at(-1)?.date,
    authors: [...new Set(byDate(touches).flatMap(({ people }) => people.map(nameOf)))].filter(Boolean),
    revisions,
    formerSources: former.flatMap(sourceOf),
    firstPath: origin?.path,
    firstDate: origin && (typedDate ?? String(Date.parse(origin.date) / 1000)),
    shallowFile: isTruncated ? place?.shallowFile : undefined,
  }
}
