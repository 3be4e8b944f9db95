// What the hook does after a push, or when cron runs it.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { PUBLIC } from '../../model/tree.ts'
import { PUBLISHED_FILES, publishedTarget } from '../../pipeline/deploy/publish.ts'
import { configFields, holds, readLayout } from '../../pipeline/settings/layout.ts'
import { BuildError, dependencyFailed, errorCode, messageOf } from '../../redo/system/errors.ts'
import { installation } from '../../redo/system/installation.ts'
import { realPath } from '../../redo/system/names.ts'
import { Table } from '../../redo/tables/tables.ts'
import { checkOut, siteIn } from './checkout.ts'
import { fetchLargeFiles } from './large-files.ts'
import { Releases } from './releases.ts'
import { runProgram, say, type Server } from './server.ts'

/** The repository's default branch. `git init --bare` may have named one that is never pushed. */
function defaultBranch(server: Server): string | undefined {
  const head = server.git('symbolic-ref', '--quiet', 'HEAD')?.replace(/^refs\/heads\//, '')
  return [head, 'main', 'master'].find((branch) => branch !== undefined && server.tipOf(branch))
}

interface Built {
  readonly output: string
  readonly files: readonly string[]
  readonly messages: string
}

async function build(server: Server, commit: string): Promise<Built> {
  const tree = await checkOut(server, commit)
  const unfetched = fetchLargeFiles(server, tree)
  const site = siteIn(tree)
  const fields = configFields(readFileSync(`${site}/${CONFIG_FILE}`))
  const output = realPath(resolve(site, readLayout(fields, site).output))
  if (!holds(tree, output)) {
    const message = 'the hook builds only inside the repository; set "output" to a folder in it, such as public'
    throw new BuildError(fields.at(fields.keyOf('output') ?? 'output', message))
  }
  // Not `deploy`: that setting is for the author's machine.
  const { status, stdout, stderr } = runProgram(process.execPath, [`${installation.folder}/bin/redo.cjs`, 'all'], site)
  const messages = (stdout + stderr).trimEnd()
  if (status !== 0) {
    throw messages === '' ? dependencyFailed() : new BuildError({ message: [messages, ...unfetched].join('\n') })
  }
  const list = `${site}/${publishedTarget(PUBLIC)}`
  return { output, messages, files: new Table(readFileSync(list, 'utf8'), list).get(PUBLISHED_FILES) ?? [] }
}

async function publishTip(server: Server, tell: (text: string) => void): Promise<number> {
  const { webRoot, branch = '', heldAt } = server.settings()
  // Read with the lock held: of two pushes that race, the later hook publishes the later commit.
  const commit = server.tipOf(branch)
  if (commit === undefined) tell(`redopress: there is no branch ${branch}, so the live site stays as it is`)
  else if (commit === heldAt) tell('redopress: the site is rolled back until a new commit is pushed')
  if (commit === undefined || commit === heldAt) return 0
  try {
    const releases = new Releases(webRoot)
    releases.claim(server.repository)
    const { output, files, messages } = await build(server, commit)
    if (heldAt !== undefined) server.save({ webRoot, branch })
    if (releases.publish(output, files, commit)) {
      say(`${messages}\nredopress: ${server.describe(commit)} is live at ${webRoot}`)
    } else tell(`${messages}\nredopress: ${server.describe(commit)} changes nothing at ${webRoot}`)
    return 0
  } catch (error) {
    if (!(error instanceof BuildError) && errorCode(error) === undefined) throw error
    const result = `${server.describe(commit)} is not published, and the live site is as it was`
    say(`${messageOf(error)}\nredopress: ${result}; mend that, and push again`.trimStart())
    say(
      'redopress: if the fault is on the server, as a missing package is, mend it there and run "redopress hook --run"',
    )
    return 1
  }
}

/**
 * `pushed` are the refs that Git gave the hook. With none, it is quiet unless it publishes or fails, as cron expects.
 */
export async function publish(server: Server, pushed: readonly string[]): Promise<number> {
  const tell = pushed.length === 0 ? (): void => undefined : say
  const settle = (): void => server.save({ branch: defaultBranch(server), ...server.settings() })
  if (server.settings().branch === undefined) await server.alone('choosing the branch', settle, tell)
  const { branch } = server.settings()
  if (branch === undefined || (pushed.length > 0 && !pushed.includes(`refs/heads/${branch}`))) {
    tell(`redopress: only a push to ${branch ?? 'the default branch, main or master'} is published`)
    return 0
  }
  return server.alone('publishing', () => publishTip(server, tell), tell)
}
