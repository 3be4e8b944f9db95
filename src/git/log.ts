// One pass over `git log`.
import { type Checkout, git } from './git.ts'

export interface Change {
  readonly status: 'added' | 'edited' | 'renamed' | 'deleted'
  readonly path: string
  /** The path before a rename. */
  readonly from: string
  readonly blob: string
  /** False for a pure rename, or a change of mode. */
  readonly hasNewBytes: boolean
}

export interface Commit {
  readonly id: string
  readonly parents: readonly string[]
  readonly date: string
  /** The author and then the co-authors, as `Name <address>`. */
  readonly people: readonly string[]
  readonly subject: string
  /** For a merge, against its first parent. */
  readonly changes: Change[]
}

const FORMAT = ['%H %P', '%aI', '%an <%ae>', '%s', '%(trailers:key=Co-authored-by,valueonly,unfold)'].join('%x00')
const OPTIONS = ['-z', '--raw', '--root', '--no-abbrev', '-M', '-l0', '--diff-merges=first-parent', '-O/dev/null', '--no-color', '--no-notes', '--no-ext-diff', '--no-textconv', '--encoding=UTF-8']
const STATUSES: Record<string, Change['status'] | undefined> = { A: 'added', R: 'renamed', D: 'deleted' }

function parseLog(text: string): Map<string, Commit> {
  const commits = new Map<string, Commit>()
  const fields = text.split('\0')
  const nextPath = (): string => fields[at++].normalize('NFC')
  let at = 0
  let changes: Change[] = []
  while (at < fields.length - 1) {
    const field = fields[at++].trim()
    if (field.startsWith(':')) {
      const [, , before, blob, [letter]] = field.split(' ')
      const from = nextPath()
      changes.push({ status: STATUSES[letter] ?? 'edited', from, path: letter === 'R' ? nextPath() : from, blob, hasNewBytes: before !== blob })
    } else if (field !== '') {
      const [id, ...parents] = field.split(' ')
      const [date, author, subject, trailers] = fields.slice(at, (at += 4))
      const people = [author, ...trailers.split('\n').map((person) => person.trim()).filter(Boolean)]
      commits.set(id, { id, parents, date: date.replace(/Z$/, '+00:00'), people, subject, changes: (changes = []) })
    }
  }
  return commits
}

/** The commits that `head` reaches and `since` does not, by id. */
export async function readLog(checkout: Checkout, head: string, since?: string): Promise<Map<string, Commit>> {
  const range = since === undefined ? [head] : ['--ignore-missing', head, `^${since}`]
  return parseLog((await git(checkout, ['log', ...OPTIONS, `--format=${FORMAT}`, ...range, '--']))?.toString() ?? '')
}
