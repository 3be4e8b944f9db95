// Git LFS. A checkout gets the pointers, and then the files, so that Git's own part never waits for a download.
import { existsSync } from 'node:fs'
import { gitIn, runProgram, type Server } from './server.ts'

const options = (...settings: string[]): string[] => settings.flatMap((setting) => ['-c', setting])

/** Options of Git that overrule a server on which "git lfs install" was run. */
export const KEEP_POINTERS = options('filter.lfs.process=', 'filter.lfs.smudge=', 'filter.lfs.required=false')
/** And those for one on which it was not. */
const FILTERS = options('filter.lfs.process=git-lfs filter-process', 'filter.lfs.clean=git-lfs clean -- %f')

/** Gives what went wrong. */
function pull(folder: string, settings: readonly string[]): string[] {
  if (!gitIn(folder, 'ls-files', '--', ':(attr:filter=lfs)')) return []
  if (runProgram('git', ['lfs', 'version'], folder).status !== 0) {
    return ['redopress: the commit has files in Git LFS; install git-lfs on the server']
  }
  const { status, stderr } = runProgram('git', [...FILTERS, ...settings, 'lfs', 'pull'], folder)
  if (status === 0) return []
  const reason = stderr.trim().split('\n')[0]
  const remedy = 'run "git lfs push --all" to this remote, or name the LFS server in .lfsconfig'
  return [`redopress: the server cannot get all files from Git LFS (${reason}); ${remedy}`]
}

/** Gives what went wrong, which matters only if the build then meets a pointer. */
export function fetchLargeFiles({ repository }: Server, tree: string): string[] {
  const hasSubmodules = existsSync(`${tree}/.gitmodules`)
  const listed = hasSubmodules ? gitIn(tree, 'submodule', '--quiet', 'foreach', '--recursive', 'pwd') : undefined
  // A push leaves them in the bare repository, unless .lfsconfig names a server.
  const own = options(`lfs.storage=${repository}/lfs`, `remote.origin.url=${repository}`)
  return [...pull(tree, own), ...(listed ? listed.split('\n') : []).flatMap((folder) => pull(folder, []))]
}
