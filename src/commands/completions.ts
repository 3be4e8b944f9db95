// The words come from the table of commands and from their help, so a new command or flag needs nothing here.
import { helpFor } from '../redo/queries/arguments.ts'
import { UsageError } from '../redo/system/errors.ts'
import { type Command, parseCommand, print } from './common/command.ts'
import { SITE_TARGETS } from './common/site-targets.ts'
import { SCRIPTS, type Words } from './completions/scripts.ts'

type Table = ReadonlyMap<string, [summary: string, load: () => Promise<Command>]>

const details = `They complete "redopress" and "redo". Put the line for your shell in its start-up file:

  eval "$(redopress completions bash)"   # ~/.bashrc
  eval "$(redopress completions zsh)"    # ~/.zshrc, after compinit
  redopress completions fish | source    # ~/.config/fish/config.fish`

/** Those of the usage, and of the lines that describe one. An example may hold another program's. */
function flagsIn(usage: string, help: string): string[] {
  const text = [usage, ...(help.match(/^ {2}-.*?(?= {2}|$)/gm) ?? []), '--help']
    .join(' ')
    .replace(/--\[no-\](\w+)/g, '--$1 --no-$1')
  return [...new Set(text.match(/--[a-z][a-z-]*/g))]
}

async function wordsOf(table: Table): Promise<Words> {
  const commands = await Promise.all(
    [...table].map(async ([name, [summary, load]]) => {
      const command = await load()
      const choices = /^\w+(?:\|\w+)+$/.test(command.usage) ? command.usage.split('|') : []
      return { name, summary, flags: flagsIn(command.usage, command.details), choices }
    }),
  )
  const [flags, choices] = [flagsIn('', helpFor('redo')), [...SITE_TARGETS.keys()]]
  const redo = { name: 'redo', summary: "Runs this package's redo.", flags, choices }
  return { commands: [...commands, redo], redo }
}

/** The table is passed in, since it names this file. */
export const commandFor = (table: Table): Command => ({
  usage: [...SCRIPTS.keys()].join('|'),
  details,
  async run(args) {
    const [shell] = parseCommand('completions', args, {}, [1, 1]).positionals
    const script = SCRIPTS.get(shell)
    if (!script) throw new UsageError(`redopress completions: there are none for "${shell}"; name bash, zsh or fish`)
    print(script(await wordsOf(table)))
    return 0
  },
})
