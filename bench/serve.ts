// The time from saving a post to having its new page, as a browser would get it: the reload event, then the request.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { appendFileSync } from 'node:fs'
import { get, type IncomingMessage } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { EDITED } from './scenarios.ts'

const SAVES = 21

const open = (url: string): Promise<IncomingMessage> => new Promise((done, fail) => get(url, done).on('error', fail))
const textAt = async (url: string): Promise<string> => Buffer.concat(await (await open(url)).toArray()).toString()

/** Seconds for each save, in order. */
export async function timeSaves(bin: string, folder: string, env: NodeJS.ProcessEnv): Promise<number[]> {
  const server = spawn(`${bin}/redopress`, ['serve', '--port', '0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  try {
    const [line] = (await once(server.stdout, 'data')) as [Buffer]
    const root = `http://127.0.0.1:${/:(\d+)\//.exec(line.toString())?.[1]}`
    const events = (await open(`${root}/.redopress/events`)).on('error', () => undefined).resume()
    const seconds: number[] = []
    for (let save = 0; save < SAVES; save++) {
      await sleep(500)
      const start = performance.now()
      appendFileSync(`${folder}/${EDITED}`, `\nSaved${save}word.\n`)
      do await once(events, 'data')
      while (!(await textAt(`${root}/posts/post-000007/`)).includes(`Saved${save}word`))
      seconds.push((performance.now() - start) / 1000)
    }
    return seconds
  } finally {
    server.kill()
    await once(server, 'close')
  }
}
