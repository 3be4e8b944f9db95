import { quoteForShell } from '../base/text/words.ts'
import { UsageError } from '../redo/system/errors.ts'
import { parseCommand, print } from './common/command.ts'
import { install } from './hook/install.ts'
import { publish } from './hook/publish.ts'
import { Server } from './hook/server.ts'

export const usage = 'BARE.git --to WEBROOT [--branch NAME]'
export const details = `Run it on the server. WEBROOT must be missing or empty, and becomes a symlink to the live release.
Whoever can push can run do files on the server.

  --to WEBROOT    the path that the web server serves
  --branch NAME   the branch to publish; by default the repository's own, or else main or master
  --run           publishes now, instead of installing; the hook itself calls this

  git init --bare blog.git
  redopress hook blog.git --to /var/www/blog`

const OPTIONS = { to: { type: 'string' }, branch: { type: 'string' }, run: { type: 'boolean' } } as const

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand('hook', args, OPTIONS, [1, args[0] === '--run' ? Infinity : 1])
  const [repository, ...pushed] = positionals
  if (values.run && values.to === undefined && values.branch === undefined) {
    return publish(new Server(repository, 'hook'), pushed)
  }
  if (!values.to || values.run) {
    throw new UsageError('redopress hook: give either --to WEBROOT or --run; see redopress hook --help')
  }
  const server = new Server(repository, 'hook')
  const hook = await install(server, values.to, values.branch?.replace(/^refs\/heads\//, ''))
  // Cron ends a command at a bare %.
  const cronLine = `*/10 * * * * ${quoteForShell(hook)
    .replace(/^[^']*%.*$/, "'$&'")
    .replaceAll('%', "'\\%'")}`
  print(`Installed ${hook}. A push now publishes to ${server.settings().webRoot}.\n`)
  print(`For scheduled posts, add this line with "crontab -e":\n\n  ${cronLine}\n\n`)
  return publish(server, [])
}
