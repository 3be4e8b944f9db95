// Which jobs run, and which do not.
import assert from 'node:assert/strict'
import { renameSync, utimesSync } from 'node:fs'
import { test } from 'node:test'
import { temporaryFolder } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts, Site, siteWith } from '../helpers/site.js'

const SITE = {
  'content/a.md': post({ title: 'A', tags: ['news'], date: '2020-01-01' }),
  'content/b.md': post({ title: 'B', tags: ['news', 'art'], date: '2020-01-02' }),
  'content/c.md': post({ title: 'C', tags: ['art'], date: '2020-01-03' }),
  'content/d.md': post({ title: 'D', tags: ['art'], date: '2020-01-04' }),
}

const stagesIn = (jobs) => jobs.filter((name) => /^build\/[^.]/.test(name))

test('when nothing changed, no job runs and no file is written', async () => {
  const site = await builtSite(SITE)
  const before = [site.stamps('build'), site.stamps('public'), site.stamps('.redopress').state]
  const { jobs, stderr } = await site.deploy()
  assert.deepEqual(jobs, [])
  assert.match(stderr, /^0 files written, 0 removed, 2 jobs run\n$/)
  assert.deepEqual([site.stamps('build'), site.stamps('public'), site.stamps('.redopress').state], before)
})

test('an unrelated commit is read, and nothing else happens', async () => {
  const site = await builtSite({ ...SITE, 'notes/plans.txt': '' })
  await site.commit({ 'notes/plans.txt': 'Not part of the site.' })
  assert.deepEqual((await site.deploy()).jobs, ['build/.site/site.history'])
})

test('touching every source, or moving the site, writes nothing', async () => {
  const site = await builtSite(SITE)
  for (const name of [...Object.keys(SITE), 'site.yaml']) utimesSync(site.path(name), new Date(), new Date())
  assert.deepEqual((await site.deploy()).jobs, [])
  const moved = new Site({}, `${temporaryFolder()}/moved`)
  renameSync(site.dir, moved.dir)
  const { jobs, written } = await moved.deploy()
  assert.deepEqual([stagesIn(jobs), written], [[], []])
})

test('editing a body runs no stage of any other post', async () => {
  const site = await builtSite(SITE)
  await site.commit({ 'content/c.md': `${SITE['content/c.md']}\nMore.\n` })
  const { jobs, written } = await site.deploy()
  assert.deepEqual(stagesIn(jobs), ['build/c.md.art.html', 'build/c.md.augmented', 'build/c.md.converted'])
  assert.deepEqual(
    jobs.filter((name) => /\.list$|news|\/plan$/.test(name)),
    [],
  )
  assert.deepEqual(written, [
    'art/c.html',
    'art/feed.atom',
    'art/feed.rss',
    'feed.atom',
    'feed.json',
    'feed.rss',
    'sitemap.xml',
  ])
})

test('adding a post runs no feed of another tag, and one neighbour', async () => {
  const site = await builtSite(SITE)
  await site.commit({ 'content/e.md': post({ title: 'E', tags: ['art'] }) })
  const { jobs, pages } = await site.deploy()
  assert.deepEqual(
    jobs.filter((name) => name.includes('news')),
    [],
  )
  assert.deepEqual(pages, ['art/d.html', 'art/e.html'])
})

test('a feed is not rebuilt for a post that it does not show, or for what it does not show of a post', async () => {
  const site = await builtSite({ ...posts('a', 'b', 'c'), 'site.yaml': `${CONFIG}feedSize: 2\n` })
  site.write({
    'content/a.md': post({ title: 'Too old', date: '2020-01-01' }),
    'content/c.md': post({ title: 'C', date: '2020-01-03', mood: 'calm', body: 'Text of c.' }),
  })
  assert.deepEqual(
    (await site.deploy()).jobs.filter((name) => /\.(?:atom|rss|json)$/.test(name)),
    [],
  )
})

test('a stage with the same bytes stops the rebuild', async () => {
  const site = await builtSite(SITE)
  site.write({ 'content/a.md': SITE['content/a.md'].replaceAll('\n', '\r\n') })
  assert.deepEqual((await site.deploy()).jobs, ['build/a.md.augmented'])
})

test('a setting reruns only the jobs that read it', async () => {
  const site = await builtSite(SITE)
  site.write({ 'site.yaml': `${CONFIG}feedSize: 1\n` })
  const { jobs, pages } = await site.deploy()
  assert.deepEqual([stagesIn(jobs), pages], [[], []])
})

test('a new post leaves older list pages as they are', async () => {
  const site = await builtSite({ ...posts(...'abcdefg'), 'site.yaml': `${CONFIG}pageSize: 2\n` })
  const titles = (name) => site.texts(name, '.posts li > a').join('')
  assert.deepEqual(['index.html', 'page/3.html', 'page/2.html', 'page/1.html'].map(titles), ['GF', 'E', 'DC', 'BA'])
  await site.commit({ 'content/h.md': post({ title: 'H' }) })
  const { written } = await site.deploy()
  assert.deepEqual(
    written.filter((name) => name.startsWith('page/')),
    ['page/3.html'],
  )
  assert.deepEqual(['index.html', 'page/3.html', 'posts/page/1.html'].map(titles), ['HG', 'FE', 'BA'])
})

test('each stage can be built alone, and builds no later one', async () => {
  const site = await siteWith({
    'content/2024/hello.md': post({ title: 'Hello', tags: ['article', 'news'], body: '*Hi*' }),
  })
  await site.redo('build/2024/hello.md.augmented')
  assert.deepEqual(site.files('build/2024'), ['hello.md.augmented'])
  assert.match(site.read('build/2024/hello.md.augmented'), /^---\n(?:\w+: .+\n)+---\n\*Hi\*\n$/)
  const { title, tags, authors, created, modified } = site.augmented('2024/hello.md')
  const committed = '2021-06-01T12:00:00+00:00'
  assert.deepEqual(
    [title, tags, authors, created, modified],
    ['Hello', ['article', 'news'], ['Author One'], committed, committed],
  )

  await site.redo('build/2024/hello.md.converted')
  assert.match(site.read('build/2024/hello.md.converted'), /^title: "Hello"$[^]*\n---\n<p><em>Hi<\/em><\/p>/m)
  await site.redo('build/2024/hello.md.news.html')
  assert.deepEqual(site.files('build/2024'), ['hello.md.augmented', 'hello.md.converted', 'hello.md.news.html'])
  assert.equal(site.has('public'), false)
  await site.redo('public/article/hello.html')
  assert.deepEqual(site.files('public'), ['article/hello.html'])
})

test('the output is the same with one job or many, in any order, zone or locale', async () => {
  const site = await builtSite({
    ...SITE,
    'content/e.md': post({ body: '```html\n<style>a{}</style>\n```\n\n```css\na { color: red }\n```' }),
  })
  const other = site.copy()
  await other.ok(['redo', '-j1', '--shuffle'], {
    env: { TZ: 'Pacific/Kiritimati', LANG: 'tr_TR.UTF-8', LC_ALL: 'tr_TR.UTF-8' },
  })
  assert.deepEqual(other.contents('public'), site.contents('public'))
})

test('a page keeps its file when its claim moves between parts, or comes to be contested', async () => {
  const site = await builtSite({
    ...posts(...'abcdefgh'),
    'content/x.md': post({ title: 'Moved', slug: 'moved' }),
    'templates/post.liquid': '{{ post.title }}',
  })
  const before = site.stamps('public')['posts/moved.html']
  await site.git('mv', 'content/x.md', 'content/y.md')
  await site.commit()
  await site.deploy()
  assert.deepEqual(site.stamps('public')['posts/moved.html'], before)

  await site.commit({ 'content/z.md': post({ aliases: ['/posts/moved.html'], tags: ['other'] }) })
  assert.match((await site.deploy()).stderr, /its alias \/posts\/moved\.html is left out, since content\/y\.md/)
  assert.deepEqual(site.stamps('public')['posts/moved.html'], before)

  await site.commit({ 'static/other': 'A file where a page needs a folder.' })
  assert.match(await site.failure(), /clashes with \/other\/z\.html from content\/z\.md/)
  await site.commit({ 'static/other': null, 'content/z.md': null, 'content/a.md': null })
  await site.deploy()
  await site.assertNotStale()
})

test('links are worked out again only if a new post has some, or answers one', async () => {
  const site = await builtSite({ ...SITE, 'content/e.md': post({ body: '[A](a.md) and [[Later]]' }) })
  const afterAdding = async (name, title) => {
    // In the part of a.md, since a part's first post changes every table.
    await site.commit({ [`content/a.${name}.md`]: post({ title, slug: name, tags: ['art'] }) })
    return (await site.deploy()).jobs.includes('build/.site/link-targets')
  }
  assert.equal(await afterAdding('f', 'Unknown to all'), false)
  assert.equal(await afterAdding('g', 'Later'), true)
  assert.match(site.read('public/posts/e.html'), /<a href="\.\.\/art\/g\.html">Later<\/a>/)
})

test('a page is found by its target, whatever dots its file and its tags have', async () => {
  const site = await builtSite({
    'content/v1.2.md': post({ title: 'Dotted', tags: ['node.js', 'md'] }),
    'content/pages/about.v2.md': post({ title: 'About' }),
    'content/single.md': post({ title: 'Single', tags: ['one', 'two'], permalink: '/single.html' }),
  })
  const titles = ['node.js/v1.2.html', 'md/v1.2.html', 'about.v2.html', 'single.html'].map((name) =>
    site.texts(name, 'h1'),
  )
  assert.deepEqual(titles.flat(), ['Dotted', 'Dotted', 'About', 'Single'])
  for (const name of ['v1.2.md', 'v1.2.md.js', 'pages/about.v2.md.md', 'single.md.two']) {
    assert.match((await site.run(['redo', `build/${name}.html`])).stderr, /the site has no page/, name)
  }

  site.write({
    'site.yaml': `${CONFIG}pages: [notes.md]\n`,
    'content/notes': post({ tags: ['md'] }),
    'content/notes.id': 'urn:notes',
    'content/notes.md': post(),
  })
  assert.match(await site.failure(), /^content\/notes\.md:1: its page and that of content\/notes .*; rename one file$/m)
})

test('an archive that shows most of a long blog follows a change of title, but not one of text', async () => {
  const many = Array.from({ length: 120 }, (_, i) => [
    `content/${i}.md`,
    post({ title: `T${i}`, date: `${1900 + i}-01-01` }),
  ])
  const site = await builtSite(Object.fromEntries(many))
  site.write({ 'content/3.md': post({ title: 'T3', date: '1903-01-01', body: 'Other text.' }) })
  assert.ok(!(await site.deploy()).jobs.includes('build/.site/lists/archive.html.list'))
  site.write({ 'content/3.md': post({ title: 'Renamed', date: '1903-01-01' }), 'content/0.md': null })
  await site.deploy()
  assert.deepEqual(site.texts('archive.html', '.posts li > a').slice(-4), ['T4', 'Renamed', 'T2', 'T1'])
})
