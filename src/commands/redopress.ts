// The `redopress` command.
import { nearest } from '../base/text/nearest.ts'
import { UsageError } from '../redo/system/errors.ts'
import { installation } from '../redo/system/installation.ts'
import { type Command, print } from './common/command.ts'
import { helpForTarget, SITE_TARGETS } from './common/site-targets.ts'

export const COMMANDS = new Map<string, [summary: string, load: () => Promise<Command>]>([
  ['init', ['Makes a new site.', () => import('./init.ts')]],
  ['import', ['Moves a blog in from another generator.', () => import('./import.ts')]],
  ['compare', ['Lists what the old built site had and this one lacks.', () => import('./compare.ts')]],
  ['new', ['Starts a draft.', () => import('./new.ts')]],
  ['edit', ['Opens a post in your editor.', () => import('./edit.ts')]],
  ['publish', ['Makes a draft a post.', () => import('./publish.ts')]],
  ['unpublish', ['Makes a post a draft again.', () => import('./unpublish.ts')]],
  ['delete', ['Deletes a post.', () => import('./delete.ts')]],
  ['list', ['Shows the state, date, title and URL of each post.', () => import('./list.ts')]],
  ['build', ['Brings public/ up to date, as "redo" does.', () => import('./build.ts')]],
  ['serve', ['Shows the site with its drafts, and reloads it as you write.', () => import('./serve.ts')]],
  ['hook', ['Makes a push to a bare repository publish the site.', () => import('./hook.ts')]],
  ['rollback', ['Puts back the release that was live before.', () => import('./rollback.ts')]],
  ['eject', ['Copies a built-in rule or template into the site.', () => import('./eject.ts')]],
  ['why', ['Says why a target was last built, or why it would be now.', () => import('./why.ts')]],
  ['graph', ['Prints the dependency graph for Graphviz.', () => import('./graph.ts')]],
  [
    'completions',
    [
      'Prints completions for bash, zsh or fish.',
      async (): Promise<Command> => (await import('./completions.ts')).commandFor(COMMANDS),
    ],
  ],
])

const TARGETS = [...SITE_TARGETS.keys()]

const row = (name: string, summary: string): string => `  ${name.padEnd(15)}${summary}`

const help = (): string => `usage: redopress COMMAND [--help]

${[...COMMANDS].map(([name, [summary]]) => row(name, summary)).join('\n')}
${row('redo', "Runs this package's redo, whichever is first on PATH.")}

In a site:

${[...SITE_TARGETS].map(([name, [summary]]) => row(name === 'all' ? 'redo' : `redo ${name}`, summary)).join('\n')}
`

export async function redopress([name = '--help', ...args]: string[]): Promise<number> {
  if (name === 'help' && args.length > 0) return redopress([args[0], '--help'])
  const [summary, load] = COMMANDS.get(name) ?? []
  if (['--help', '-h', 'help'].includes(name)) print(help())
  else if (name === '--version') print(`${installation.version}\n`)
  else if (!load && TARGETS.includes(name) && args.includes('--help')) print(helpForTarget(name) ?? '')
  else if (!load) {
    const meant = nearest(name, [...COMMANDS.keys(), 'redo', ...TARGETS]) ?? ''
    throw new UsageError(
      `redopress: "${name}" is not a command; did you mean "${TARGETS.includes(meant) ? 'redo' : 'redopress'} ${meant}"?`,
    )
  } else {
    const command = await load()
    if (!args.includes('--help') && !args.includes('-h')) return command.run(args)
    print(`usage: redopress ${name} ${command.usage}\n\n${summary}\n${command.details}\n`)
  }
  return 0
}
