import { spawn } from 'node:child_process'
import { BuildError, errorCode } from '../redo/errors.ts'

export interface Checkout {
  readonly gitDir: string
  readonly workTree: string
}

/** Settings by which a user's own configuration could change an answer. */
const PINNED = ['log.showSignature=false', 'log.follow=false', 'log.mailmap=false', 'diff.relative=false', 'mailmap.file=', 'mailmap.blob=', 'core.useReplaceRefs=false', 'trailer.separators=:']

/** Gives Git's output; nothing if it exits with 1, which is how it says "no such thing". */
export function git({ gitDir, workTree }: Checkout, args: readonly string[], input?: string): Promise<Buffer | undefined> {
  return new Promise((done, fail) => {
    const child = spawn('git', [`--git-dir=${gitDir}`, `--work-tree=${workTree}`, ...PINNED.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: workTree,
      // Into a pipe, Git would otherwise flush after every commit.
      env: { ...process.env, LC_ALL: 'C', GIT_FLUSH: '0' },
      stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    })
    const output: Buffer[] = []
    let complaint = ''
    child.stdout?.on('data', (chunk: Buffer) => output.push(chunk))
    child.stderr?.on('data', (chunk: Buffer) => (complaint += chunk.toString()))
    child.stdin?.on('error', () => undefined).end(input)
    child.on('error', (error) => fail(errorCode(error) === 'ENOENT' ? new BuildError({ message: 'redo: this site is in a Git repository, but git was not found; install it' }) : error))
    child.on('close', (status) => {
      if (status === 0 || status === 1) done(status === 0 ? Buffer.concat(output) : undefined)
      else fail(new BuildError({ message: `redo: git ${args[0]} failed: ${complaint.trim()}; mend the repository, since it dates the posts` }))
    })
  })
}

/** The first bytes of each blob, in order. A blob that a partial clone lacks is empty. */
export async function readBlobs(checkout: Checkout, ids: readonly string[], limit: number): Promise<Buffer[]> {
  if (ids.length === 0) return []
  const output = (await git(checkout, ['cat-file', '--batch', '--buffer'], `${ids.join('\n')}\n`)) ?? Buffer.alloc(0)
  let at = 0
  return ids.map(() => {
    const start = output.indexOf(10, at) + 1
    const size = Number(output.toString('latin1', at, start).split(' ')[2] ?? -1)
    at = start + size + 1
    return output.subarray(start, start + Math.max(Math.min(size, limit), 0))
  })
}
