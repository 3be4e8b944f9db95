import assert from 'node:assert/strict'
import { request } from 'node:http'
import { until } from '../helpers/project.js'

/** Starts `redopress serve` on a free port, for the length of a test. */
export async function serve(t, site, args = [], options = {}) {
  const { child, output, done } = site.start(['redopress', 'serve', '--port', '0', ...args], options)
  t.after(() => child.kill() && done)
  await until(() => /http:\S+\n/.test(output.stdout) || child.exitCode !== null)
  assert.equal(child.exitCode, null, output.stderr)
  const url = new URL(/http:\S+/.exec(output.stdout)[0])

  /** Sends the path exactly as it is given, which `fetch` would not. */
  const get = (path, { headers, method } = {}) =>
    new Promise((finish, fail) => {
      request({ host: '127.0.0.1', port: url.port, path, headers, method, agent: false }, async (response) => {
        finish({
          status: response.statusCode,
          headers: response.headers,
          text: Buffer.concat(await response.toArray()).toString(),
        })
      })
        .on('error', fail)
        .end()
    })
  const shows = (path, text) => until(async () => (await get(path)).text.includes(text), `${path} to show ${text}`)
  return { url, get, shows, child, output, done }
}
