// What a site holds, and where.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, Site, siteWith } from '../helpers/site.js'

const hrefs = (site, page, selector) =>
  [...site.page(page).querySelectorAll(selector)].map((element) => element.getAttribute('href'))
const locations = (site) =>
  [...site.read('public/sitemap.xml').matchAll(/<loc>https:\/\/example\.org\/(.*?)<\/loc>/g)]
    .map(([, place]) => place)
    .sort()

test('a site has every file that the manual names', async () => {
  const site = await builtSite({
    'content/2024/hello.md': post({ title: 'Hello', tags: ['article', 'news'] }),
    'content/2024/photo.png': Buffer.from([137, 80, 78, 71, 0, 255]),
    'content/pages/about.md': post({ title: 'About' }),
    'content/notes.md~': 'a backup',
    'content/.secret': 'a dot file',
    'static/.well-known/security.txt': 'Contact: nobody',
  })
  const tagFiles = (tag) => ['feed.atom', 'feed.rss', 'hello.html', 'index.html'].map((name) => `${tag}/${name}`)
  assert.deepEqual(site.files('public'), [
    ...['.well-known/security.txt', '2024/photo.png', '404.html', 'about.html', 'archive.html', ...tagFiles('article')],
    ...[
      'feed.atom',
      'feed.json',
      'feed.rss',
      'index.html',
      ...tagFiles('news'),
      'robots.txt',
      'sitemap.xml',
      'tags.html',
      'theme.css',
    ],
  ])
  assert.equal(site.contents('public')['2024/photo.png'], site.contents('content')['2024/photo.png'])
  assert.match(site.read('public/robots.txt'), /^Sitemap: https:\/\/example\.org\/sitemap\.xml$/m)
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['Hello'])
  assert.deepEqual(hrefs(site, 'news/hello.html', 'link[rel=canonical]'), ['https://example.org/article/hello.html'])
  assert.deepEqual(locations(site), [
    '',
    'about.html',
    'archive.html',
    'article/',
    'article/hello.html',
    'news/',
    'tags.html',
  ])
  assert.deepEqual(hrefs(site, '404.html', 'link[rel=stylesheet]'), ['https://example.org/theme.css'])
  assert.deepEqual(hrefs(site, 'news/hello.html', 'link[rel=stylesheet]'), ['../theme.css'])
})

test('previous and next stay within the tag, and the archive goes by year', async () => {
  const site = await builtSite({
    'content/a.md': post({ title: 'A', tags: ['x', 'y'], date: '2018-05-01' }),
    'content/b.md': post({ title: 'B', tags: ['x'], date: '2019-05-01' }),
    'content/c.md': post({ title: 'C', tags: ['x', 'y'], date: '2019-06-01' }),
  })
  assert.deepEqual(hrefs(site, 'x/c.html', 'a[rel=prev], a[rel=next]'), ['b.html'])
  assert.deepEqual(hrefs(site, 'y/c.html', 'a[rel=prev], a[rel=next]'), ['a.html'])
  assert.deepEqual(hrefs(site, 'y/a.html', 'a[rel=next]'), ['c.html'])
  assert.deepEqual(site.texts('archive.html', 'main h2, .posts li > a'), ['2019', 'C', 'B', '2018', 'A'])
  assert.deepEqual(hrefs(site, 'tags.html', 'main a'), ['x/index.html', 'y/index.html'])
})

test("a permalink without a tag, or a post's own path, gives one page", async () => {
  const site = await builtSite({
    'site.yaml': `${CONFIG}permalink: /{year}/{month}/{day}/{path}\n`,
    'content/trips/My Trip.md': post({ tags: ['x', 'y'], date: '2020-02-03' }),
    'content/toml.md': '+++\npath = "2024/07/25/Rust-1.80.0"\ntitle = "Own path"\n+++\nText.\n',
    'content/own.md': post({ permalink: '/own.html', tags: ['x', 'y'] }),
  })
  const pages = site.files('public').filter((name) => /^20|own/.test(name))
  assert.deepEqual(pages, ['2020/02/03/trips/my-trip/index.html', '2024/07/25/Rust-1.80.0/index.html', 'own.html'])
  assert.equal(site.augmented('toml.md').created, '2024-07-25T00:00:00+00:00')
  assert.deepEqual(hrefs(site, 'y/index.html', '.posts li > a'), [
    '../own.html',
    '../2020/02/03/trips/my-trip/index.html',
  ])
})

test('Markdown has tables, task lists, footnotes, heading ids and highlighting', async () => {
  const body =
    '## Two words\n\n## Two words\n\n| a |\n|---|\n| ~~b~~ |\n\n- [x] done\n\nSee www.example.com too.[^1]\n\n```js\nconst a = "<b>"\n```\n\n[^1]: A note.'
  const site = await builtSite({ 'content/a.md': post({ title: 'A', body }) })
  const texts = (selector) => site.texts('posts/a.html', `article ${selector}`)
  assert.deepEqual(
    [texts('h2#two-words').length, texts('h2#two-words-1').length, texts('input[checked]').length],
    [1, 1, 1],
  )
  assert.deepEqual([texts('td del'), texts('pre .keyword'), texts('pre .string')], [['b'], ['const'], ['"<b>"']])
  assert.deepEqual(texts('a[href="http://www.example.com"]'), ['www.example.com'])
  assert.match(texts('.footnotes li')[0], /^A note\./)
})

test("the author's files win over generated ones, and templates over the theme's one by one", async () => {
  const site = await builtSite({
    ...posts('a'),
    'static/robots.txt': 'mine',
    'static/theme.css': 'also mine',
    'content/pages/404.md': post({ title: 'Lost?' }),
    'templates/list.liquid':
      '{% for item in posts %}<b>{{ item.title }}: {{ item.summary | strip_html }}</b>{% endfor %}',
  })
  assert.deepEqual([site.read('public/robots.txt'), site.read('public/theme.css')], ['mine', 'also mine'])
  assert.deepEqual(site.texts('404.html', 'h1'), ['Lost?'])
  assert.deepEqual(site.texts('index.html', 'main b'), ['A: Text of a.'])
  assert.deepEqual(site.texts('posts/a.html', 'article h1'), ['A'])
})

test('a site builds outside Git, and before the first commit', async () => {
  const site = new Site({ 'site.yaml': CONFIG, ...posts('dated'), 'content/undated.md': post({ title: 'Undated' }) })
  await site.deploy()
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['Undated', 'DATED'])
  await site.git('init', '-q')
  assert.deepEqual((await site.deploy()).written, [])
  await site.commit({ '.gitignore': 'build\npublic\n.redopress\n' })
  await site.deploy()
  assert.equal(site.augmented('undated.md').created, '2021-06-01T12:00:00+00:00')
})

test('a site builds from any of its folders, and may lie deep in its repository', async () => {
  const site = await siteWith({ 'site.yaml': null, 'www/blog/site.yaml': CONFIG, 'www/blog/content/deep/a.md': post() })
  await site.ok(['redo', 'deploy'], { cwd: 'www/blog/content/deep' })
  assert.match(site.read('www/blog/public/posts/a.html'), /datetime="2021-06-01T12:00:00\+00:00"/)
})

test('`redo clean` removes what was generated, and nothing else', async () => {
  const site = await builtSite({ ...posts('a'), 'content/drafts/b.md': post() })
  await site.redo('preview')
  const theirs = {
    'public/CNAME': 'example.org',
    'public/.git/HEAD': 'ref',
    'public/posts/notes.txt': 'mine',
    'build/notes.txt': 'mine too',
  }
  site.write(theirs)
  await site.redo('clean')
  const left = ['public', 'build', 'preview'].flatMap((folder) => site.files(folder).map((name) => `${folder}/${name}`))
  assert.deepEqual(left.sort(), Object.keys(theirs).sort())
  await site.deploy()
  assert.deepEqual(site.texts('posts/a.html', 'article h1'), ['A'])
})

test('`redopress init` makes a site that builds at once, and overwrites nothing', async () => {
  const site = new Site({ '.gitignore': 'mine' })
  await site.ok(['redopress', 'init'])
  assert.match((await site.deploy()).stderr, /no url is set/)
  assert.deepEqual(
    ['content/hello.md', 'content/drafts/idea.md', 'public/about.html', '.git/HEAD'].filter((name) => !site.has(name)),
    [],
  )
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['Hello'])
  assert.match(site.read('.gitignore'), /^mine\n/)
  assert.doesNotMatch(await site.git('status', '--porcelain'), /build|public|\.redopress/)
  const config = site.read('site.yaml')
  assert.equal((await site.run(['redopress', 'init'])).status, 2)
  assert.equal(site.read('site.yaml'), config)
})
