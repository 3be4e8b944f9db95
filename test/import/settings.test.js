// The settings that a blog needs in order to move in, with no generator in sight.
import assert from 'node:assert/strict'
import { before, test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

const SETTINGS = `${CONFIG}permalink: /{all-categories}/{title}/
taxonomies: [categories]
sections: [notes]
bylines: typed
static: {static: /static/, pictures: /img/, extra/key.txt: /key.asc, content/raw: /plain/}
overrides:
  "**": {link: null, url: null}
  /wrong.md: {date: 2020-03-04, permalink: /right.html}
redirects: {/old: "/a-note/#end", /wrong/é.html: "https://example.net/?a=1&b=2", /gone/: /}
feeds:
  - {path: "/{list}/index.xml", format: rss, size: 1}
  - {path: /notes.xml, format: atom, list: /notes/, size: all}
  - {path: /none.xml, format: rss, list: /nothing/}
`

let site
before(async () => {
  site = await builtSite({
    'site.yaml': SETTINGS,
    'content/deep.md': post({ title: 'Two: Deep', date: '2020-01-01', categories: ['B', 'a'], link: 'x', url: 'y' }),
    'content/wrong.md': post({ title: 'Wrong', date: '03/04/2020', permalink: '/:bad' }),
    'content/gone.md': post({ title: 'Gone', date: '2019-01-01' }),
    'content/notes/n.md': post({ title: 'A note', date: '2020-02-01', feedIds: { '/notes.xml': '/2020/n' } }),
    'content/raw/a.md': '# No post',
    'static/a.txt': 'a',
    'pictures/b/c.txt': 'c',
    'extra/key.txt': 'key',
    'extra/other.txt': 'other',
  })
})

const ids = (feed) => [...site.read(`public/${feed}`).matchAll(/<(?:guid[^>]*|id)>([^<]*)/g)].map(([, id]) => id)
const refresh = (page) => site.page(page).querySelector('meta[http-equiv]').getAttribute('content')

test('a URL may hold the title and every term', () => {
  assert.deepEqual(site.texts('b/a/two-deep/index.html', 'h1'), ['Two: Deep'])
})

test("overrides win over a post's keys, or make them data", () => {
  assert.deepEqual(site.augmented('deep.md').params, { link: 'x', url: 'y' })
  assert.equal(site.augmented('wrong.md').created, '2020-03-04T00:00:00+00:00')
  assert.deepEqual(site.texts('right.html', 'h1'), ['Wrong'])
})

test('static copies folders and files to their URLs, and nothing beside them', () => {
  const copied = Object.keys(site.contents('public')).filter((name) => /(?<!robots)\.(?:txt|asc|md)$/.test(name))
  assert.deepEqual(copied.sort(), ['img/b/c.txt', 'key.asc', 'plain/a.md', 'static/a.txt'])
})

test('redirects lead to a page or to another site, even from the URL of a post', () => {
  assert.equal(refresh('old/index.html'), '0; url=../a-note/index.html#end')
  assert.equal(refresh('wrong/é.html'), '0; url=https://example.net/?a=1&b=2')
  assert.equal(refresh('gone/index.html'), '0; url=../index.html')
})

test('a folder with no _index is a section, and each list has its feeds', () => {
  assert.deepEqual(site.texts('notes/index.html', 'h1'), ['Notes'])
  assert.deepEqual(ids('index.xml'), [site.augmented('wrong.md').id])
  assert.deepEqual(ids('categories/b/index.xml'), [site.augmented('deep.md').id])
  assert.deepEqual(ids('notes/index.xml'), [site.augmented('notes/n.md').id])
  assert.deepEqual(ids('notes.xml').slice(1), ['/2020/n'])
  assert.deepEqual(ids('none.xml'), [])
})

test('typed bylines take nothing from Git, and changes leave nothing stale', async () => {
  await site.commit({ 'content/notes/n.md': post({ title: 'A note', date: '2020-02-01' }), 'pictures/d.txt': 'd' })
  await site.deploy()
  assert.deepEqual(site.texts('a-note/index.html', '.authors, .updated'), [])
  assert.equal(site.read('public/img/d.txt'), 'd')
  await site.assertNotStale()
})

test('wrong values are refused at their lines', async () => {
  const wrong = await siteWith({
    'site.yaml': `${CONFIG}static:\n  content: /\n  ../up: /\n  fine: ../x\noverrides: {a: {draft: null}}
redirects:\n  /a/: javascript:x\n  /../b: /\n  /c: /c/\nfeeds: [{path: /a.rss, size: 0}]\nsections: [../x]\n`,
  })
  const lines = [...(await wrong.failure()).matchAll(/^site\.yaml:(\d+): (?!warning)/gm)].map(([, line]) =>
    Number(line),
  )
  assert.deepEqual(
    lines.sort((a, b) => a - b),
    [4, 5, 6, 7, 9, 10, 11, 12, 13],
  )
})
