// Replays commits into a record per file. The first-parent line is applied in order; the commits
// that a merge brings in count only for the files that the merge changed. So the records at a
// commit depend on nothing after it, and new commits can be added to old records.
import { Branch, type Step } from '../../base/git/branches.ts'
import type { Change, Commit } from '../../base/git/log.ts'
import { foldCase } from '../../base/text/words.ts'
import { keys } from '../../model/keys.ts'
import type { Key } from '../../redo/interface/job.ts'

/** A commit that changed a file's bytes or published it. Its subject is null if the file was a draft. */
export type Touch = readonly [date: string, subject: string | null, author: string, ...coAuthors: string[]]

export interface FileRecord {
  touches: readonly Touch[]
  /** When it was last published. Missing while it is a draft. */
  created?: string
  /** What its id is made of: its path and date when it was first published. */
  origin?: readonly [path: string, date?: string]
  /** The paths that it had before, each with whether it was published there. */
  former?: Readonly<Record<string, boolean>>
  /** It has only ever been a draft at its present path. */
  isHidden?: true
  /** It is older than a shallow clone's history. */
  isTruncated?: true
}

/** Values by key: `fileKey` for a record, and others that are the replay's own. */
export interface Records {
  get<T>(key: Key<T>): T | undefined
  set<T>(key: Key<T>, value: NoInfer<T> | undefined): void
}

export const fileKey = keys<FileRecord>('file/')
/** The paths with capitals that files have had, and that are this one if case is ignored. */
export const spellingsKey = (path: string): Key<string[]> => `spellings/${foldCase(path)}`
/** The dates of the ids that renamed posts took with them from a path. */
const takenKey = keys<string[]>('taken/')

export interface ReplayOptions {
  isDraft(path: string, blob: string): boolean
  /** The date in the id of a post that is first published by this step. */
  dateForId(step: Step): string | undefined
  nameOf(person: string): string
  /** Commits whose edits count for nothing. */
  readonly ignored: ReadonlySet<string>
  /** Commits whose parents a shallow clone lacks. */
  readonly shallow: ReadonlySet<string>
}

/** It names the keys that publishing sets, since V8 is slow to add one to a copy. */
const UNSEEN: FileRecord = { touches: [], isHidden: true, created: undefined, origin: undefined }

class Replay {
  readonly #records: Records
  readonly #options: ReplayOptions

  constructor(records: Records, options: ReplayOptions) {
    this.#records = records
    this.#options = options
  }

  apply(commit: Commit, branch: Branch | undefined): void {
    const changes = commit.changes.filter(({ status }) => status !== 'deleted')
    // Read all before writing any: one file may have taken another's name.
    const results = changes.map((change) =>
      branch ? this.#merged(commit, change, branch) : this.#step(this.#before(change), [commit, change]),
    )
    for (const { status, from } of commit.changes) {
      if (status === 'deleted' || status === 'renamed') this.#records.set(fileKey(from), undefined)
    }
    changes.forEach(({ path }, i) => this.#records.set(fileKey(path), results[i]))
    for (const { path } of changes) if (path !== path.toLowerCase()) this.#noteSpelling(path)
  }

  #noteSpelling(path: string): void {
    const known = this.#records.get(spellingsKey(path)) ?? []
    if (!known.includes(path)) this.#records.set(spellingsKey(path), [...known, path])
  }

  #at(path: string): FileRecord | undefined {
    return this.#records.get(fileKey(path))
  }

  #before({ status, from }: Change): FileRecord | undefined {
    return status === 'added' ? undefined : this.#at(from)
  }

  #merged(merge: Commit, change: Change, branch: Branch): FileRecord {
    let record = this.#before(change)
    // The branch may know the file by a name that the main line has since changed, unless another file has it now.
    const names = [
      ...Object.keys(record?.former ?? {}).filter((name) => !this.#at(name)),
      ...(change.status === 'renamed' ? [change.from] : []),
    ]
    const edits = names.flatMap((name) => (branch.at(name)[0]?.[1].status === 'edited' ? branch.at(name) : []))
    const own = branch.at(change.path)
    const steps = edits.length + own.length > 0 ? [...edits, ...own] : record ? [] : branch.endingIn(change.blob)
    if (steps.length === 0 || steps.at(-1)?.[1].status === 'deleted') return this.#step(record, [merge, change])

    // The branch knows better than the merge's own diff whether this is an old file, and which.
    const [[, first]] = steps
    if (first.status === 'deleted' || (first.status === 'added' && change.status === 'renamed')) record = undefined
    else if (first.status !== 'added') record = this.#at(first.from) ?? record
    let path = change.path
    for (const step of steps) {
      if (step[1].status === 'deleted') continue
      if (!record || step[1].status === 'renamed') path = step[1].path
      record = this.#step(record, step, true)
    }
    if (change.status === 'renamed' && !steps.some(([, { status }]) => status !== 'edited')) path = change.from
    return this.#settled(this.#moved(record ?? { touches: [] }, path, change.path), [merge, change])
  }

  /** The merge has the last word on whether the file is a draft. */
  #settled(record: FileRecord, step: Step): FileRecord {
    const [, { path, blob }] = step
    if (this.#options.isDraft(path, blob)) return { ...record, created: undefined }
    return record.created === undefined
      ? this.#touched(this.#published(record, step), step[0], false)
      : { ...record, isHidden: undefined }
  }

  #step(before: FileRecord | undefined, step: Step, isFromBranch = false): FileRecord {
    const [commit, { status, path, blob, from, fromBlob }] = step
    const isDraft = this.#options.isDraft(path, blob)
    // Judged by the change alone: a branch may edit a draft that the main line has since published.
    const wasDraft =
      status === 'added' ? before?.created === undefined : !before || this.#options.isDraft(from, fromBlob)
    let record: FileRecord = before ? this.#moved(before, from, path) : UNSEEN
    // A commit that was picked onto both lines is one change.
    const isRepeat =
      isFromBranch &&
      record.touches.some(([date, subject]) => date === commit.date && (subject ?? commit.subject) === commit.subject)
    if (isDraft && !wasDraft) record = { ...record, created: undefined }
    else if (!isDraft) {
      record = wasDraft ? this.#published(record, step) : record.isHidden ? { ...record, isHidden: undefined } : record
    }
    if (this.#options.shallow.has(commit.id)) return { ...record, isTruncated: true }
    const counts = !before || (wasDraft && !isDraft) || (blob !== fromBlob && !this.#options.ignored.has(commit.id))
    return counts && !isRepeat ? this.#touched(record, commit, isDraft) : record
  }

  #touched(record: FileRecord, { date, subject, people }: Commit, isDraft: boolean): FileRecord {
    const [author, ...coAuthors] = people.map(this.#options.nameOf)
    return { ...record, touches: [...record.touches, [date, isDraft ? null : subject, author, ...coAuthors]] }
  }

  #published(record: FileRecord, step: Step): FileRecord {
    return { ...record, isHidden: undefined, created: step[0].date, origin: record.origin ?? this.#originAt(step) }
  }

  /** A new post with the first name and date of a renamed one must not have its id too. */
  #originAt(step: Step): FileRecord['origin'] {
    const [{ path }, date] = [step[1], this.#options.dateForId(step)]
    const taken = this.#takenAt(path)
    return date === undefined && !taken.includes('')
      ? [path]
      : [path, taken.includes(date ?? '') ? `${date ?? ''}\n${taken.length}` : date]
  }

  #takenAt(path: string): string[] {
    return this.#records.get(takenKey(path)) ?? []
  }

  #moved(record: FileRecord, from: string, to: string): FileRecord {
    if (from === to) return record
    const [firstPath, firstDate = ''] = record.origin ?? []
    if (firstPath === from) this.#records.set(takenKey(from), [...new Set([...this.#takenAt(from), firstDate])])
    const { [to]: wasShownThere, ...former } = record.former ?? {}
    return {
      ...record,
      former: { ...former, [from]: !record.isHidden },
      isHidden: wasShownThere === true ? undefined : true,
    }
  }
}

export function replay(
  records: Records,
  commits: ReadonlyMap<string, Commit>,
  line: readonly Commit[],
  options: ReplayOptions,
): void {
  const replayer = new Replay(records, options)
  const pending = new Map(commits)
  for (const { id } of line) pending.delete(id)
  for (const commit of line) replayer.apply(commit, commit.parents.length > 1 ? new Branch(commit, pending) : undefined)
}
