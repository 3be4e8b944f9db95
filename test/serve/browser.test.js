/* global document, getComputedStyle, scrollTo, scrollY, window */
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { test } from 'node:test'
import { chromium } from 'playwright-core'
import { post, siteWith } from '../helpers/site.js'
import { serve } from './helpers.js'

const long = (title) => post({ title, body: 'A paragraph.\n\n'.repeat(200) })

test('in a browser: a save reloads in place, CSS swaps in, and an error shows until it is mended', async (t) => {
  const site = await siteWith({ 'content/a.md': long('Before'), 'static/theme.css': 'h1 { color: rgb(1, 1, 1) }' })
  const { url, output } = await serve(t, site)
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim()
  const browser = await chromium.launch({
    executablePath,
    args: ['--no-sandbox', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  })
  t.after(() => browser.close())
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${url.port}/posts/a.html`)

  await page.evaluate(() => scrollTo(0, 1500))
  site.write({ 'content/a.md': long('After') })
  await page.waitForFunction(
    () =>
      document.querySelector('h1')?.textContent === 'After' && document.readyState === 'complete' && scrollY === 1500,
  )

  await page.evaluate(() => (window.wasNotReloaded = true))
  site.write({ 'static/theme.css': 'h1 { color: rgb(2, 2, 2) }' })
  await page.waitForFunction(() => getComputedStyle(document.querySelector('h1')).color === 'rgb(2, 2, 2)')
  assert.equal(await page.evaluate(() => window.wasNotReloaded), true)

  site.write({ 'content/a.md': '---\ntitle: After\ndate: </script><b>soon\n---\n' })
  const overlay = page.locator('#redopress-errors', { hasText: 'content/a.md:3: "</script><b>soon"' })
  await overlay.waitFor()
  assert.match(output.stderr, /^content\/a\.md:3: /m)
  await page.reload()
  await overlay.waitFor()
  site.write({ 'content/a.md': long('After') })
  await page.locator('#redopress-errors').waitFor({ state: 'detached' })
})
