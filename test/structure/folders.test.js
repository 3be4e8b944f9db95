// Sections, defaults, a post's own template, and its files.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

const date = '2020-02-03'

test('sections are nested, ordered by weight, and pass their cascade down', async () => {
  const site = await builtSite({
    'site.yaml': `${CONFIG}sections: true\npermalink: /{path}/\n`,
    'content/_index.md': post({ body: 'Welcome.' }),
    'content/docs/_index.md': post({
      title: 'Docs',
      body: 'About [A](a.md).',
      cascade: { tags: ['manual'], mood: 'calm' },
    }),
    'content/docs/a.md': post({ title: 'A', date, weight: 2 }),
    'content/docs/b.md': post({ title: 'B', date: '2019-01-01', weight: 1, tags: ['own'] }),
    'content/docs/zed/_index.md': post({ weight: 1, cascade: { mood: 'wild' } }),
    'content/docs/zed/c.md': post({ title: 'C', date }),
    'content/docs/alpha/_index.md': post({ title: 'Alpha', weight: 2 }),
    'content/docs/later/_index.md': post({ title: 'secret', draft: true }),
    'content/docs/later/d.md': post({ title: 'secret', date }),
  })
  assert.deepEqual(site.texts('index.html', '.intro'), ['Welcome.'])
  assert.deepEqual(site.texts('docs/index.html', '.posts a'), ['B', 'A'])
  assert.deepEqual(site.texts('docs/index.html', '[aria-label=Sections] a'), ['zed', 'Alpha'])
  assert.deepEqual(site.texts('docs/zed/index.html', '.posts a'), ['C'])
  assert.match(site.read('public/docs/zed/feed.rss'), /<title>C<\/title>/)
  const said = (name) => [site.augmented(`docs/${name}.md`).tags, site.augmented(`docs/${name}.md`).params.mood]
  assert.deepEqual(['a', 'b', 'zed/c'].map(said), [
    [['manual'], 'calm'],
    [['own'], 'calm'],
    [['manual'], 'wild'],
  ])
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret|later/)
  await site.ok(['redo', 'check'])

  site.write({ 'content/docs/zed/_index.md': null })
  await site.deploy()
  assert.deepEqual(site.texts('docs/index.html', '.posts a'), ['B', 'A', 'C'])
  await site.assertNotStale()
})

test('later defaults win over earlier ones, and a post over all', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}taxonomies: [kind]
defaults:
  "**": {permalink: "/{section}/{kind}/{name}/", kind: Plain, draft: false}
  notes/**: {permalink: "/n/{slug}/", template: note, authors: [Team]}
  wip/**: {draft: true}
`,
    'templates/note.liquid': 'Note by {{ post.authors | join }}',
    'content/blog/2020-02-03-My Post.md': post({ template: 'missing' }),
    'content/notes/a.md': post({ date }),
    'content/notes/b.md': post({ date, url: '/own.html', author: 'Me' }),
    'content/notes/c.md': post({ date, published: false, title: 'secret' }),
    'content/wip/notes.pdf': 'secret',
    'content/wip/d.md': post({ date, title: 'secret' }),
  })
  assert.match((await site.deploy()).stderr, /My Post.md.*missing\.liquid/)
  assert.equal(site.texts('blog/plain/2020-02-03-My Post/index.html', 'article').length, 1)
  assert.deepEqual([site.read('public/n/a/index.html'), site.read('public/own.html')], ['Note by Team', 'Note by Me'])
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/)

  site.write({ 'site.yaml': `${CONFIG}defaults:\n  notes/**: {updated: soon}\n` })
  assert.match(await site.failure(), /^site.yaml:3: "soon"/m)
})

test("a post's files lie beside its page, and links and feeds follow", async () => {
  const site = await builtSite({
    'site.yaml': `${CONFIG}postFiles: beside\npermalink: /{year}/{slug}/\n`,
    'content/trips/rome/index.md': post({ date, body: '[Map](maps/a%20b.txt)' }),
    'content/trips/rome/maps/a b.txt': 'map',
    'content/other.md': post({ date, body: '[Map](trips/rome/maps/a%20b.txt)' }),
  })
  assert.deepEqual([site.read('public/2020/rome/maps/a b.txt'), site.has('public/trips')], ['map', false])
  assert.match(site.read('public/2020/rome/index.html'), /href="maps\/a%20b.txt"/)
  assert.match(site.read('public/2020/other/index.html'), /href="..\/rome\/maps\/a%20b.txt"/)
  assert.match(site.read('public/feed.atom'), /https:\/\/example.org\/2020\/rome\/maps\/a%20b.txt/)
})
