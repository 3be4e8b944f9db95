// A new commit is a few small files in .git/objects. Reading those takes a millisecond, whereas starting Git makes
// the kernel copy this whole process. So this reads the commits for which it is sure to say what `git log` would,
// and leaves merges, renames, co-authors and anything packed to Git. test/reading/short-cuts.test.js compares the two.
import { readFileSync } from 'node:fs'
import { inflateSync } from 'node:zlib'
import { toIso } from '../dates/zone.ts'
import type { Change, Commit } from './log.ts'

const MAX_COMMITS = 20
const FOLDER = '40000'

const HEADER =
  /^tree (\w+)\nparent (\w+)\nauthor (.*) (\d{1,10}) ([+-][01]\d)([0-5]\d)\ncommitter .*\n(?:gpgsig.*\n(?: .*\n)*)*\n/
const PERSON = /^[^<>\s](?:[^<>]*[^<>\s])? <[^<>\s]+>$/
const SUBJECT = /^\S(?:.*\S)?(?=\n\n|\n?$)/

/** An object's contents. `objects` is that folder of the repository. */
export function readLoose(objects: string, id: string): Buffer | undefined {
  try {
    const bytes = inflateSync(readFileSync(`${objects}/${id.slice(0, 2)}/${id.slice(2)}`))
    return bytes.subarray(bytes.indexOf(0) + 1)
  } catch {
    return undefined
  }
}

/** Each entry's mode and id, by its name. The names are left as bytes, since few are ever needed. */
function readTree(objects: string, id: string): Map<string, string> | undefined {
  const tree = readLoose(objects, id)?.toString('latin1')
  if (tree === undefined) return undefined
  const entries = new Map<string, string>()
  for (let at = 0; at < tree.length;) {
    const space = tree.indexOf(' ', at)
    const end = tree.indexOf('\0', space)
    if (space < 0 || end < 0) return undefined
    entries.set(
      tree.slice(space + 1, end),
      tree.slice(at, space + 1) + tree.slice(end + 1, (at = end + 1 + id.length / 2)),
    )
  }
  return entries
}

function parseEntry(entry: string): [mode: string, id: string] {
  const space = entry.indexOf(' ')
  return [entry.slice(0, space), Buffer.from(entry.slice(space + 1), 'latin1').toString('hex')]
}

/** Gives nothing if a file has gone, since it may have been renamed. */
function changesBetween(objects: string, before: string | undefined, after: string, folder = ''): Change[] | undefined {
  const [old, now] = [
    before === undefined ? new Map<string, string>() : readTree(objects, before),
    readTree(objects, after),
  ]
  if (!old || !now || [...old.keys()].some((name) => !now.has(name))) return undefined
  const changes: Change[] = []
  for (const name of [...now.keys()].filter((each) => now.get(each) !== old.get(each))) {
    const [mode, blob] = parseEntry(now.get(name) as string)
    const [oldMode = mode, oldBlob] = old.has(name) ? parseEntry(old.get(name) as string) : []
    if (mode !== oldMode) return undefined
    const path = folder + Buffer.from(name, 'latin1').toString().normalize('NFC')
    const status = oldBlob === undefined ? 'added' : 'edited'
    const fromBlob = oldBlob ?? '0'.repeat(blob.length)
    const found: Change[] | undefined =
      mode === FOLDER
        ? changesBetween(objects, oldBlob, blob, `${path}/`)
        : [{ status, path, blob, from: path, fromBlob, isLink: mode === '120000', isSubmodule: mode === '160000' }]
    if (!found) return undefined
    for (const change of found) changes.push(change)
  }
  return changes
}

const treeOf = (commit: Buffer | undefined): string | undefined => /^tree (\w+)\n/.exec(commit?.toString() ?? '')?.[1]

function readCommit(objects: string, id: string): Commit | undefined {
  const text = readLoose(objects, id)?.toString() ?? ''
  const [header, tree, parent, author, seconds, hours, minutes] = HEADER.exec(text) ?? []
  if (header === undefined || !PERSON.test(author) || /co-authored-by|[^\P{Cc}\n]/iu.test(text)) return undefined
  const subject = SUBJECT.exec(text.slice(header.length))?.[0]
  const before = treeOf(readLoose(objects, parent))
  const changes = before && changesBetween(objects, before, tree)
  if (subject === undefined || !changes) return undefined
  const offset = Number(hours) * 60 + Number(hours[0] + minutes)
  const date = toIso((Number(seconds) + offset * 60) * 1000, offset)
  return { id, parents: [parent], date, people: [author], subject, changes }
}

/** Like `readLog`. Gives nothing unless a short line of plain commits leads from `since` to `head`. */
export function readLooseLog(objects: string, head: string, since: string): Map<string, Commit> | undefined {
  const commits = new Map<string, Commit>()
  for (let id = head; id !== since;) {
    const commit = commits.size < MAX_COMMITS ? readCommit(objects, id) : undefined
    if (!commit) return undefined
    commits.set(id, commit)
    id = commit.parents[0]
  }
  return commits
}
