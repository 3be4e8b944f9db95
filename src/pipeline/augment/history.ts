// The target that holds one repository's history: a value per post, brought up to date from new commits only.
import { resolve } from 'node:path'
import { mainLine, type Step } from '../../base/git/branches.ts'
import { type Checkout, git } from '../../base/git/git.ts'
import { type Change, type Commit, readLog } from '../../base/git/log.ts'
import { readLooseLog } from '../../base/git/loose.ts'
import { namesOf } from '../../base/git/people.ts'
import { foldCase } from '../../base/text/words.ts'
import { key, NOTICES } from '../../model/keys.ts'
import { isDoFile, isDraftPath } from '../../model/kinds.ts'
import { SOURCES } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { hashOf } from '../../redo/system/hash.ts'
import { isBelow } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'
import { extensionOf } from '../reading/formats/table.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { PLACE } from './post-history.ts'
import { replay } from './replay.ts'
import { StoredRecords } from './stored-records.ts'
import { Versions } from './versions.ts'

/** What the records were made from, besides the commits up to `HEAD`. */
const BASIS = key<number>('basis')
const HEAD = key<string>('head')

const readIfExists = async (job: Job, path: string): Promise<string> => (job.exists(path) ? job.read(path) : '')

const idsIn = (text: string): Set<string> =>
  new Set(
    text
      .toLowerCase()
      .match(/^[ \t]*[\da-f]{40,64}/gm)
      ?.map((id) => id.trim()),
  )

/** The commit at HEAD. Depends on the files that say where it is, so that a run with no new commit starts no Git. */
async function readHead(job: Job, checkout: Checkout, common: string): Promise<string | undefined> {
  const { gitDir } = checkout
  let head = await readIfExists(job, `${gitDir}/HEAD`)
  for (let hops = 0; hops < 5 && head.startsWith('ref: refs/') && !head.includes('/.invalid'); hops++) {
    head = await readIfExists(job, `${common}/${head.slice(5).trim()}`)
  }
  if (/^[\da-f]{40,64}\n$/.test(head)) return head.trim()
  const others =
    head === '' ? [`${common}/packed-refs`] : [`${gitDir}/reftable/tables.list`, `${common}/reftable/tables.list`]
  await job.ifchange(others.filter((path) => job.exists(path)))
  return (await git(checkout, ['rev-parse', '--verify', '--quiet', 'HEAD^{commit}']))?.trim()
}

/** The paths, not of posts, that a post had before it was renamed or merged into place. */
function earlierPaths(commits: readonly Commit[], isPost: (path: string) => boolean): Set<string> {
  const changes = commits.flatMap((commit) => commit.changes)
  const mergedIn = commits.flatMap((commit) => (commit.parents.length > 1 ? commit.changes : []))
  const mergedBlobs = new Set(
    mergedIn.filter(({ status, path }) => status === 'added' && isPost(path)).map(({ blob }) => blob),
  )
  const paths = new Set(
    changes.filter(({ blob, path }) => mergedBlobs.has(blob) && !isPost(path)).map(({ path }) => path),
  )
  const renames = changes.filter(({ status, from }) => status === 'renamed' && !isPost(from))
  for (let known = -1; known < paths.size;) {
    known = paths.size
    for (const { from, path } of renames) if (isPost(path) || paths.has(path)) paths.add(from)
  }
  return paths
}

interface Reading {
  readonly commits: Map<string, Commit>
  readonly versions: Versions
}

/**
 * The commits after `since`, with only their changes to posts. Gives nothing if records made at `since` cannot be
 * carried on.
 */
async function readCommits(
  checkout: Checkout,
  head: string,
  since: string | undefined,
  isPost: (path: string) => boolean,
  isGrafted: boolean,
): Promise<Reading | undefined> {
  const versions = new Versions(checkout)
  try {
    if (since === head) return { commits: new Map(), versions }
    const request = (changes: readonly Change[]): void => versions.request(changes.filter(({ path }) => isPost(path)))
    let commits = since === undefined || isGrafted ? undefined : readLooseLog(checkout.objects, head, since)
    if (commits) for (const { changes } of commits.values()) request(changes)
    else {
      const log = readLog(checkout, head, since, request)
      versions.start()
      commits = await log
    }
    const earlier = earlierPaths([...commits.values()], isPost)
    // After an amend, a reset or a switch of branch, `since` is not on the main line. And only posts have records.
    if (since !== undefined && (earlier.size > 0 || mainLine(commits, head)[0]?.parents[0] !== since)) return undefined
    const matters = (path: string): boolean => isPost(path) || earlier.has(path)
    for (const commit of commits.values()) {
      commit.changes = commit.changes.filter(({ path, from }) => matters(path) || matters(from))
      if (earlier.size > 0) versions.request(commit.changes)
    }
    return { commits, versions }
  } finally {
    await versions.finish()
  }
}

/** The text of a link or of a generated post is not in Git, so its id has the date that the post itself gives. */
function dateForId([{ date }, { path, blob, isLink }]: Step, versions: Versions): string | undefined {
  return isLink || isDoFile(path) ? undefined : (versions.get(path, blob)?.typedDate ?? String(Date.parse(date) / 1000))
}

export async function history(job: Job): Promise<string | Buffer> {
  const sources = await job.values(SOURCES)
  const repository = sources.get(SOURCE_KEYS.whereabouts)?.repositories.find(({ history }) => history === job.target)
  if (!repository) {
    throw new BuildError({ message: `redo: cannot build ${job.target}: the site has no such repository` })
  }
  const { contentFolder, mount } = repository
  const gitDir = resolve(job.folder, repository.gitDir)
  const common = resolve(gitDir, (await readIfExists(job, `${gitDir}/commondir`)).trim())
  const checkout = { gitDir, workTree: resolve(job.folder, repository.workTree), objects: `${common}/objects` }
  const head = await readHead(job, checkout, common)
  const shallow = await readIfExists(job, `${common}/shallow`)
  const grafts = await readIfExists(job, `${common}/info/grafts`)
  const ignored = await readIfExists(job, `${checkout.workTree}/.git-blame-ignore-revs`)
  const mailmap = await readIfExists(job, `${checkout.workTree}/.mailmap`)
  const extensions = new Set(sources.get(SOURCE_KEYS.extensions))
  if (head === undefined) return ''

  const inContent = (path: string): boolean =>
    contentFolder === '' || isBelow(path, contentFolder) || isBelow(foldCase(path), foldCase(contentFolder))
  const isPost = (path: string): boolean => inContent(path) && (extensions.has(extensionOf(path)) || isDoFile(path))
  const basis = hashOf(JSON.stringify([shallow, grafts, ignored, mailmap, contentFolder, mount, [...extensions]]))
  const stored = new StoredRecords(internalsOf(job).previousData())
  const update =
    stored.get(BASIS) === basis ? await readCommits(checkout, head, stored.get(HEAD), isPost, grafts !== '') : undefined
  const { commits, versions } =
    update ?? ((await readCommits(checkout, head, undefined, isPost, grafts !== '')) as Reading)
  const records = update ? stored : new StoredRecords()

  const people = new Set([...commits.values()].flatMap((commit) => (commit.changes.length > 0 ? commit.people : [])))
  const names = await namesOf(checkout, [...people], mailmap !== '')
  records.set(BASIS, basis)
  records.set(HEAD, head)
  const place = { contentFolder, mount, shallowFile: `${repository.gitDir}/shallow` }
  records.set(PLACE, place)
  records.set(NOTICES, [])
  const ends = [...idsIn(shallow)].filter((id) => commits.has(id))
  replay(records, commits, mainLine(commits, head), {
    isDraft: (path, blob) =>
      isDraftPath(`${mount}/${inContent(path) ? path.slice(contentFolder.length) : path}`) ||
      (versions.get(path, blob)?.isDraft === true && !isDoFile(path)),
    dateForId: (step) => dateForId(step, versions),
    nameOf: (person) => names.get(person) ?? '',
    ignored: idsIn(ignored),
    shallow: ends.length > 0 ? await (await import('./shallow.ts')).cutCommits(checkout, ends) : new Set(),
  })
  if (shallow !== '') {
    const table = new Table(records.format(), job.target)
    records.set(NOTICES, await (await import('./shallow.ts')).shallowNotices(job, table, place))
  }
  return records.format()
}
