import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { gunzipSync } from 'node:zlib'
import axe from 'axe-core'
import { temporaryFolder, Project } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts } from '../helpers/site.js'
import { launch, openTab, serve } from './chromium.js'

const SEARCH = `${CONFIG}search: true\n`

const indexedIn = (site, folder) =>
  Object.values(site.contents(`${folder}/pagefind/fragment`))
    .map((bytes) => /"url":"([^"]*)"/.exec(gunzipSync(Buffer.from(bytes, 'latin1')))[1])
    .sort()

test('a reader finds posts under a sub-path, and their text stays text', async (t) => {
  const site = await builtSite({
    'site.yaml': SEARCH,
    'content/é #1.md': post({
      title: '<script>&"',
      tags: ['one', 'two'],
      body: 'A walrus wrote `<img src=x onerror=alert(1)>` and `& </mark>`.',
    }),
    'content/drafts/secret.md': post({ title: 'Secret', body: 'A walrus and a narwhal.' }),
    ...Object.fromEntries(
      Array.from({ length: 12 }, (_, i) => [`content/p${i}.md`, post({ title: `Post ${i}`, body: 'Penguins swim.' })]),
    ),
  })
  const [browser, server] = await Promise.all([launch(), serve(site)])
  t.after(() => Promise.all([browser.close(), server.close()]))
  const { tab, failures } = await openTab(browser, server.url, { viewport: { width: 360, height: 700 } })

  await tab.goto(`${server.url}search.html?q=penguin`)
  await tab.waitForSelector('.results li:nth-child(10)')
  await tab.click('#more')
  await tab.waitForSelector('.results li:nth-child(12)')
  assert.equal(await tab.isVisible('#more'), false)

  await tab.fill('.search input', 'narwhal')
  await tab.getByText('No results').waitFor()
  await tab.fill('.search input', 'walrus')
  await tab.waitForSelector('.results mark')
  assert.deepEqual(await tab.locator('.results a').allTextContents(), ['<script>&"'])
  assert.equal(await tab.textContent('.results p'), 'A walrus wrote <img src=x onerror=alert(1)> and & </mark>.')
  await tab.evaluate(axe.source)
  for (const colorScheme of ['light', 'dark']) {
    await tab.emulateMedia({ colorScheme })
    assert.deepEqual(
      (await tab.evaluate(() => globalThis.axe.run({ preload: false }))).violations.map(({ id }) => id),
      [],
    )
  }
  await tab.click('.results a')
  await tab.waitForURL(`${server.url}one/%C3%A9-1.html`)
  assert.deepEqual(failures, [])

  const local = (await openTab(browser, 'file://')).tab
  await local.goto(pathToFileURL(site.path('public/search.html')).href)
  await local.getByRole('status').getByText('a web server').waitFor()
})

test('the index holds each listed post once, is deployed and pruned, and waits for a good build', async () => {
  const server = new Project({}, temporaryFolder())
  const site = await builtSite({
    ...posts('a', 'b'),
    'site.yaml': `${SEARCH}deploy: ${server.dir}\n`,
    'content/pages/about.md': post(),
    'content/drafts/one.md': post(),
    'content/two.md': post({ draft: true }),
    'content/later.md': post({ date: '2999-01-01' }),
    'content/hidden.md': post({ unlisted: true }),
  })
  assert.deepEqual(indexedIn(site, 'public'), ['/about.html', '/posts/a.html', '/posts/b.html'])
  await site.redo('preview')
  assert.deepEqual(indexedIn(site, 'preview'), indexedIn(site, 'public'))
  assert.deepEqual((await site.deploy()).jobs, [])

  const before = site.stamps('public')
  site.write({
    'content/a.md': null,
    'content/b.md': post({ body: 'Other words.' }),
    'content/bad.md': post({ date: 'never' }),
  })
  await site.failure()
  assert.deepEqual(site.stamps('public'), before)

  await site.commit({ 'content/bad.md': null })
  await site.deploy()
  assert.deepEqual(indexedIn(site, 'public'), ['/about.html', '/posts/b.html'])
  assert.deepEqual(server.contents('pagefind'), site.contents('public/pagefind'))
  await site.assertNotStale()

  await site.commit({ 'site.yaml': `${CONFIG}deploy: ${server.dir}\n` })
  await site.deploy()
  assert.deepEqual(
    [...site.files('public'), ...server.files(), ...site.files('build/.site')].filter((name) =>
      /pagefind|search\./.test(name),
    ),
    [],
  )
})
