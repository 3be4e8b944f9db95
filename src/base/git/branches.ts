// The shape of a history: its main line, and what each merge brings in.
import type { Change, Commit } from './log.ts'

export type Step = readonly [Commit, Change]

/** The first-parent line that ends at `head`, oldest first. */
export function mainLine(commits: ReadonlyMap<string, Commit>, head: string): Commit[] {
  const line: Commit[] = []
  for (let commit = commits.get(head); commit; commit = commits.get(commit.parents[0])) line.push(commit)
  return line.reverse()
}

/** Takes from `pending` the commits that a merge brings in, parents first. */
function takeCommits(merge: Commit, pending: Map<string, Commit>): Commit[] {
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

/** What happened to each file in the commits that one merge brings in. */
export class Branch {
  /** By the file's last path. A path that was given up starts again with a deletion. */
  readonly #steps = new Map<string, Step[]>()
  /** The steps that ended in a deletion, which a line beside it may have overruled. */
  readonly #ended = new Map<string, Step[]>()
  readonly #pathsByBlob = new Map<string, string>()

  constructor(merge: Commit, pending: Map<string, Commit>) {
    for (const commit of takeCommits(merge, pending)) {
      if (commit.parents.length < 2) for (const change of commit.changes) this.#add(commit, change)
    }
  }

  at(path: string): readonly Step[] {
    return this.#steps.get(path) ?? []
  }

  /** For a file that the merge itself moved, as a subtree merge does. */
  endingIn(blob: string): readonly Step[] {
    const steps = this.at(this.#pathsByBlob.get(blob) ?? '')
    return steps.at(-1)?.[1].blob === blob ? steps : []
  }

  /** The steps of the file that was renamed away from a path. */
  #movedTo(path: string): Step[] | undefined {
    for (const seen = new Set<string>(); !seen.has(path);) {
      seen.add(path)
      const steps = this.#steps.get(path)
      const last = steps?.at(-1)?.[1]
      if (last?.status !== 'deleted') return steps
      path = last.path
    }
    return undefined
  }

  #add(commit: Commit, change: Change): void {
    const { status, path, from } = change
    const earlier = this.at(from)
    const isGone = earlier.at(-1)?.[1].status === 'deleted'
    // Within the branch, one line may edit a file that another has renamed or deleted.
    const moved = status === 'edited' && isGone ? this.#movedTo(from) : undefined
    if (moved) return void moved.push([commit, change])
    const before = status !== 'added' && isGone ? (this.#ended.get(from) ?? []) : earlier
    if (status === 'deleted' || status === 'renamed') {
      this.#ended.set(from, [...before])
      this.#steps.set(from, [[commit, { ...change, status: 'deleted' }]])
    }
    if (status === 'deleted') return
    this.#steps.set(path, [...before, [commit, change]])
    this.#pathsByBlob.set(change.blob, path)
  }
}
