// One pass over `git log`.
import { StringDecoder } from 'node:string_decoder'
import { type Checkout, startGit } from './git.ts'

export interface Change {
  readonly status: 'added' | 'edited' | 'renamed' | 'deleted'
  readonly path: string
  readonly blob: string
  /** The path and the bytes before the change. */
  readonly from: string
  readonly fromBlob: string
  readonly isLink: boolean
  readonly isSubmodule: boolean
}

export interface Commit {
  readonly id: string
  readonly parents: readonly string[]
  readonly date: string
  /** The author and then the co-authors, as `Name <address>`. */
  readonly people: readonly string[]
  readonly subject: string
  /** For a merge, against its first parent. */
  changes: Change[]
}

const FORMAT = ['%H %P', '%aI', '%an <%ae>', '%s', '%(trailers:key=Co-authored-by,valueonly,unfold)'].join('%x00')
const OPTIONS = [
  ...['-z', '--raw', '--root', '--no-abbrev', '-M', '-l0', '--diff-merges=first-parent', '-O/dev/null'],
  ...['--no-color', '--no-notes', '--no-ext-diff', '--no-textconv', '--encoding=UTF-8', `--format=${FORMAT}`],
]
const STATUSES: Record<string, Change['status'] | undefined> = { A: 'added', R: 'renamed', D: 'deleted' }
/** Git prints no date for a commit whose own is damaged. */
const NO_DATE = '1970-01-01T00:00:00+00:00'

function commitOf([ids, date, author, subject, trailers]: readonly string[]): Commit {
  const [id, ...parents] = ids.trim().split(' ')
  const people =
    trailers === ''
      ? [author]
      : [
          author,
          ...trailers
            .split('\n')
            .map((person) => person.trim())
            .filter(Boolean),
        ]
  return {
    id,
    parents,
    date: Number.isNaN(Date.parse(date)) ? NO_DATE : date.replace(/Z$/, '+00:00'),
    people,
    subject,
    changes: [],
  }
}

/**
 * The commits that `head` reaches and `since` does not, by id. `onChanges` hears of the changes
 * as Git finds them, so that other work can start before the log ends.
 */
export async function readLog(
  checkout: Checkout,
  head: string,
  since: string | undefined,
  onChanges: (changes: Change[]) => void,
): Promise<Map<string, Commit>> {
  const commits = new Map<string, Commit>()
  const decoder = new StringDecoder()
  let commit: Commit
  let rest = ''
  const parse = (chunk: Buffer): void => {
    const fields = (rest + decoder.write(chunk)).split('\0')
    const changes: Change[] = []
    let at = 0
    while (at < fields.length - 1) {
      const field = fields[at].trim()
      const [fromMode, mode, fromBlob, blob, letters] = field.startsWith(':') ? field.split(' ') : []
      const length = field === '' ? 1 : letters === undefined ? 5 : letters[0] === 'R' ? 3 : 2
      if (at + length >= fields.length) break
      if (letters !== undefined) {
        const [from, path] = [fields[at + 1].normalize('NFC'), fields[at + length - 1].normalize('NFC')]
        const change = {
          status: STATUSES[letters[0]] ?? 'edited',
          path,
          blob,
          from,
          fromBlob,
          isLink: mode === '120000',
          isSubmodule: mode === '160000' || fromMode === ':160000',
        }
        commit.changes.push(change)
        changes.push(change)
      } else if (field !== '') {
        commit = commitOf(fields.slice(at, at + length))
        commits.set(commit.id, commit)
      }
      at += length
    }
    rest = fields.slice(at).join('\0')
    onChanges(changes)
  }
  const range = since === undefined ? [head] : ['--ignore-missing', head, `^${since}`]
  const { input, done } = startGit(checkout, ['log', ...OPTIONS, ...range, '--'], parse)
  input.end()
  await done
  return commits
}
