import { BuildError } from '../redo/system/errors.ts'
import { parseCommand, print } from './common/command.ts'
import { Releases } from './hook/releases.ts'
import { Server } from './hook/server.ts'

export const usage = 'BARE.git'
export const details = `Run it on the server, and again to go further back. The site stays there until a new commit is pushed.

  redopress rollback blog.git`

export function run(args: string[]): Promise<number> {
  const server = new Server(parseCommand('rollback', args, {}, [1, 1]).positionals[0], 'rollback')
  // Refuses a repository with no hook before the lock puts a folder in it.
  server.settings()
  return server.alone('rolling back', () => {
    const settings = server.settings()
    const releases = new Releases(settings.webRoot)
    const [, earlier] = releases.history()
    if (!earlier) {
      throw new BuildError({ message: 'redopress rollback: no earlier release is kept; use "git revert", and push' })
    }
    server.save({ ...settings, heldAt: server.tipOf(settings.branch ?? '') })
    releases.switchTo(earlier.name)
    print(`${server.describe(earlier.commit)} is live at ${settings.webRoot}, until a new commit is pushed.\n`)
    return 0
  })
}
