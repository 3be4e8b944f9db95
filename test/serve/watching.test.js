import assert from 'node:assert/strict'
import { renameSync } from 'node:fs'
import { test } from 'node:test'
import { temporaryFolder, until } from '../helpers/project.js'
import { CONFIG, post, posts, siteWith } from '../helpers/site.js'
import { serve } from './helpers.js'

test('it follows posts, templates, themes, do files, site.yaml and commits', async (t) => {
  const site = await siteWith(posts('a'))
  const { shows, get } = await serve(t, site)
  const change = (files, path, text) => (site.write(files), shows(path, text))
  await change({ 'content/new/deep/er/b.md': post({ title: 'In a new folder' }) }, '/posts/b.html', 'In a new folder')
  await change({ 'content/new/deep/er/b.md': post({ title: 'Edited there' }) }, '/posts/b.html', 'Edited there')
  await site.commit({}, { date: '2022-03-04T12:00:00Z' })
  await shows('/posts/b.html', '2022-03-04')
  await change(
    { 'themes/mine/templates/post.liquid': 'by the theme', 'site.yaml': `${CONFIG}theme: mine\n` },
    '/posts/a.html',
    'by the theme',
  )
  await change({ 'themes/mine/templates/post.liquid': 'the theme, edited' }, '/posts/a.html', 'the theme, edited')
  await change({ 'templates/post.liquid': 'by the site' }, '/posts/a.html', 'by the site')
  await change(
    {
      'dofiles/default.posts.html.do.ts': "export { default } from '../lib.ts'",
      'lib.ts': "export default () => 'module one'",
    },
    '/posts/a.html',
    'module one',
  )
  await change({ 'lib.ts': "export default () => 'module two'" }, '/posts/a.html', 'module two')
  site.write({ 'content/a.md': null })
  await until(async () => (await get('/posts/a.html')).status === 404)

  const elsewhere = temporaryFolder()
  await change(
    { [`${elsewhere}/c.md`]: post(), dofiles: null, templates: null, 'site.yaml': `${CONFIG}content: ${elsewhere}\n` },
    '/posts/c.html',
    'Some text.',
  )
  await change({ [`${elsewhere}/c.md`]: post({ body: 'Outside the site.' }) }, '/posts/c.html', 'Outside the site.')
})

test('saves by rename, in a burst or during a build, end with the last one', async (t) => {
  const gate =
    'redo-ifchange "$2.converted"; touch build/waiting; until [ -e .redopress/go ]; do sleep 0.02; done; echo slow\n'
  const site = await siteWith({ ...posts('a'), 'dofiles/default.slow.html.do': gate })
  const { shows } = await serve(t, site)
  const save = (title) => {
    site.write({ 'content/.a.md.swp': post({ title }) })
    renameSync(site.path('content/.a.md.swp'), site.path('content/a.md'))
  }
  for (const title of ['First rename', 'Second rename']) {
    save(title)
    await shows('/posts/a.html', title)
  }
  for (let i = 0; i <= 20; i++) {
    await new Promise((resume) =>
      setTimeout(
        resume,
        7,
        i % 2 ? save(`Burst ${i}.`) : site.write({ 'content/a.md': post({ title: `Burst ${i}.` }) }),
      ),
    )
  }
  await shows('/posts/a.html', 'Burst 20.')

  site.write({ 'content/slow.md': post({ tags: ['slow'] }) })
  await until(() => site.has('build/waiting'))
  save('During a build')
  site.write({ '.redopress/go': '' })
  await shows('/posts/a.html', 'During a build')
})

test("it outlives a broken site.yaml and a do file that ends the build's process", async (t) => {
  const site = await siteWith({ ...posts('a'), 'site.yaml': 'title: [never closed\n' })
  const { shows, output } = await serve(t, site)
  await shows('/', 'site.yaml:1: ')
  site.write({ 'site.yaml': CONFIG, 'dofiles/default.posts.html.do.ts': 'export default () => process.exit(3)' })
  await until(() => output.stderr.includes('the build ended early (exit 3)'))
  site.write({ dofiles: null })
  await shows('/posts/a.html', 'Text of a.')
  assert.match(output.stderr, /^site\.yaml:1: /m)
})

test('a save does not wait for the search index, which is made when it is asked for', async (t) => {
  const site = await siteWith({ ...posts('a'), 'site.yaml': `${CONFIG}search: true\n` })
  const { shows, get } = await serve(t, site)
  const indexed = async () => JSON.parse((await get('/pagefind/pagefind-entry.json')).text).languages.en.page_count
  assert.equal(site.has('preview/pagefind'), false)
  assert.equal(await indexed(), 1)

  const before = site.stamps('preview/pagefind')
  await site.commit({ 'content/b.md': post({ title: 'Second' }) })
  await shows('/posts/b.html', 'Second')
  assert.deepEqual(site.stamps('preview/pagefind'), before)
  assert.equal(await indexed(), 2)
})
