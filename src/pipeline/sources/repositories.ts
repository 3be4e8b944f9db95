// Finds the repository that owns each file, without starting Git.
import { relative, resolve } from 'node:path'
import { PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, isBelow, isOutside, realPath } from '../../redo/system/names.ts'

export interface Repository {
  /** The target that holds its history. */
  readonly history: string
  /** Both from the site's root. */
  readonly workTree: string
  readonly gitDir: string
  /** Where the content folder lies in it. For one inside the content folder, nothing. */
  readonly contentFolder: string
  /** Where it lies in the content folder. */
  readonly mount: string
}

export interface Owner {
  readonly history: string
  /** The file's path in the repository. */
  readonly path: string
}

/** The innermost repositories must come first. */
export function ownerOf(repositories: readonly Repository[], source: string): Owner | undefined {
  const owner = repositories.find(({ mount }) => mount === '' || isBelow(source, mount))
  if (!owner) return undefined
  const path = childOf(owner.contentFolder, owner.mount === '' ? source : source.slice(owner.mount.length + 1))
  return { history: owner.history, path: path.normalize('NFC') }
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. */
async function gitDirOf(job: Job, workTree: string): Promise<string> {
  const dotGit = `${workTree}/.git`
  if (!statIfPresent(dotGit)?.isFile()) return dotGit
  return resolve(workTree, /^gitdir: (.*)/.exec(await job.read(dotGit))?.[1] ?? '.git')
}

/** A hook's GIT_DIR counts only where the files have no repository nearer than its work tree. */
async function enclosing(job: Job, folder: string): Promise<[workTree: string, gitDir: string] | undefined> {
  const [gitDir, workTree] = [job.env('REDOPRESS_GIT_DIR'), job.env('REDOPRESS_WORK_TREE')]
  for (let here = folder; ; here = resolve(here, '..')) {
    if (job.exists(`${here}/.git`)) return [here, await gitDirOf(job, here)]
    if (gitDir && here === workTree) return [here, gitDir]
    if (here === '/') return undefined
  }
}

/** The repository that holds the site itself, which need not be the posts'. */
export async function repositoryOfSite(job: Job): Promise<{ workTree: string; gitDir?: string }> {
  const [workTree, gitDir] = (await enclosing(job, job.folder)) ?? [job.folder]
  return { workTree: relative(job.folder, workTree) || '.', gitDir: gitDir && relative(job.folder, gitDir) }
}

/** A repository at this folder, which counts from the site's root. */
export const repositoryAt = async (job: Job, workTree: string): Promise<{ workTree: string; gitDir: string }> => ({
  workTree,
  gitDir: relative(job.folder, await gitDirOf(job, resolve(job.folder, workTree))),
})

/** `nested` are the folders in the content folder that hold a `.git`. */
export async function findRepositories(job: Job, content: string, nested: readonly string[]): Promise<Repository[]> {
  const folder = realPath(resolve(job.folder, content))
  const fromSite = (path: string): string => relative(job.folder, path) || '.'
  const all: Repository[] = []
  const add = (name: string, [workTree, gitDir]: [string, string], contentFolder: string, mount: string): void => {
    all.push({
      history: `${PUBLIC.site}/${name}.history`,
      workTree: fromSite(workTree),
      gitDir: fromSite(gitDir),
      contentFolder,
      mount,
    })
  }
  for (const mount of nested.filter(Boolean).sort().reverse()) {
    const workTree = `${folder}/${mount}`
    add(`nested/${mount}`, [workTree, await gitDirOf(job, workTree)], '', mount)
  }
  const outer = await enclosing(job, folder)
  if (outer) add('site', outer, relative(outer[0], folder), '')
  return all
}

/**
 * A hook's GIT_DIR is relative to a folder that the hook may have left, and would mislead every
 * Git that a job starts. This takes it out of the environment, and keeps it if it is real.
 */
export function adoptGitEnvironment(base: string): void {
  const { env } = process
  if (env.GIT_DIR && statIfPresent(resolve(env.GIT_DIR, 'HEAD'))?.isFile()) {
    const workTree = realPath(resolve(env.GIT_WORK_TREE ?? '.'))
    env.REDOPRESS_GIT_DIR = realPath(resolve(env.GIT_DIR))
    env.REDOPRESS_WORK_TREE = isOutside(relative(workTree, base)) ? base : workTree
  }
  for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_PREFIX', 'GIT_COMMON_DIR']) {
    Reflect.deleteProperty(env, name)
  }
}
