import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

const fenced = (lines, body = 'Text.') => `---\n${lines}\n---\n${body}\n`

test('values stay as they were typed', async () => {
  const cases = [
    ...['1.10', 'No', 'null', '010', '12:30', 'Redo: a tour', 'Issue #5', '[WIP] x', '<script>&"', '@home'].map(
      (title) => [`title: ${title}`, { title }],
    ),
    ['title: A # a comment', { title: 'A' }],
    ['title:\u00a0A', { title: 'A' }],
    ['tags: web', { tags: ['web'] }],
    ['tags: a b', { tags: ['a', 'b'] }],
    ['tags: a b, c', { tags: ['a b', 'c'] }],
    ['tags: #a #b', { tags: ['a', 'b'] }],
    ['tags: 日本、中文', { tags: ['日本', '中文'] }],
    ['tags: [360, 1.10]', { tags: ['360', '1.10'] }],
    ['tags:', { tags: [] }],
    ['tags:\ncategories: [x y]', { tags: ['x y'] }],
    ['slug: ../../x', { slug: 'x' }],
    ['slug: Что? 50% #1', { slug: 'что-50' }],
    ['author: Ann <ann@example.org>', { authors: ['Ann'] }],
    [
      'Cover: a.png\nrank: 2\nversion: 1.10\nold: false',
      { params: { rank: 2, version: '1.10', old: false, cover: 'a.png' } },
    ],
  ]
  const site = await builtSite({
    ...Object.fromEntries(cases.map(([lines], i) => [`content/p${i}.md`, fenced(lines)])),
    'content/c.md': fenced('tags: [C, C++, C#, I/O, Go]'),
    'content/go.md': fenced('tags: go'),
  })
  cases.forEach(([lines, expected], i) => {
    for (const [key, value] of Object.entries(expected)) assert.deepEqual(site.augmented(`p${i}.md`)[key], value, lines)
  })
  for (const tag of ['c', 'c-plus-plus', 'c-sharp', 'i-o', 'go']) assert.ok(site.has(`public/${tag}/c.html`), tag)
  assert.ok(site.has('public/go/go.html'))
})

test('a path gives a title, a slug and a date', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}timezone: Asia/Kolkata\npages: legal/*\n`,
    'content/2020-02-19-Hello World.md': 'Text.',
    'content/2020-2-9-short.md': 'Title\n=====\n\nText.',
    'content/2020/03/04/deep.org': '* Heading\nText.',
    'content/0007-trip/post.htm': 'Title: Trip\n\n<img src="a b.png" alt="">',
    'content/0007-trip/a b.png': 'png',
    'content/own.md': fenced('path: 2019/05/06/Own-1.0\naliases: [/old.html]\nredirect_from: /older/'),
    'content/2020-02-31-unreal.md': 'Text.',
    'content/legal/terms.md': 'Text.',
    'content/commas.tsv': '---\n---\na,b\n1,2\n',
    'content/ru.md': Buffer.from('a\n\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'),
  })
  const { stderr } = await site.deploy({ env: { TZ: 'America/New_York' } })
  const read = (source) => ['title', 'slug', 'created'].map((key) => site.augmented(source)[key])
  assert.deepEqual(read('2020-02-19-Hello World.md'), ['Hello World', 'hello-world', '2020-02-19T00:00:00+05:30'])
  assert.deepEqual(read('2020-2-9-short.md'), ['Title', 'short', '2020-02-09T00:00:00+05:30'])
  assert.deepEqual(read('2020/03/04/deep.org'), ['Heading', 'deep', '2020-03-04T00:00:00+05:30'])
  assert.equal(read('own.md')[2], '2019-05-06T00:00:00+05:30')
  assert.equal(site.page('posts/trip.html').querySelector('article img').getAttribute('src'), '../0007-trip/a%20b.png')
  for (const name of ['0007-trip/a b.png', '2019/05/06/Own-1.0/index.html', 'legal/terms.html']) {
    assert.ok(site.has(`public/${name}`), name)
  }
  for (const name of ['old.html', 'older/index.html']) {
    assert.match(site.page(name).querySelector('[http-equiv=refresh]').content, /Own-1\.0/)
  }
  assert.match(stderr, /unreal\.md:1: warning: the day 2020-02-31 in its path does not exist/)
  assert.match(stderr, /commas\.tsv:3: warning: it has no tabs/)
  assert.match(stderr, /ru\.md:2: warning: it is not UTF-8/)
})

test('every way to say draft withholds a post, and doubt does so with a warning', async () => {
  const sure = [
    'draft: true',
    'Draft: Yes',
    'draft: "on"',
    'draft: 1',
    'published: false',
    'published: No',
    'status: draft',
  ]
  const doubtful = [
    'draft: maybe',
    'draft: [x]',
    'published: soon',
    'publish: false',
    'isDraft: true',
    'extra: { draft: true }',
  ]
  const shown = ['draft: false', 'draft: NO', 'published: true', 'draft: false\nprivate: true']
  const files = (name, all, body) => all.map((lines, i) => [`content/${name}${i}.md`, fenced(lines, body)])
  const site = await siteWith({
    ...Object.fromEntries([
      ...files('sure', sure, 'SECRET'),
      ...files('doubt', doubtful, 'SECRET'),
      ...files('shown', shown),
    ]),
    'content/a.org': '#+DRAFT: t\nSECRET',
    'content/b.mime': 'draft: yes\n\nSECRET',
    'content/c.html': '<meta name="draft" content="true"><p>SECRET',
    'content/d.md': 'draft: true\n---\nSECRET',
    'content/.e.htm': '<p>SECRET',
    'content/_drafts/f.md': 'SECRET',
    'content/g/index.md': post({ draft: true, tags: ['secret'], body: '![](../secret.png)' }),
    'content/g/own.png': 'SECRET',
    'content/secret.png': 'SECRET',
  })
  const { stderr } = await site.deploy()
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/i)
  assert.deepEqual(
    site.files('public/posts').filter((name) => !/^(?:index|feed)/.test(name)),
    shown.map((_, i) => `shown${i}.html`),
  )
  assert.deepEqual(
    stderr.match(/\w+(?=\.md:2: warning: .*withheld to be safe)/g),
    doubtful.map((_, i) => `doubt${i}`),
  )
})

test('templates get summaries, counts, a table of contents and unknown keys', async () => {
  const site = await builtSite({
    'templates/post.liquid':
      '{{ post.summary }}|{{ post.wordCount }}|{{ post.readingTime }}|{% for h in post.toc %}{{ h.id }} {% endfor %}|{{ post.mood }}',
    'content/first.md': post({
      mood: 'calm',
      body: `![](https://example.org/a.png)\n\nOne *two*.\n\n## A\n\n### A\n\n${'word '.repeat(436)}`,
    }),
    'content/more.md': post({ body: '> One <!-- more --> two\n\n日本語' }),
    'content/given.md': post({ description: 'A <b>' }),
    'content/plain.mime': 'Mood: dry\n\nOne\n\nTwo',
  })
  assert.equal(site.read('public/posts/first.html'), '<p>One <em>two</em>.</p>|440|2|a a-1 |calm')
  assert.equal(site.read('public/posts/more.html'), '<blockquote>\n<p>One</p></blockquote>|3|1||')
  assert.equal(site.read('public/posts/given.html'), '<p>A &lt;b&gt;</p>|2|1||')
  assert.equal(site.read('public/posts/plain.html'), '<p>One</p>|2|1||dry')
})

test('defaultTag: false leaves untagged posts unbuilt, and says so', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}defaultTag: no\n`,
    'content/a.mime': 'Title: Untagged\n\nx',
    'content/b.mime': 'Tag: t\n\nx',
  })
  assert.match((await site.deploy()).stderr, /a\.mime:1: warning: it has no tag/)
  assert.ok(site.has('public/t/b.html'))
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /Untagged/)
})
