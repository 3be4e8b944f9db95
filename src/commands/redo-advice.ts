// Calls of `redo` in a site that ask for something other than a build.
import { resolve } from 'node:path'
import { openToRead } from '../redo/build/top-level.ts'
import { UsageError } from '../redo/system/errors.ts'
import { statIfPresent } from '../redo/system/files.ts'
import { print } from './common/command.ts'
import { sites } from './common/site-project.ts'
import { helpForTarget } from './common/site-targets.ts'
import { COMMANDS } from './redopress.ts'

/** A site may well have a `publish.do` of its own. */
function isBuildable(word: string): boolean {
  const run = openToRead(sites, [])
  const hasRule = [run.names.of(word, run.startFolder), word].some((name) => run.rules.find(name))
  return hasRule || statIfPresent(resolve(word))?.isFile() === true
}

/** Prints a target's help, or refuses a command of `redopress`. Returns whether that has answered the call. */
export function advise(args: readonly string[]): boolean {
  const word = args.find((arg) => !arg.startsWith('-')) ?? ''
  const help = args.includes('--help') || args.includes('-h') ? helpForTarget(word) : undefined
  if ((!help && !COMMANDS.has(word)) || sites.baseOf(process.cwd()) === undefined) return false
  if (help) print(help)
  else if (!isBuildable(word)) throw new UsageError(`redo: no rule to make ${word}; did you mean "redopress ${word}"?`)
  return help !== undefined
}
