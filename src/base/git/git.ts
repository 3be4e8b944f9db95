import { readdirSync } from 'node:fs'
import { BuildError, errorCode } from '../../redo/system/errors.ts'
import { ifPresent } from '../../redo/system/files.ts'

export interface Checkout {
  readonly gitDir: string
  readonly workTree: string
  /** Its folder of objects, which worktrees share. */
  readonly objects: string
}

/** Settings by which a user's own configuration could change an answer. */
const PINNED = [
  'log.showSignature=false',
  'log.follow=false',
  'log.mailmap=false',
  'diff.relative=false',
  'mailmap.file=',
  'mailmap.blob=',
  'core.useReplaceRefs=false',
  'advice.graftFileDeprecated=false',
  'core.commentChar=#',
  'trailer.separators=:',
].flatMap((setting) => ['-c', setting])

/** Nor may the environment give the repository another history. */
const OWN_HISTORY = { GIT_NO_REPLACE_OBJECTS: '1', GIT_GRAFT_FILE: undefined, GIT_SHALLOW_FILE: undefined }

export interface RunningGit {
  readonly input: NodeJS.WritableStream
  /** False for "no such thing". */
  readonly done: Promise<boolean>
}

/** Git says "no such thing" by exiting with 1, and with no worse than a warning. */
export const meansNo = (status: number | null, complaint: string): boolean =>
  status === 1 && !/^(?!warning: )./m.test(complaint)

const isPartialClone = ({ objects }: Checkout): boolean =>
  ifPresent((path) => readdirSync(path))(`${objects}/pack`)?.some((name) => name.endsWith('.promisor')) === true

const PARTIAL_CLONE =
  'redo: this is a partial clone, and Git cannot fetch the old versions of the posts, which give their dates and ids; ' +
  'with the remote at hand run "git fetch --refetch --no-filter", or clone without --filter'

export function failure(checkout: Checkout, command: string, complaint: string): BuildError {
  const isOld = /diff-merges/.test(complaint)
  if (
    !isOld &&
    isPartialClone(checkout) &&
    /promisor|fetch|missing|unable to read|bad (?:tree )?object/.test(complaint)
  ) {
    return new BuildError({ message: PARTIAL_CLONE })
  }
  const remedy = isOld ? 'install Git 2.31 or newer' : 'mend the repository, since it dates the posts'
  return new BuildError({ message: `redo: git ${command} failed: ${complaint.trim()}; ${remedy}` })
}

export function startGit(checkout: Checkout, args: readonly string[], onOutput: (chunk: Buffer) => void): RunningGit {
  const { gitDir, workTree } = checkout
  // Loaded late, since many runs read a new commit without it.
  const { spawn } = require('node:child_process') as typeof import('node:child_process')
  const child = spawn('git', [`--git-dir=${gitDir}`, `--work-tree=${workTree}`, ...PINNED, ...args], {
    cwd: workTree,
    // Into a pipe, Git would otherwise flush after every commit.
    env: { ...process.env, LC_ALL: 'C', GIT_FLUSH: '0', ...OWN_HISTORY },
  })
  let complaint = ''
  child.stdout.on('data', onOutput)
  child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()))
  child.stdin.on('error', () => undefined)
  const done = new Promise<boolean>((finish, fail) => {
    const missing = { message: 'redo: this site is in a Git repository, but git was not found; install it' }
    child.on('error', (error) => fail(errorCode(error) === 'ENOENT' ? new BuildError(missing) : error))
    child.on('close', (status, signal) => {
      if (status === 0 || meansNo(status, complaint)) finish(status === 0)
      else fail(failure(checkout, args[0], complaint || `it ended with ${signal ?? status}`))
    })
  })
  // The caller may be waiting for another Git when this one fails.
  done.catch(() => undefined)
  return { input: child.stdin, done }
}

/** Gives Git's output, or nothing for "no such thing". */
export async function git(checkout: Checkout, args: readonly string[], text = ''): Promise<string | undefined> {
  const output: Buffer[] = []
  const { input, done } = startGit(checkout, args, (chunk) => output.push(chunk))
  input.end(text)
  return (await done) ? Buffer.concat(output).toString() : undefined
}
