// Lists in templates, taxonomies, series and related posts.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts } from '../helpers/site.js'

const dated = (day, fields) => post({ date: `2020-02-${String(day).padStart(2, '0')}`, ...fields })
const TAXONOMIES = `${CONFIG}permalink: /{slug}.html
taxonomies:
  categories: /c/{term}/
  series: /series/{term}/
  authors: /by/{term}/
`

test('a page that reads the newest two depends on their titles alone', async () => {
  const site = await builtSite({
    ...posts('a', 'b', 'c', 'd'),
    'templates/recent.liquid': '{% for p in site.posts limit: 2 %}{{ p.title }}{% endfor %}',
    'content/pages/recent.md': post({ template: 'recent' }),
  })
  assert.equal(site.read('public/recent.html'), 'DC')
  const reruns = async (files) => (site.write(files), (await site.deploy()).jobs.includes('build/pages/recent.md.html'))
  assert.equal(await reruns({ 'content/d.md': post({ title: 'D', date: '2020-01-04', body: 'Other.' }) }), false)
  assert.equal(await reruns({ 'content/a.md': post({ title: 'Z', date: '2020-01-01' }) }), false)
  assert.equal(await reruns({ 'content/old.md': post({ date: '2019-01-01' }) }), false)
  assert.equal(await reruns({ 'content/new.md': post({ title: 'N', date: '2021-01-01' }) }), true)
  assert.equal(site.read('public/recent.html'), 'ND')
})

test('each taxonomy has an index, and each term a paged list and feeds, with no withheld post', async () => {
  const site = await builtSite({
    'site.yaml': `${TAXONOMIES}pageSize: 2\n`,
    'content/a.md': dated(1, { title: 'A', categories: ['C++', '<b>'], author: 'Ann Lee' }),
    'content/b.md': dated(2, { title: 'B', Category: 'c++', tags: ['x'] }),
    'content/c.md': '+++\ntitle = "C"\ndate = 2020-02-03\n[taxonomies]\ncategories = ["C++"]\n+++\nText.\n',
    'content/d.md': dated(4, { draft: true, categories: ['C++', 'secret'] }),
    'templates/term.b.liquid': '{{ term.name }} {{ term.count }} {{ term.posts[0].title }}',
  })
  assert.deepEqual(site.texts('c/index.html', '.tags a'), ['<b> 1', 'C++ 3'])
  assert.deepEqual(site.texts('c/c-plus-plus/index.html', '.posts a'), ['C', 'B'])
  assert.deepEqual(site.texts('c/c-plus-plus/page/1.html', '.posts a'), ['A'])
  assert.equal(site.read('public/c/b/index.html'), '&lt;b&gt; 1 A')
  assert.equal(site.read('public/c/c-plus-plus/feed.atom').match(/<entry>/g).length, 3)
  assert.deepEqual(site.texts('by/ann-lee/index.html', '.posts a'), ['A'])
  assert.equal(site.texts('by/index.html', '.tags a').length, 2, 'Git names the author of the others')
  assert.deepEqual(site.augmented('a.md').tags, [])
  assert.deepEqual(site.texts('a.html', 'article footer .meta a'), ['C++', '<b>', 'Ann Lee'])
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/)
  await site.ok(['redo', 'check'])
})

test('a series is in order of weight and then of date, and leaves out a draft', async () => {
  const series = 'One, by one'
  const site = await builtSite({
    'site.yaml': TAXONOMIES,
    'content/a.md': dated(1, { title: 'A', series }),
    'content/b.md': dated(2, { title: 'B', series, draft: true }),
    'content/c.md': dated(3, { title: 'C', series, template: 'part' }),
    'content/d.md': dated(4, { title: 'D', series: [series] }),
    'templates/part.liquid':
      '{% assign s = post.series %}{{ s.name }} {{ s.number }} {{ s.previous.title }} {{ s.next.title }}',
  })
  assert.equal(site.read('public/c.html'), 'One, by one 2 A D')
  assert.deepEqual(site.texts('d.html', '[aria-label=Series] li'), ['1. A', '2. C', '3. D'])
  site.write({ 'content/d.md': dated(4, { title: 'D', series, weight: 1 }) })
  await site.deploy()
  assert.equal(site.read('public/c.html'), 'One, by one 3 A ')
  await site.assertNotStale()
})

test('related posts share terms or links, and a new post rewrites few pages', async () => {
  const many = Array.from({ length: 28 }, (_, i) => [
    `content/p${i}.md`,
    dated(i + 1, { title: `P${i}`, tags: ['all'] }),
  ])
  const site = await builtSite({
    'site.yaml': `${CONFIG}permalink: /{slug}.html\nparams: {related: true}\n`,
    ...Object.fromEntries(many),
    'content/x.md': dated(1, { title: 'X', tags: ['a', 'b'], body: '[Z](z.md)' }),
    'content/y.md': dated(2, { title: 'Y', tags: ['a', 'b'] }),
    'content/w.md': dated(2, { title: 'W', tags: ['a'] }),
    'content/z.md': dated(3, { title: 'Z' }),
    'content/alone.md': dated(3, { title: 'Alone' }),
    'content/hidden.md': dated(3, { tags: ['a', 'b'], unlisted: true }),
  })
  const related = (name) => site.texts(`${name}.html`, '[aria-label="Related posts"] a')
  assert.deepEqual([related('x'), related('alone'), related('p9').length], [['Y', 'Z', 'W'], [], 5])
  site.write({ 'content/new.md': post({ date: '2020-03-01', tags: ['all'] }) })
  assert.deepEqual((await site.deploy()).pages, ['new.html', 'p27.html'])
  await site.assertNotStale()
})
