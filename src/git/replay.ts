// Replays commits into a record per file. The first-parent line is applied in order; the commits
// that a merge brings in count only for the files that the merge changed. So the records at a
// commit depend on nothing after it, and new commits can be added to old records.
import type { Change, Commit } from './log.ts'

export interface Touch {
  readonly date: string
  readonly people: readonly string[]
  readonly subject: string
}

export interface FileRecord {
  /** Commits that changed its bytes, and the one that published it. */
  touches: Touch[]
  /** How many of the touches came before it was last published. */
  drafted: number
  /** Its path, bytes and date when it was first published. */
  origin?: { readonly path: string; readonly blob: string; readonly date: string }
  /** The date that those bytes give; null if none, and missing if nobody has looked. */
  typedDate?: string | null
  /** The other paths at which it was published. */
  former: string[]
  /** It is older than a shallow clone's history. */
  isTruncated?: boolean
}

export interface Records {
  get(path: string): FileRecord | undefined
  set(path: string, record: FileRecord): void
  delete(path: string): void
}

export interface ReplayOptions {
  isDraft(path: string): boolean
  /** Commits whose edits count for nothing. */
  readonly ignored: ReadonlySet<string>
  /** Commits whose parents a shallow clone lacks. */
  readonly shallow: ReadonlySet<string>
}

type Step = readonly [Commit, Change]

/** The first-parent line that ends at `head`, oldest first. */
export function mainLine(commits: ReadonlyMap<string, Commit>, head: string): Commit[] {
  const line: Commit[] = []
  for (let commit = commits.get(head); commit; commit = commits.get(commit.parents[0])) line.push(commit)
  return line.reverse()
}

/** Takes from `pending` the commits that a merge brings in, parents first. */
function takeBranch(merge: Commit, pending: Map<string, Commit>): Commit[] {
  const branch: Commit[] = []
  const stack: (string | Commit)[] = merge.parents.slice(1).reverse()
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    const commit = typeof top === 'string' ? pending.get(top) : undefined
    if (typeof top !== 'string') branch.push(top)
    if (!commit) continue
    pending.delete(commit.id)
    stack.push(commit, ...commit.parents.toReversed())
  }
  return branch
}

/** What happened to each file on a branch, by its last path there. */
function stepsOf(branch: readonly Commit[]): Map<string, Step[]> {
  const steps = new Map<string, Step[]>()
  for (const commit of branch.filter(({ parents }) => parents.length < 2)) {
    const earlier = commit.changes.map(({ from }) => steps.get(from) ?? [])
    for (const { status, from } of commit.changes) if (status === 'renamed') steps.delete(from)
    commit.changes.forEach((change, i) => steps.set(change.path, change.status === 'deleted' ? [[commit, change]] : [...earlier[i], [commit, change]]))
  }
  return steps
}

class Replay {
  readonly #records: Records
  readonly #options: ReplayOptions

  constructor(records: Records, options: ReplayOptions) {
    this.#records = records
    this.#options = options
  }

  apply(commit: Commit, branch: ReadonlyMap<string, Step[]>): void {
    const changes = commit.changes.filter(({ status }) => status !== 'deleted')
    const gone = new Set(commit.changes.filter(({ status }) => status === 'deleted' || status === 'renamed').map(({ from }) => from))
    // Read all before writing any: two files may have swapped names.
    const results = changes.map((change) => (branch.size > 0 ? this.#merged(commit, change, branch, gone) : this.#step(this.#before(change), [commit, change])))
    for (const path of gone) this.#records.delete(path)
    changes.forEach(({ path }, i) => this.#records.set(path, results[i]))
  }

  #before({ status, from }: Change): FileRecord | undefined {
    return status === 'added' ? undefined : this.#records.get(from)
  }

  #merged(merge: Commit, change: Change, branch: ReadonlyMap<string, Step[]>, gone: ReadonlySet<string>): FileRecord {
    let record = this.#before(change)
    // The branch may know the file by a name that the main line has since changed.
    const names = [...new Set([...(record?.former ?? []), change.from, change.path])]
    let steps = names.flatMap((name) => (name === change.path || branch.get(name)?.[0][1].status === 'edited' ? (branch.get(name) ?? []) : []))
    if (steps.length === 0 && !record) steps = [...branch.values()].find((each) => each.at(-1)?.[1].blob === change.blob) ?? []
    if (steps.length === 0 || steps.at(-1)?.[1].status === 'deleted') return this.#step(record, [merge, change])

    // The branch knows better than the merge's own diff whether this is an old file.
    const [[, first]] = steps
    if (first.status === 'deleted' || (first.status === 'added' && change.status === 'renamed')) record = undefined
    else if (first.status !== 'added' && gone.has(first.from)) record = this.#records.get(first.from)
    for (const step of steps) if (step[1].status !== 'deleted') record = this.#step(record, step)
    const last = steps[steps.length - 1][1].path
    return last === change.path && record ? record : this.#step(record, [merge, { ...change, status: 'renamed', from: last, hasNewBytes: false }])
  }

  #step(before: FileRecord | undefined, [commit, change]: Step): FileRecord {
    const { isDraft, ignored, shallow } = this.#options
    const { date, people, subject } = commit
    const record: FileRecord = before ? { ...before, touches: [...before.touches] } : { touches: [], drafted: 0, former: [] }
    const isPublishing = !isDraft(change.path) && (!before || isDraft(change.from))
    if (isPublishing) {
      record.drafted = record.touches.length
      record.origin ??= { path: change.path, blob: change.blob, date }
    }
    // A commit that was picked onto both lines is one change.
    const isRepeat = record.touches.some((touch) => touch.date === date && touch.subject === subject && change.status === 'added')
    if (shallow.has(commit.id)) record.isTruncated = true
    else if (!before || isPublishing || (change.hasNewBytes && !ignored.has(commit.id) && !isRepeat)) record.touches.push({ date, people, subject })
    if (before && change.from !== change.path) record.former = [...new Set([...record.former, change.from])].filter((path) => path !== change.path && !isDraft(path))
    return record
  }
}

export function replay(records: Records, commits: ReadonlyMap<string, Commit>, line: readonly Commit[], options: ReplayOptions): void {
  const replayer = new Replay(records, options)
  const pending = new Map(commits)
  for (const { id } of line) pending.delete(id)
  for (const commit of line) replayer.apply(commit, stepsOf(takeBranch(commit, pending)))
}
