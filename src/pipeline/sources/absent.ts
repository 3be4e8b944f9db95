// Sources that are absent by accident. Taken for deleted, they would take live pages down, so they stop the build.
import { readlinkSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { git } from '../../base/git/git.ts'
import { isLeftover } from '../../model/kinds.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { lstatIfPresent, readIfPresent, statIfPresent } from '../../redo/system/files.ts'
import { isBelow, isOutside, realPath } from '../../redo/system/names.ts'
import type { Repository } from './repositories.ts'

const MAX_LINK_HOPS = 40
/** The mode of a submodule, as Git's index stores it. */
const GITLINK_MODE = Buffer.from([0, 0, 0xe0, 0])

/** The absolute path that is missing, at the end of a link that leads nowhere. */
function destinationOf(link: string): string {
  let path = link
  for (let hops = 0; hops < MAX_LINK_HOPS; hops++) {
    let known = path
    while (!lstatIfPresent(known)) known = dirname(known)
    if (statIfPresent(known)) return resolve(realPath(known), relative(known, path))
    path = resolve(realPath(dirname(known)), readlinkSync(known), relative(known, path))
  }
  return link
}

/** For a link that leads nowhere. One that leads into `homes` is only broken, since what it named was deleted. */
export function absenceBehind(job: Job, file: string, homes: readonly string[]): Problem | undefined {
  const destination = destinationOf(resolve(job.folder, file))
  if (/\/annex\/objects\//.test(destination)) {
    return { file, message: 'git-annex has not fetched this file; run "git annex get" and "git annex unlock" on it' }
  }
  if (homes.some((home) => !isOutside(relative(home, destination)))) return undefined
  return { file, message: `this link leads to ${destination}, which is not there; mount its disk, or remove the link` }
}

/** The folders that hold sources may be links themselves, or lie behind one. */
export function absentRoots(job: Job, roots: readonly string[]): Problem[] {
  const paths = new Set(roots.flatMap((root) => root.split('/').map((_, i, names) => names.slice(0, i + 1).join('/'))))
  return [...paths].flatMap((path) => {
    const absolute = resolve(job.folder, path)
    if (path === '' || !job.exists(path) || statIfPresent(absolute)) return []
    return absenceBehind(job, path, []) ?? []
  })
}

export const isEmptyFolder = (job: Job, folder: string): boolean =>
  job.list(folder).every(({ name }) => isLeftover(name))

export interface Expectation {
  /** Whether the site would use what lies at this path, or something below it. It counts from the site's root. */
  isWanted(path: string): boolean
  /** Whether one of the folders that it uses is empty, as a submodule is until it is checked out. */
  readonly hasEmptyFolder: boolean
}

const unfetched = (file: string): Problem => ({
  file,
  message:
    'this submodule is not checked out; run "git submodule update --init --recursive", or in CI set submodules: recursive',
})

async function declaredSubmodules(job: Job, workTree: string): Promise<string[]> {
  const file = `${workTree}/.gitmodules`
  const text = job.exists(file) ? await job.read(file) : ''
  return [...text.matchAll(/^\s*path\s*=\s*"?(.*?)\/?"?\s*$/gim)].map(([, path]) => path)
}

/** Git is started only if there is a sign that something is missing. */
export async function absentFromCheckout(
  job: Job,
  { workTree, gitDir }: Pick<Repository, 'workTree'> & { readonly gitDir?: string },
  { isWanted, hasEmptyFolder }: Expectation,
): Promise<Problem[]> {
  const fromSite = (path: string): string => relative(job.folder, resolve(job.folder, workTree, path))
  const isUnfetched = (path: string): boolean => isWanted(path) && isEmptyFolder(job, path)
  const declared = (await declaredSubmodules(job, workTree)).map(fromSite).filter(isUnfetched)
  // An archive of a repository has an empty folder for each submodule.
  if (gitDir === undefined) return declared.filter((path) => job.exists(path)).map(unfetched)

  const isSparse = job.exists(`${gitDir}/info/sparse-checkout`)
  // Otherwise a file cannot go missing without a change to a folder, and each `git add` would run this again.
  if (isSparse && job.exists(`${gitDir}/index`)) await job.ifchange(`${gitDir}/index`)
  const index = readIfPresent(resolve(job.folder, gitDir, 'index'))
  // Version 2 has no room for the flag skip-worktree.
  const maySkip = isSparse || (index !== undefined && index[7] > 2)
  if (!maySkip && declared.length === 0 && !(hasEmptyFolder && index?.includes(GITLINK_MODE))) return []

  const checkout = { gitDir: resolve(job.folder, gitDir), workTree: resolve(job.folder, workTree), objects: '' }
  const problems: Problem[] = []
  const skipped: string[] = []
  const listed = (await git(checkout, ['ls-files', '-z', '-t', '--stage'])) ?? ''
  for (const [, flag, mode, name] of listed.matchAll(/(?<=^|\0)(S(?= )|.(?= 160000)) (\d+) [^\t]*\t([^\0]*)/g)) {
    const path = fromSite(name)
    if (flag === 'S' && isWanted(path) && !job.exists(path)) skipped.push(path)
    else if (mode === '160000' && isUnfetched(path)) problems.push(unfetched(path))
  }
  if (skipped.length === 0) return problems
  const others = skipped.length > 1 ? ` and ${skipped.length - 1} more` : ''
  const remedy = isSparse
    ? 'run "git sparse-checkout disable", or add its folder with "git sparse-checkout add"'
    : 'run "git update-index --no-skip-worktree" and "git restore" on it'
  return [...problems, { file: skipped[0], message: `a sparse checkout leaves out this file${others}; ${remedy}` }]
}

/** `skips` is asked about each step of a path in the content folder. */
export function wantedAmong(
  content: string,
  others: readonly string[],
  skips: (path: string, name: string, isFolder: boolean) => boolean,
): Expectation['isWanted'] {
  const overlaps = (path: string, root: string): boolean => path === root || isBelow(path, root) || isBelow(root, path)
  return (path) => {
    if (others.some((root) => overlaps(path, root))) return true
    if (content === '' ? isOutside(path) : !isBelow(path, content)) return content !== '' && overlaps(path, content)
    const names = (content === '' ? path : path.slice(content.length + 1)).split('/')
    return !names.some((name, i) => name.startsWith('.') || skips(names.slice(0, i + 1).join('/'), name, true))
  }
}
