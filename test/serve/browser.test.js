/* global document, getComputedStyle, scrollTo, scrollY, window */
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { after, test } from 'node:test'
import { chromium } from 'playwright-core'
import { post, posts, siteWith } from '../helpers/site.js'
import { serve } from './helpers.js'

const long = (title) => post({ title, body: 'A paragraph.\n\n'.repeat(200) })

const browser = await chromium.launch({
  executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
  args: ['--no-sandbox', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
})
after(() => browser.close())

test('in a browser: a save reloads in place, CSS swaps in, and an error shows until it is mended', async (t) => {
  const site = await siteWith({ 'content/a.md': long('Before'), 'static/theme.css': 'h1 { color: rgb(1, 1, 1) }' })
  const { url, output } = await serve(t, site)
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

async function opened(t, args) {
  const site = await siteWith({ 'site.yaml': 'url: https://example.org/blog/\n', ...posts('a', 'b') })
  const origin = `http://127.0.0.1:${(await serve(t, site, args)).url.port}`
  const page = await browser.newPage()
  t.after(() => page.close())
  await page.goto(`${origin}/blog/posts/a.html`)
  const shows = (path, text) =>
    page.waitForFunction(
      ([path, text]) => decodeURI(window.location.pathname) === path && document.body?.textContent.includes(text),
      [path, text],
    )
  return { site, page, origin, shows }
}

test('the browser goes to the post that is saved, keeps to its copy of that, and goes home when it is deleted', async (t) => {
  const { site, page, origin, shows } = await opened(t, [])
  site.write({ 'content/drafts/é.md': post({ tags: ['x', 'y'], body: 'First' }) })
  await shows('/blog/x/é.html', 'First')
  await page.goto(`${origin}/blog/y/é.html`)
  site.write({ 'content/drafts/é.md': post({ tags: ['x', 'y'], body: 'Second' }) })
  await shows('/blog/y/é.html', 'Second')
  site.write({ 'content/blocks/footer.md': 'Below' })
  await shows('/blog/y/é.html', 'Below')
  site.write({ 'content/drafts/é.md': null })
  await shows('/blog/', 'Below')
})

test('with --no-follow the browser stays', async (t) => {
  const { site, shows } = await opened(t, ['--no-follow'])
  site.write({ 'content/b.md': post({ title: 'Renamed', date: '2020-01-02' }) })
  await shows('/blog/posts/a.html', 'Renamed')
  site.write({ 'content/a.md': null })
  await shows('/blog/posts/a.html', 'Page not found')
})
