// The little that the commands ask of Git. None of it commits.
import { spawnSync } from 'node:child_process'
import { basename, dirname, relative } from 'node:path'
import { BuildError } from '../../redo/system/errors.ts'

/** Runs beside the file, so that a nested repository answers for its own. */
function gitBeside(path: string, args: readonly string[]): { isOk: boolean; output: string; complaint: string } {
  const { status, stdout, stderr } = spawnSync('git', ['--literal-pathspecs', ...args], {
    cwd: dirname(path),
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  return { isOk: status === 0, output: status === 0 ? stdout : '', complaint: stderr?.trim().split('\n')[0] }
}

function change(path: string, args: readonly string[]): void {
  const { isOk, complaint } = gitBeside(path, args)
  if (!isOk) {
    throw new BuildError({ message: `redopress: git ${args[0]} failed (${complaint}); mend that, and try again` })
  }
}

export const isTracked = (path: string): boolean => gitBeside(path, ['ls-files', '--', basename(path)]).output !== ''

export const gitMove = (from: string, to: string): void =>
  change(from, ['mv', '--', basename(from), relative(dirname(from), to)])

export const untrack = (path: string): void => change(path, ['rm', '-rfq', '--cached', '--', basename(path)])

/**
 * Whether the last commit holds these files, which are `path` or lie in it, and what is staged for them, under any
 * name.
 */
export function isCommitted(path: string, files: readonly string[]): boolean {
  const idsIn = (output: string): string[] => output.match(/\b[\da-f]{40,64}(?=\t| \d\t|$)/gm) ?? []
  const committed = new Set(idsIn(gitBeside(path, ['ls-tree', '-r', '--full-tree', 'HEAD']).output))
  const present = idsIn(gitBeside(path, ['hash-object', '--', ...files]).output)
  const staged = idsIn(gitBeside(path, ['ls-files', '--stage', '--', basename(path)]).output)
  return present.length === files.length && [...present, ...staged].every((id) => committed.has(id))
}
