// The target that holds one repository's history: a value per file, brought up to date from new commits only.
import { resolve } from 'node:path'
import { extensionOf } from '../content/formats/table.ts'
import { dateAsTyped } from '../content/id.ts'
import { isDraftPath } from '../content/kinds.ts'
import { BuildError } from '../redo/errors.ts'
import { hashOf } from '../redo/hash.ts'
import type { Job } from '../redo/job.ts'
import { isBelow } from '../redo/names.ts'
import { formatTable, Table } from '../redo/tables.ts'
import { SOURCES } from '../site/tree.ts'
import { decodeText } from '../text/decode.ts'
import { type Checkout, git, readBlobs } from './git.ts'
import { readLog } from './log.ts'
import { type FileRecord, mainLine, type Records, replay } from './replay.ts'
import type { Repository } from './repositories.ts'

const FILE = 'file:'
const BLOB_HEAD_BYTES = 32_768

/** Records from the last build, of which only those that new commits touch are parsed. */
class StoredRecords implements Records {
  readonly changed = new Map<string, FileRecord | undefined>()
  readonly #stored: Table

  constructor(stored: Table) {
    this.#stored = stored
  }

  get(path: string): FileRecord | undefined {
    return this.changed.has(path) ? this.changed.get(path) : (this.#stored.get(FILE + path) as FileRecord | undefined)
  }

  set(path: string, record: FileRecord): void {
    this.changed.set(path, record)
  }

  delete(path: string): void {
    this.changed.set(path, undefined)
  }

  format(): string {
    const kept = [...this.#stored.keys()].filter((key) => key.startsWith(FILE) && !this.changed.has(key.slice(FILE.length)))
    return this.#stored.linesOf(kept) + formatTable([...this.changed].map(([path, record]) => [FILE + path, record] as const))
  }
}

const readIfExists = async (job: Job, path: string): Promise<string> => (job.exists(path) ? job.read(path) : '')

const idsIn = (text: string): Set<string> => new Set(text.toLowerCase().match(/^[ \t]*[\da-f]{40,64}/gm)?.map((id) => id.trim()))

/** Depends on the files that say where HEAD is, so that a run with no new commit starts no Git. Returns the shared folder. */
async function dependOnHead(job: Job, gitDir: string): Promise<string> {
  const common = resolve(gitDir, (await readIfExists(job, `${gitDir}/commondir`)).trim())
  let head = await readIfExists(job, `${gitDir}/HEAD`)
  for (let hops = 0; hops < 5 && head.startsWith('ref: refs/') && !head.includes('/.invalid'); hops++) head = await readIfExists(job, `${common}/${head.slice(5).trim()}`)
  const others = head === '' ? [`${common}/packed-refs`] : head.startsWith('ref:') ? [`${gitDir}/reftable/tables.list`, `${common}/reftable/tables.list`] : []
  await job.ifchange(others.filter((path) => job.exists(path)))
  return common
}

async function findTypedDates(checkout: Checkout, records: StoredRecords, isPost: (path: string) => boolean): Promise<void> {
  const wanted = [...records.changed].flatMap(([path, record]) => (record?.origin && record.typedDate === undefined && isPost(path) ? [{ record, ...record.origin }] : []))
  const blobs = await readBlobs(checkout, wanted.map(({ blob }) => blob), BLOB_HEAD_BYTES)
  wanted.forEach(({ record, path }, i) => (record.typedDate = dateAsTyped(path, decodeText(blobs[i])) ?? null))
}

/** The name of each person, through `.mailmap`. An address that stands in for a name is cut at the @. */
async function namesOf(checkout: Checkout, people: readonly string[], hasMailmap: boolean): Promise<[string, string][]> {
  const contacts = people.map((person) => (/<[^<>]*>$/.test(person) ? person : `${person.replace(/[<>]/g, '')} <>`))
  const mapped = hasMailmap && people.length > 0 ? (await git(checkout, ['check-mailmap', '--stdin'], `${contacts.join('\n')}\n`))?.toString().split('\n') : undefined
  return people.map((person, i) => {
    const [, name, address] = /^(.*?)\s*<([^<>]*)>$/.exec(mapped?.[i] ?? contacts[i]) ?? ['', person, '']
    return [`person:${person}`, (name || address).replace(/(?<=\S)@\S+\.\S+/g, '').normalize('NFC')]
  })
}

export async function history(job: Job): Promise<string> {
  const sources = await job.values(SOURCES)
  const repository = sources.get<Repository>(`repository:${job.target}`)
  if (!repository) throw new BuildError({ message: `redo: cannot build ${job.target}: the site has no such repository` })
  const { contentFolder, mount } = repository
  const checkout = { gitDir: resolve(job.folder, repository.gitDir), workTree: resolve(job.folder, repository.workTree) }
  const common = await dependOnHead(job, checkout.gitDir)
  const shallow = await readIfExists(job, `${common}/shallow`)
  const ignored = await readIfExists(job, `${checkout.workTree}/.git-blame-ignore-revs`)
  const mailmap = await readIfExists(job, `${checkout.workTree}/.mailmap`)
  const extensions = sources.get<string[]>('extensions') ?? []
  const head = (await git(checkout, ['rev-parse', '--verify', '--quiet', 'HEAD^{commit}']))?.toString().trim()
  if (head === undefined) return ''

  const basis = hashOf(JSON.stringify([shallow, ignored, contentFolder, mount, extensions]))
  let stored = new Table(job.previous() ?? '', job.target)
  const since = stored.get('basis') === basis ? (stored.get('head') as string) : undefined
  let commits = await readLog(checkout, head, since)
  // After an amend, a reset or a switch of branch, the stored head is not on the main line.
  if (since !== head && (since === undefined || mainLine(commits, head)[0]?.parents[0] !== since)) {
    stored = new Table('', job.target)
    if (since !== undefined) commits = await readLog(checkout, head)
  }

  const inContent = (path: string): boolean => contentFolder === '' || isBelow(path, contentFolder)
  const isDraft = (path: string): boolean => isDraftPath(`${mount}/${inContent(path) ? path.slice(contentFolder.length) : path}`)
  const records = new StoredRecords(stored)
  replay(records, commits, mainLine(commits, head), { isDraft, ignored: idsIn(ignored), shallow: idsIn(shallow) })
  await findTypedDates(checkout, records, (path) => inContent(path) && extensions.includes(extensionOf(path)))

  const people = [...new Set([...((stored.get('people') as string[] | undefined) ?? []), ...[...commits.values()].flatMap((commit) => commit.people)])]
  const place = { contentFolder, mount, shallowFile: `${repository.gitDir}/shallow` }
  return formatTable({ head, basis, place, people }) + formatTable(await namesOf(checkout, people, mailmap !== '')) + records.format()
}
