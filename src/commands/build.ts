import { redo } from '../redo/build/top-level.ts'
import { parseArguments } from '../redo/queries/arguments.ts'
import { UsageError } from '../redo/system/errors.ts'
import { siteBase } from './common/command.ts'
import { sites } from './common/site-project.ts'

export const usage = '[--jobs N] [--debug]'
export const details = `It is "redo" under the name that other generators use, and takes the same flags.

  -j, --jobs N   run up to N scripts at once
  -d, --debug    say why each job runs

  redopress build`

export function run(args: string[]): Promise<number> {
  const [target] = parseArguments('redo', args).targets
  if (target !== undefined) {
    throw new UsageError(`redopress build: it builds the whole site; for one target, run "redo ${target}"`)
  }
  return redo('redo', [...args, `${siteBase('build')}/all`], sites)
}
