// The do files by which another redo passes a site's targets to ours.
import { resolve } from 'node:path'
import { writeAll } from '../../redo/logs/terminal.ts'
import { formatWarnings } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { realPath } from '../../redo/system/names.ts'

export const HANDED_OVER = ['all', 'deploy']

/** `redopress` may be installed globally, or in the site's own node_modules. Not every redo sets REDO_TARGET. */
export const handOverFor = (target: string): string =>
  `# Lets any redo build this site. Lines that you add at the end run once that step has succeeded.
exec >&2
PATH=$PATH:$PWD/node_modules/.bin REDO_TARGET=$PWD/${target} redopress redo ${target}
`

const CALL = /^(?:(?:PATH|REDO_TARGET)=\S+ )*(exec )?(?:npx )?redopress redo (\S+)(?: >&2)?$/

/** A script in the site's root, whose call of `redo` for its own target means the rule that it hides. */
export const mayHandOver = (name: string): boolean => !name.includes('/') && name.endsWith('.do')

/** Whether this process was started by that very script, under another redo. */
function isRunning(base: string, target: string): boolean {
  const { REDO_STARTDIR = '', REDO_PWD = '', REDO_TARGET } = process.env
  return REDO_TARGET !== undefined && realPath(resolve(REDO_STARTDIR, REDO_PWD, REDO_TARGET)) === `${base}/${target}`
}

/** Whether a do file calls us for its own target, and either does nothing else or is being run already. */
export function isSkippedHandOver(base: string, name: string): boolean {
  if (!mayHandOver(name)) return false
  const target = name.slice(0, -3)
  const lines = (readIfPresent(`${base}/${name}`)?.toString() ?? '').split('\n').map((line) => line.trim())
  const isCommand = (line: string): boolean => line !== '' && !line.startsWith('#') && line !== 'exec >&2'
  const at = lines.findIndex((line) => [target, '"$1"', '$1'].includes(CALL.exec(line)?.[2] ?? ''))
  if (at >= 0 && lines.filter(isCommand).length === 1) return true
  // The first release wrote it with exec.
  if (CALL.exec(lines[at] ?? '')?.[1] && lines.slice(at + 1).some(isCommand)) {
    const message = 'the lines below this one never run; remove the word "exec" from it'
    writeAll(2, formatWarnings([{ file: name, line: at + 1, message }]))
  }
  return isRunning(base, target)
}
