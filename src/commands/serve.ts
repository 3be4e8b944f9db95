import { spawn } from 'node:child_process'
import { redo } from '../redo/build/top-level.ts'
import type { Project } from '../redo/interface/project.ts'
import { writeAll } from '../redo/logs/terminal.ts'
import { messageOf, UsageError } from '../redo/system/errors.ts'
import { parseCommand, print, siteBase } from './common/command.ts'
import { layoutOf, sites } from './common/site-project.ts'
import { answerRequests, BUILDER_VARIABLE } from './serve/builder.ts'

export const usage = '[--port N] [--open] [--no-follow]'
export const details = `It builds preview/, never public/, and answers only on this machine. Ctrl-C ends it.

  --port N      the port; 4000 by default, 0 for any that is free
  --open        show the site in $BROWSER, or the default browser
  --no-follow   leave the browser where it is, when another post is saved or its page is deleted

  redopress serve --open`

/** `redo preview`. It tells of success without waiting for the state to be saved. */
async function buildPreview(succeeded: (summary: string, names: readonly string[]) => void): Promise<void> {
  const open = (base: string): Project => {
    const { summarise, ...project } = sites.open(base)
    return {
      ...project,
      onBuilt: (counts) => succeeded(summarise?.(counts) ?? '', [...counts.written, ...counts.removed]),
    }
  }
  await redo('redo', ['preview'], { ...sites, open }).catch((error: unknown) => writeAll(2, `${messageOf(error)}\n`))
}

function openBrowser(url: string): void {
  const program = process.env.BROWSER || (process.platform === 'darwin' ? 'open' : 'xdg-open')
  spawn(program, [url], { stdio: 'ignore', detached: true })
    .on('error', () =>
      writeAll(2, `redopress serve: ${program} could not be run; open ${url} yourself, or set BROWSER\n`),
    )
    .unref()
}

export async function run(args: string[]): Promise<number> {
  if (process.env[BUILDER_VARIABLE] && process.send) return answerRequests(buildPreview).then(() => 0)
  const {
    port = '4000',
    open,
    'no-follow': stays,
  } = parseCommand(
    'serve',
    args,
    { port: { type: 'string' }, open: { type: 'boolean' }, 'no-follow': { type: 'boolean' } },
    [0, 0],
  ).values
  if (!/^\d{1,5}$/.test(port) || Number(port) > 65535) {
    throw new UsageError(`redopress serve: "${port}" is not a port; give a number up to 65535`)
  }
  const base = siteBase('serve')
  const { PreviewServer } = await import('./serve/server.ts')
  const server = new PreviewServer({
    base,
    follows: !stays,
    layout: () => layoutOf(base),
    report: (text) => writeAll(2, text),
  })
  const interrupted = new Promise<NodeJS.Signals>((done) =>
    process.once('SIGINT', done).once('SIGTERM', done).once('SIGHUP', done),
  )
  const url = await Promise.race([server.start(Number(port)), interrupted.then(() => undefined)])
  if (url) print(`Serving the site and its drafts at ${url}\n`)
  if (url && open) openBrowser(url)
  await server.close(await interrupted)
  return 0
}
