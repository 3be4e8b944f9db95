// The ways in which other tools say "not public", and the files that go with a withheld post.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, post, posts, siteWith } from '../helpers/site.js'

const fenced = (lines, body = 'SECRET') => `---\n${lines}\n---\n${body}\n`
const inContent = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`content/${name}`, text]))
const numbered = (name, texts) => Object.fromEntries(texts.map((text, i) => [`${name}${i}.md`, text]))
const holding = (site, word) =>
  Object.entries(site.contents('public')).flatMap(([name, text]) => (text.includes(word) ? [name] : []))
const at = (date) => ({ env: { SOURCE_DATE_EPOCH: String(Date.parse(date) / 1000) } })
const listed = async (site) => JSON.parse((await site.ok(['redopress', 'list', '--json'])).stdout)

test('each way withholds or unlists, list says why, and "draft: false" settles the foreign ones', async () => {
  const foreign = [
    'render: false',
    'permalink: false',
    'headless: true',
    'status: pending',
    'Status: Trash',
    'status: skip',
    'password: hunter2',
    'visibility: members',
    '_build: {render: never}',
    'build:\n  render: link',
    'dg-publish: false',
  ]
  const sure = [
    'date: 2020-01-01\npublishDate: 2999-01-01',
    'published: 2999-01-01',
    'draft: false\nexpiryDate: 2020-01-01',
    'unpublishdate: 2020',
    'expiryDate: soon',
    'published: not before 2020 ends',
    'draft: true\ndraft: false',
    'Draft: true\ndraft: false',
    'published: true\npassword: x',
  ]
  const misplaced = [
    '<!-- lint -->\n' + fenced('draft: true'),
    'A line\n' + fenced('draft: true'),
    '+++\ndraft = true\ndraft = false\n+++\nSECRET',
    '{"draft": true, "draft": false}\nSECRET',
    'Draft: true\nDraft: false\n\nSECRET',
    'Status: draft\n\nSECRET',
    '<!--\n.. status: private\n-->\n\nSECRET',
  ]
  const unlisted = ['status: hidden', 'build: {list: never}', 'eleventyExcludeFromCollections: true', 'hidden: true']
  const open = [
    ...foreign.map((way) => `${way}\ndraft: false`),
    'published: 2020-01-01',
    'password: ""',
    'status: publish',
  ]
  const site = await builtSite(
    inContent({
      ...numbered('held', [...[...foreign, ...sure].map((way) => fenced(way)), ...misplaced]),
      ...numbered(
        'quiet',
        unlisted.map((way) => fenced(way, 'Text')),
      ),
      ...numbered('open', [...open.map((way) => fenced(way, 'Text')), '```\n' + fenced('draft: true', '```')]),
    }),
  )
  assert.deepEqual(holding(site, 'SECRET'), [])
  const rows = await listed(site)
  assert.equal(rows.length, foreign.length + sure.length + misplaced.length + unlisted.length + open.length + 1)
  for (const { path, state, reason } of rows) {
    if (path.includes('held')) assert.match(reason, /^it (?!.*hunter2)/, path)
    else assert.deepEqual([path, state], [path, path.includes('quiet') ? 'unlisted' : 'published'])
  }
})

test('an expiry takes effect when its time comes, for a post and for a folder', async () => {
  const site = await siteWith(
    inContent({
      'a.md': fenced('expiryDate: 2030-01-01'),
      'f/_index.md': fenced('cascade: {expiryDate: 2030-01-01}', ''),
      'f/b.md': 'SECRET',
      'f/c.png': 'SECRET',
    }),
  )
  await site.deploy(at('2029-12-31'))
  assert.ok(['posts/a.html', 'posts/b.html', 'f/c.png'].every((name) => site.has(`public/${name}`)))
  assert.match((await site.deploy(at('2030-01-01'))).stderr, /a\.md:1: warning: it expired/)
  assert.deepEqual(holding(site, 'SECRET'), [])
})

test('an _index file or a data file withholds what it covers, and no more', async () => {
  const site = await builtSite(
    inContent({
      'a/_index.md': '+++\ndraft = true\n+++',
      'a/deep/1.md': fenced('draft: false'),
      'a/1.png': 'SECRET',
      'b/_index.md': fenced('cascade: {draft: true}', ''),
      'b/2.md': 'SECRET',
      'b/2.png': 'SECRET',
      'b/open1.md': fenced('draft: false', 'Text'),
      'c/_index.md': fenced(
        'cascade:\n- {build: {render: never}, target: {path: /c/old/**}}\n- {draft: true, _target: {kind: section}}',
        '',
      ),
      'c/old/3.md': 'SECRET',
      'c/open2.md': 'Text',
      'd/_index.md': '+++\nrender = false\n+++',
      'd/open3.md': 'Text',
      'e/e.json': '{"permalink": false}',
      'e/4.md': 'SECRET',
      '5.11tydata.js': 'export default { draft: true }',
      '5.md': 'SECRET',
      'open4.json': '{"status": "pending"}',
      'open4.md': 'Text',
      'private/6.md': 'SECRET',
      '_config.yml': 'defaults:\n- scope: {path: g}\n  values: {published: false}',
      'g/7.md': 'SECRET',
    }),
  )
  assert.deepEqual(holding(site, 'SECRET'), [])
  assert.deepEqual(
    site.files('public/posts').filter((name) => name.startsWith('open')),
    [1, 2, 3, 4].map((n) => `open${n}.html`),
  )
  assert.match((await site.run(['redopress', 'publish', 'b/2.md'])).stderr, /content\/b\/_index\.md has "draft: true"/)
})

test("no copy of a post's source is published, and ordinary files are", async () => {
  const copies = [
    'd.md.save',
    'd.md.1',
    'd_BACKUP_123.md',
    'd (conflicted copy).md',
    'd.sync-conflict-20240101-1-A.md',
    'd copy.md',
    'd (1).md',
    'd.md.txt',
    'd.old',
    'gone.md.save',
    'd.md.pdf',
  ]
  const ordinary = { 'example.org.1': 'x', 'a.yml': '---\nstatus: pending\n', 'notes.txt.old': 'x', 'a.md.png': 'x' }
  const site = await builtSite({
    ...posts('a', 'a 2', 'a copy'),
    'static/d.md.save': 'x',
    ...inContent({
      'd.md': fenced('draft: true'),
      ...Object.fromEntries(copies.map((name) => [name, 'SECRET\n'])),
      ...ordinary,
      recovered: fenced('draft: true'),
      'x.rst': 'T\n=\n\n:status: draft\n\nSECRET',
      swap: 'b0VIM 9.0\0SECRET',
      'whole.html': '<!doctype html><meta name="draft" content="true">SECRET',
    }),
  })
  assert.deepEqual(holding(site, 'SECRET'), [])
  for (const name of [...Object.keys(ordinary), 'd.md.save', 'posts/a-2.html', 'posts/a-copy.html']) {
    assert.ok(site.has(`public/${name}`), name)
  }
})

test('a file that only drafts name is withheld, however they name it, at no cost to a new post', async () => {
  const body =
    '![[one.png|30]] <img srcset="x.png 1x, img/TWO.png 2x"> [r]: <img/th%20ree.png>\n<link href="s.css"> ![](img/a\\_b.png) ![](img/both.png)'
  const secret = ['vault/one.png', 'img/two.png', 'img/th ree.png', 'img/cover.png', 'img/four.png', 'img/a_b.png']
  const site = await builtSite(
    inContent({
      ...Object.fromEntries(secret.map((name) => [name, 'SECRET'])),
      'd/index.md': fenced('draft: true'),
      'e.md': fenced('draft: true\ncover: cover.png', body),
      's.css': '/* SECRET */ a { background: url(img/four.png) }',
      'img/both.png': 'x',
      'a.md': post({ cover: 'img/both.png' }),
    }),
  )
  assert.deepEqual([holding(site, 'SECRET'), site.has('public/img/both.png')], [[], true])
  await site.commit({ 'content/a.org': '#+slug: new\n\nText' })
  assert.deepEqual(
    (await site.deploy()).jobs.filter((job) => /withheld|draft-files/.test(job)),
    [],
  )
  await site.commit({ 'content/a.org': '#+slug: new\n\n[[file:img/two.png]]' })
  await site.deploy()
  assert.deepEqual(holding(site, 'SECRET'), ['img/two.png'])
})

test('publish removes a foreign flag, and leaves a password or an expiry to the author', async () => {
  const site = await siteWith(
    inContent({
      'a.md': fenced('status: pending\ntitle: A\nrender: false'),
      'b.md': fenced('password: x'),
      'c.md': fenced('expiryDate: 2020'),
    }),
  )
  await site.ok(['redopress', 'publish', 'a.md'])
  assert.equal(site.read('content/a.md'), fenced('title: A'))
  assert.match((await site.run(['redopress', 'publish', 'b.md'])).stderr, /it has a "password"/)
  assert.match((await site.run(['redopress', 'publish', 'c.md'])).stderr, /remove its expiry date/)
})

test('a commit that only another tool takes for a draft still dates the post', async () => {
  const site = await siteWith(inContent({ 'a.md': fenced('status: pending'), 'b.md': fenced('status: draft') }))
  await site.commit(inContent({ 'a.md': fenced('title: A'), 'b.md': fenced('title: B') }))
  await site.deploy()
  assert.deepEqual(
    ['a.md', 'b.md'].map((name) => site.augmented(name).created.slice(0, 10)),
    ['2021-06-01', '2021-06-02'],
  )
})

test('what exports write is read, with a warning where something is lost', async () => {
  const site = await siteWith(
    inContent({
      'a.md': fenced(
        'id: x\ntitle: One\ntitle: Two\ndate: 2024\nauthor: {login: bo, display_name: Bo, email: bo@x.org}\nauthor_email: bo@x.org\naliases: ["/?p=12"]',
      ),
      'caf%C3%A9.md': '+++\nid = "x"\ndate = 2024-05\n+++\n',
    }),
  )
  const { stderr } = await site.deploy()
  const { title, created, authors, params, aliases } = site.augmented('a.md')
  assert.deepEqual(
    [title, created.slice(0, 10), authors, params, aliases],
    ['Two', '2024-01-01', ['Bo'], undefined, undefined],
  )
  assert.match(site.augmented('caf%C3%A9.md').created, /^2024-05-01/)
  assert.ok(site.has('public/posts/café.html'))
  assert.match(site.read('public/posts/caf-c3-a9.html'), /caf%C3%A9\.html/)
  for (const warning of [
    /a\.md:4: .*set twice/,
    /a\.md:8: .*a query cannot be a file/,
    /A9\.md:2: .*content\/a\.md has the id "x"/,
  ]) {
    assert.match(stderr, warning)
  }
})

test("a merge tool's copy stays unpublished after its post has gone", async () => {
  const copies = ['BACKUP', 'BASE', 'LOCAL', 'REMOTE'].map((mark) => [
    `content/gone_${mark}_12.md`,
    post({ body: 'secret' }),
  ])
  const site = await builtSite(Object.fromEntries(copies))
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/)
})
