// When a generated post last changed: the newest commit to a file that it is made from. The history has records of
// posts only, so this asks Git.
import { relative, resolve } from 'node:path'
import { git } from '../../base/git/git.ts'
import { SOURCES } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { isOutside } from '../../redo/system/names.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import type { Repository } from '../sources/repositories.ts'

/** As for a post, a merge counts for nothing. A repository may have no commit yet. */
const LOG = ['log', '--no-merges', '--format=%H %aI', '--ignore-missing', '--stdin']

/** `paths` count from the repository's root. */
async function datesIn(job: Job, repository: Repository, paths: readonly string[]): Promise<string[]> {
  // It changes with each commit.
  await job.ifchange(repository.history)
  const [gitDir, workTree] = [repository.gitDir, repository.workTree].map((path) => resolve(job.folder, path))
  const list = `${workTree}/.git-blame-ignore-revs`
  const ignored = job.exists(list) ? (await job.read(list)).toLowerCase() : ''
  const input = ['HEAD', '--', ...paths.map((path) => `:(literal)${path}`), ''].join('\n')
  const log = (await git({ gitDir, workTree, objects: `${gitDir}/objects` }, LOG, input)) ?? ''
  return [...log.matchAll(/^([\da-f]+) (\d\S+)$/gm)]
    .filter(([, id]) => !ignored.includes(id))
    .map(([, , date]) => date.replace(/Z$/, '+00:00'))
}

/** Call once the post's file is up to date. Its own do file is left to the history, which follows renames. */
export async function lastChangeToInputs(job: Job, file: string): Promise<string | undefined> {
  const repositories = (await job.value(SOURCES, SOURCE_KEYS.whereabouts))?.repositories ?? []
  // A folder would stand for every file in it.
  let inputs = internalsOf(job)
    .shareInputs(file)
    .filter((name) => name !== `${file}.do` && name !== `${file}.do.ts`)
    .map((name) => resolve(job.folder, name))
    .filter((path) => !path.includes('\n') && statIfPresent(path)?.isFile())
  let dates: string[] = []
  // The innermost come first.
  for (const repository of repositories) {
    const pathIn = (input: string): string => relative(resolve(job.folder, repository.workTree), input)
    const paths = inputs.map(pathIn).filter((path) => !isOutside(path))
    if (paths.length > 0) dates = dates.concat(await datesIn(job, repository, paths))
    inputs = inputs.filter((input) => isOutside(pathIn(input)))
  }
  return dates.sort((a, b) => Date.parse(b) - Date.parse(a))[0]
}
