// Real Chromium, which can reach only files and the server that a test starts.
import assert from 'node:assert/strict'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { lookup } from 'mrmime'
import { chromium } from 'playwright-core'

export async function launch() {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync)
  assert.ok(executablePath, 'these tests need chromium on PATH')
  return chromium.launch({ executablePath, args: ['--no-sandbox', '--disable-background-networking'] })
}

/** A tab, with what it asked for and could not have, and its scripts' errors, in `failures`. */
export async function openTab(browser, origin, options) {
  const tab = await browser.newPage(options)
  const failures = []
  await tab.route(
    (url) => !url.href.startsWith(origin),
    (route) => route.abort(),
  )
  tab.on(
    'requestfailed',
    (request) => request.failure().errorText === 'net::ERR_ABORTED' || failures.push(request.url()),
  )
  tab.on('response', (response) => response.status() === 404 && failures.push(response.url()))
  tab.on('pageerror', (error) => failures.push(error.message))
  return { tab, failures }
}

/** Serves a site's public/ under /blog/. */
export async function serve(site) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1')
    const file = decodeURIComponent(pathname).replace(/^\/blog\//, 'public/')
    if (pathname.startsWith('/blog/') && site.has(file)) {
      response
        .writeHead(200, { 'content-type': lookup(file) ?? 'application/octet-stream' })
        .end(readFileSync(site.path(file)))
    } else response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end()
  })
  await new Promise((done) => server.listen(0, '127.0.0.1', done))
  return { url: `http://127.0.0.1:${server.address().port}/blog/`, close: () => server.close().closeAllConnections() }
}
