import { parseArgs, type ParseArgsConfig } from 'node:util'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { nearestWith } from '../../redo/interface/project.ts'
import { writeAll } from '../../redo/logs/terminal.ts'
import { messageOf, UsageError } from '../../redo/system/errors.ts'

/** One `redopress` command. */
export interface Command {
  /** What follows the command's name. */
  readonly usage: string
  /** Shown by `--help`, below the usage and the summary. */
  readonly details: string
  /** Returns the exit status. */
  run(args: string[]): Promise<number> | number
}

export const print = (text: string): void => writeAll(1, text)

type Options = NonNullable<ParseArgsConfig['options']>

/** Reads a command's arguments, of which from `least` to `most` are not flags. */
export function parseCommand<const T extends Options>(
  name: string,
  args: string[],
  options: T,
  [least, most]: [number, number],
): ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>> {
  try {
    const parsed = parseArgs({ args, options, allowPositionals: true })
    const given = parsed.positionals.length
    if (given < least || given > most) {
      throw new Error(
        given < least ? 'an argument is missing' : `"${parsed.positionals[most]}" is one argument too many`,
      )
    }
    return parsed
  } catch (error) {
    throw new UsageError(`redopress ${name}: ${messageOf(error).split(/\.\s/)[0]}; see redopress ${name} --help`)
  }
}

export function siteBase(name: string): string {
  const base = nearestWith(CONFIG_FILE, process.cwd())
  if (base === undefined) {
    throw new UsageError(
      `redopress ${name}: there is no ${CONFIG_FILE} here or above; go to a site, or make one with "redopress init"`,
    )
  }
  return base
}
