// The manual's own examples, and the manual as a site.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { test } from 'node:test'
import { Project, ROOT, until } from '../helpers/project.js'
import { post, Site, siteWith } from '../helpers/site.js'

const checkout = new Project({}, ROOT)
const blocksOf = (page, language) =>
  [...checkout.read(`docs/${page}`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  )

test('the commands on the start page give the site that it describes', async () => {
  const [, ...steps] = blocksOf('start.md', 'sh')
  const home = new Site()
  await home.ok(['sh', '-ec', steps.join('')])
  const blog = new Site({}, home.path('blog'))
  assert.deepEqual(blog.texts('notes/my-first-post.html', 'article p em'), ['world'])
  assert.deepEqual(
    JSON.parse(blog.read('public/feed.json'))
      .items.map(({ title }) => title)
      .sort(),
    ['Hello', 'My first post'],
  )
})

test("the settings page's examples are valid, but for plugins that are not installed", async () => {
  const examples = blocksOf('settings.md', 'yaml').filter((text) => !text.startsWith('plugins:'))
  const site = await siteWith({ 'site.yaml': examples.join(''), 'content/a.md': '# A\n' })
  assert.match((await site.redo('all')).stderr, /^\d+ files written.*\n$/)
  assert.deepEqual(site.texts('posts/a.html', 'header nav a'), ['About', 'Topics', 'Code', 'All posts'])
})

test("the writing page's post and dates are read as it says", async () => {
  const dates = /^### Dates\n\n(.*) all work/m
    .exec(checkout.read('docs/writing.md'))[1]
    .match(/(?<=`)[^`]*\d[^`]*(?=`)/g)
  const site = await siteWith({
    'content/hello.md': blocksOf('writing.md', 'markdown')[0],
    'content/cat.jpg': 'x',
    'content/other.md': '# Another post\n',
    ...Object.fromEntries(dates.map((date, i) => [`content/d${i}.md`, `---\ndate: ${date}\n---\n`])),
  })
  await site.deploy()
  const page = site.page('web/hello.html')
  assert.equal(page.querySelector('article p a').getAttribute('href'), '../posts/other.html')
  assert.equal(page.querySelector('article img').getAttribute('src'), '../cat.jpg')
  assert.deepEqual(
    dates.map((_, i) => site.augmented(`d${i}.md`).created.slice(0, 10)),
    Array(6).fill('2020-02-19'),
  )
})

test("the commands page's round of work publishes the post, and lists it as shown", async () => {
  const site = await siteWith({ 'content/hello.md': post({ title: 'Hello', date: '2024-03-01', tags: ['notes'] }) })
  const [create, serve, ...rest] = blocksOf('commands.md', 'sh')[0].split('\n')
  await site.ok(['sh', '-ec', create])
  const listing = /^draft .*\n.*\n/m.exec(checkout.read('docs/commands.md'))[0]
  assert.equal((await site.ok(['redopress', 'list'])).stdout, listing)
  const server = site.start(['sh', '-c', `exec ${serve} --port 0`], { env: { BROWSER: 'true' } })
  await until(() => server.output.stdout.includes('Serving'))
  server.child.kill()
  await server.done
  await site.ok(['sh', '-ec', rest.join('\n')])
  assert.deepEqual(site.texts('redo/a-tour-of-redo.html', 'article h1'), ['A tour of redo'])
})

test('settings written by hand give the URLs that each generator gave', async () => {
  const [jekyll, hugo, zola] = [
    'title: My blog\nurl: https://example.org/\ncontent: .\npermalink: /{year}/{month}/{day}/{slug}.html\npages: [about.md]\nignore: [index.html, feed.xml, vendor]\n',
    'title: My blog\nurl: https://example.org/\npermalink: /{path}/\ntagPath: /tags/{tag}/\npages: [about.md]\n',
    'title: My blog\nurl: https://example.org/\npermalink: /{path}/\ntagPath: /tags/{tag}/\n',
  ]
  const toml = '+++\ntitle = "A"\ndate = 2020-01-02\n[taxonomies]\ntags = ["web"]\n+++\n'
  const blogs = [
    [
      jekyll,
      { '_posts/2020-01-02-a.md': post(), 'about.md': post(), 'feed.xml': '{{ x }}' },
      ['2020/01/02/a.html', 'about.html'],
    ],
    [
      hugo,
      { 'content/posts/a/index.md': post({ tags: ['web'] }), 'content/_index.md': post() },
      ['posts/a/index.html', 'tags/web/index.html'],
    ],
    [zola, { 'content/blog/a.md': toml }, ['blog/a/index.html', 'tags/web/index.html']],
  ]
  for (const [config, files, pages] of blogs) {
    const site = await siteWith({ 'site.yaml': config, ...files })
    assert.match((await site.deploy()).stderr, /^\d+ files written.*\n$/)
    assert.deepEqual(
      pages.filter((page) => !site.has(`public/${page}`)),
      [],
    )
  }
})

test("the themes page's style and template show in a post", async () => {
  const [style] = blocksOf('themes.md', 'html')
  const site = await siteWith({
    'content/blocks/head.html': style,
    'templates/post.liquid': blocksOf('themes.md', 'liquid')[0],
    'content/a.md': post({ title: 'A', date: '2020-01-02' }),
  })
  await site.deploy()
  assert.deepEqual(site.texts('posts/a.html', 'article > *'), ['A', 'January 2, 2020 · 1 min', 'Some text.'])
  assert.match(site.texts('posts/a.html', 'head style')[0], /--width: 38rem/)
  for (const [name] of style.matchAll(/--\w+:/g)) assert.ok(site.read('public/theme.css').includes(name), name)
})

test("the publishing page's hook publishes, rolls back and runs from cron, and so does a hook of one's own", async () => {
  const server = new Site()
  const here = (text) =>
    text.replaceAll('/var/www', server.dir).replace(/user@example\.org:|\/home\/user\//, `${server.dir}/`)
  const [install, push, rollback, ownHook] = blocksOf('publishing.md', 'sh').map(here)
  const site = await siteWith({ 'content/a.md': '# First\n' })
  await server.ok(['sh', '-ec', install])
  await site.ok(['sh', '-ec', push])
  await site.commit({ 'content/a.md': '# Second\n' })
  await site.git('push', 'live', 'main')
  assert.match(server.read('blog/posts/a.html'), /Second/)
  await server.ok(['sh', '-ec', rollback])
  const cron = await server.ok([here(/^\*\/10 \* \* \* \* (.*)/m.exec(checkout.read('docs/publishing.md'))[1])])
  assert.equal(cron.stdout + cron.stderr, '')
  assert.match(server.read('blog/posts/a.html'), /First/)

  server.write({ 'blog.git/hooks/post-update': ownHook, 'tree/.keep': '' })
  await server.git('-C', 'blog.git', 'symbolic-ref', 'HEAD', 'refs/heads/main')
  await site.commit({ 'content/a.md': '# Third\n' })
  await site.git('push', 'live', 'main')
  assert.match(server.read('tree/public/feed.atom'), /Third/)
})

test("the limits page's long post builds", async () => {
  const home = new Site()
  await home.ok(['sh', '-ec', blocksOf('limits.md', 'sh')[0].replace(/^\/usr\/bin\/time .* redo$/m, 'redo')])
  assert.ok(home.read('long/public/posts/long.html').split('<h2').length > 2000)
})

test("the manual builds as the project's own site, with no warning and no broken link", async () => {
  const site = await siteWith()
  for (const name of ['site.yaml', 'content', 'docs']) {
    cpSync(checkout.path(name), site.path(name), { recursive: true, verbatimSymlinks: true })
  }
  await site.commit()
  assert.match((await site.deploy()).stderr, /^\d+ files written.*\n$/)
  await site.ok(['redo', 'check'])
  for (const page of checkout.files('docs').filter((name) => name.endsWith('.md'))) {
    assert.equal(site.texts(page.replace(/md$/, 'html'), 'h1').length, 1, page)
    assert.ok(checkout.read('README.md').includes(`(docs/${page})`), `the README does not list ${page}`)
  }
})

test('the examples of organising.md, and those of a flavor, an asset and an enclosure, work in one site', async () => {
  const settings = blocksOf('organising.md', 'yaml')
  const episode = settings.pop()
  const asset = blocksOf('themes.md', 'liquid').find((text) => text.includes('| asset'))
  const site = await siteWith({
    'site.yaml': ['url: https://example.org/\n', ...settings, ...blocksOf('writing.md', 'yaml')].join(''),
    'templates/note.liquid': [asset, ...blocksOf('organising.md', 'liquid'), '{{ content }}'].join(''),
    'assets/main.scss': '$ink: red; a { color: $ink }',
    'data/books/read.csv': 'title\nEmma\n',
    'content/notes/first.md': post({ title: 'First', date: '2020-01-02', series: 'Tour', body: '> [!TIP]\n> "Go"' }),
    'content/notes/first.fr.md': post({ title: 'Premier', date: '2020-01-02' }),
    'content/far.md': `---\ntitle: Far\ndate: 2020-01-01\ntags: episodes\n${episode}---\n`,
    'content/near.md': post({ title: 'Near', date: '2019-01-01', body: blocksOf('publishing.md', 'html')[0] }),
    'content/episode-1.mp3': 'sound',
    'static/cover.jpg': 'picture',
  })
  await site.redo('all')
  assert.deepEqual(site.texts('n/first/index.html', 'li, a, .callout p'), [
    'Emma',
    'First',
    'Far',
    'Near',
    'Tip',
    '“Go”',
  ])
  const [, sheet] = /href="\.\.\/\.\.\/(assets\/main\.\w+\.css)"/.exec(site.read('public/n/first/index.html'))
  assert.equal(site.read(`public/${sheet}`), 'a{color:red}\n')
  for (const file of ['series/tour/index.html', 'fr/n/first/index.html', 'tags/episodes/feed.xml']) {
    assert.ok(site.has(`public/${file}`), file)
  }
  assert.match(site.read('public/podcast.xml'), /<enclosure length="24986239"[^]*<itunes:duration>1562</)
  assert.match(site.read('public/index.xml'), /<enclosure [^>]*episode-1\.mp3/)
})
