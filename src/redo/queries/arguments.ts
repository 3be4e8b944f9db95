import { parseArgs, type ParseArgsConfig } from 'node:util'
import type { Flags } from '../jobs/task.ts'
import type { Display } from '../logs/terminal.ts'
import { messageOf, UsageError } from '../system/errors.ts'

const USAGE: Record<string, string> = {
  redo: '[FLAGS] [TARGET...]\n\nBuilds the targets, even if they are up to date. With none, builds "all".',
  'redo-ifchange':
    '[FLAGS] [FILE...]\n\nBuilds the files that are out of date. In a do file, its target then depends on them.',
  'redo-ifcreate': 'FILE...\n\nIn a do file: its target is out of date once one of the files appears.',
  'redo-always': '\n\nIn a do file: its target is built in every run that needs it.',
  'redo-stamp': '<DATA\n\nIn a do file: its target counts as changed only when DATA does.',
  'redo-ood': '\n\nLists the targets that may be out of date.',
  'redo-targets': '\n\nLists the targets that redo has built.',
  'redo-sources': '\n\nLists the sources that they depend on.',
  'redo-whichdo': 'TARGET\n\nLists the do files that are looked for, up to the one that is found.',
  'redo-log':
    "[-r] [-u] [-f] [TARGET...]\n\nPrints what the targets' scripts wrote to stderr.\n\n" +
    '  -r, --recursive   also the scripts that they ran\n' +
    '  -u, --unchanged   also dependencies that were up to date\n' +
    '  -f, --follow      wait for a build in progress',
  'redo-dot': '[TARGET...]\n\nPrints the dependency graph for Graphviz.',
}

const BUILD_FLAGS = `
  -j, --jobs N       run up to N scripts at once
  -k, --keep-going   build what can be built after a failure
  -x, --xtrace       print each command that a script runs
  -v, --verbose      print each line that a script reads
  -d, --debug        say why each job runs
  --shuffle          build in a random order
  --no-log           let scripts write straight to stderr
  --[no-]status      the line of progress
  --[no-]color       colours
  --[no-]pretty      indenting by depth
  --[no-]details     scripts' own output
  --version, --help`

export const COMMANDS = Object.keys(USAGE)

export const isBuildCommand = (command: string): boolean => command === 'redo' || command === 'redo-ifchange'

export const helpFor = (command: string): string =>
  `usage: ${command} ${USAGE[command]}${isBuildCommand(command) ? `\n${BUILD_FLAGS}` : ''}\n`

export interface Arguments {
  readonly targets: string[]
  readonly jobs?: number
  /** Only those that were given. */
  readonly flags: Partial<Flags>
  readonly display: Display
  readonly help?: boolean
  readonly version?: boolean
  readonly recursive?: boolean
  readonly unchanged?: boolean
  readonly follow?: boolean
}

type Options = NonNullable<ParseArgsConfig['options']>

const flag = (short?: string): Options[string] => (short ? { type: 'boolean', short } : { type: 'boolean' })
const DISPLAY = ['status', 'color', 'pretty', 'details'] as const
const SWITCHES = Object.fromEntries(
  [...DISPLAY, 'log'].flatMap((name) => [
    [name, flag()],
    [`no-${name}`, flag()],
  ]),
)
const COMMON: Options = { help: flag('h'), version: flag(), ...SWITCHES }
const BUILD: Options = {
  ...COMMON,
  jobs: { type: 'string', short: 'j' },
  'keep-going': flag('k'),
  xtrace: flag('x'),
  verbose: flag('v'),
  debug: flag('d'),
  shuffle: flag(),
}
const LOG: Options = { ...COMMON, recursive: flag('r'), unchanged: flag('u'), follow: flag('f') }
const MAX_JOBS = 1000

const given = <T extends object>(values: T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>

function parseJobs(command: string, text: unknown): number | undefined {
  if (typeof text !== 'string') return undefined
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_JOBS) return Number(text)
  throw new UsageError(`${command}: -j ${text} is not a number of jobs; give one from 1 to ${MAX_JOBS}`)
}

export function parseArguments(command: string, args: string[]): Arguments {
  if (!args.some((arg) => arg.startsWith('-'))) return { targets: args, flags: {}, display: {} }
  let parsed
  try {
    parsed = parseArgs({
      args,
      allowPositionals: true,
      options: isBuildCommand(command) ? BUILD : command === 'redo-log' ? LOG : COMMON,
    })
  } catch (error) {
    throw new UsageError(
      `${command}: ${messageOf(error).split(/\.\s/)[0]}; see ${command} --help, or put -- before a name that starts with a dash`,
    )
  }
  const values = parsed.values as Record<string, boolean | undefined>
  const onOrOff = (name: string): boolean | undefined => (values[`no-${name}`] ? false : values[name])
  const { help, version, recursive, unchanged, follow, shuffle, debug, xtrace, verbose } = values
  return {
    targets: parsed.positionals,
    jobs: parseJobs(command, values.jobs),
    help,
    version,
    recursive,
    unchanged,
    follow,
    flags: given({ keepGoing: values['keep-going'], shuffle, debug, xtrace, verbose, log: onOrOff('log') }),
    display: given(Object.fromEntries(DISPLAY.map((name) => [name, onOrOff(name)]))),
  }
}
