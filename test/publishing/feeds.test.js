// Feeds, as a strict XML parser and a feed reader's parser see them.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { parseHTML } from 'linkedom'
import { SaxesParser } from 'saxes'
import { builtSite, post, posts } from '../helpers/site.js'

const BASE = 'https://example.org/blog/'
const CONFIG = `title: Test\nurl: ${BASE}\nid: tag:example.org,2020:blog\n`

async function readFeeds(site, folder = '') {
  const names = ['atom', 'rss'].map((format) => `public/${folder}feed.${format}`)
  for (const name of names) new SaxesParser({ xmlns: true }).write(site.read(name)).close()
  const [atom, rss] = JSON.parse(
    (await site.ok(['/usr/bin/python3', `${import.meta.dirname}/feed-reader.py`, ...names])).stdout,
  )
  assert.deepEqual([atom.error, atom.version, rss.error, rss.version], ['', 'atom10', '', 'rss20'])
  return { atom, rss, json: folder === '' ? JSON.parse(site.read('public/feed.json')) : undefined }
}

const linksOf = ({ links }, relation) => links.filter(({ rel }) => rel === relation)
const documentOf = (html) => parseHTML(`<html><body>${html}</body></html>`).document
const shown = ({ type, value }) => (type === 'text/html' ? documentOf(value).body.textContent : value)

test('feeds have a self link, ids, dates, all authors and categories, and pages advertise them', async () => {
  const site = await builtSite({
    'site.yaml': CONFIG,
    'content/a.md': post({
      title: 'A',
      date: '2020-02-19 10:00 -0700',
      updated: '2020-03-01',
      authors: ['Ann', 'Bo'],
      tags: ['news', 'C++'],
    }),
    'content/b.md': post({
      title: 'B',
      date: '2020-01-01',
      updated: '2020-01-02',
      link: 'https://example.com/?a=1&b=2',
      id: 'plain words',
      body: '',
    }),
    'content/unlisted.md': post({ unlisted: true }),
  })
  const { atom, rss, json } = await readFeeds(site)
  assert.deepEqual(
    [atom, rss].map(({ feed }) => linksOf(feed, 'self')[0].href).concat(json.feed_url),
    ['atom', 'rss', 'json'].map((format) => `${BASE}feed.${format}`),
  )
  assert.deepEqual(
    [atom.feed.id, atom.feed.author, rss.feed.link, rss.feed.subtitle],
    ['tag:example.org,2020:blog', 'Test', BASE, 'Test'],
  )
  assert.deepEqual([json.version, json.title, json.home_page_url], ['https://jsonfeed.org/version/1.1', 'Test', BASE])
  for (const { feed, entries } of [atom, rss]) {
    const [a, b] = entries
    assert.equal(entries.length, 2)
    assert.equal(Date.parse(feed.updated), Date.parse('2020-03-01T00:00Z'))
    assert.deepEqual(
      [a.id, a.link, Date.parse(a.published)],
      [site.augmented('a.md').id, `${BASE}news/a.html`, Date.parse('2020-02-19T17:00Z')],
    )
    assert.deepEqual(
      [a.authors.map(({ name }) => name), a.tags.map(({ term }) => term)],
      [
        ['Ann', 'Bo'],
        ['news', 'C++'],
      ],
    )
    assert.equal(b.link, 'https://example.com/?a=1&b=2')
  }
  assert.equal(Date.parse(atom.entries[0].updated), Date.parse('2020-03-01T00:00Z'))
  assert.match(atom.entries[1].id, /^urn:uuid:/)
  const [a, b] = json.items
  assert.deepEqual(
    [a.id, a.authors, a.tags, a.date_published],
    [site.augmented('a.md').id, [{ name: 'Ann' }, { name: 'Bo' }], ['news', 'C++'], '2020-02-19T17:00:00.000Z'],
  )
  assert.deepEqual([b.url, b.external_url, b.content_html], [`${BASE}posts/b.html`, 'https://example.com/?a=1&b=2', ''])

  const tag = await readFeeds(site, 'news/')
  assert.deepEqual(
    [linksOf(tag.atom.feed, 'self')[0].href, tag.atom.entries.map(({ id }) => id)],
    [`${BASE}news/feed.atom`, [a.id]],
  )
  assert.notEqual(tag.atom.feed.id, atom.feed.id)
  const advertised = (name) =>
    [...site.page(name).querySelectorAll('link[rel=alternate]')].map(
      (link) => new URL(link.getAttribute('href'), BASE + name).href,
    )
  for (const name of ['index.html', 'news/a.html']) {
    for (const file of ['feed.atom', 'feed.rss', 'feed.json']) assert.ok(advertised(name).includes(BASE + file), name)
  }
  assert.ok(advertised('news/index.html').includes(`${BASE}news/feed.atom`))
})

test('feeds are well-formed whatever a post holds, and its text stays text', async () => {
  const odd = `<b>&amp;"' ]]> ]]></title><id>x</id> $& $1`
  const site = await builtSite({
    'site.yaml': `title: ${JSON.stringify(odd)}\ndescription: ${JSON.stringify(odd)}\nurl: ${BASE}\nid: "tag:example.org,2020:a&b"\n`,
    'content/a.md': post({
      title: '\x01',
      slug: 'a',
      date: '2020-01-03',
      authors: ['\x02'],
      body: 'U+000B: \v \x01 \ufffe \uffff\n\n<script>a[b[0]]>1; "]]>"</script>',
    }),
    'content/b.md': post({
      title: odd,
      date: '2020-01-02',
      authors: [odd],
      tags: [odd],
      summary: odd,
      id: 'tag:example.org,2020:&amp;',
    }),
  })
  const { atom, rss, json } = await readFeeds(site)
  assert.deepEqual(
    atom.entries.map(({ id }) => id),
    [site.augmented('a.md').id, 'tag:example.org,2020:&amp;'],
  )
  assert.deepEqual([atom.feed.title, atom.feed.subtitle, atom.feed.id], [odd, odd, 'tag:example.org,2020:a&b'])
  assert.equal(shown(atom.entries[1].title_detail), odd)
  for (const { entries } of [atom, rss]) {
    assert.deepEqual(
      [shown(entries[1].summary_detail), entries[1].authors[0].name, entries[1].tags[0].term],
      [odd, odd, odd],
    )
  }
  assert.deepEqual([json.title, json.items[1].title, json.items[1].summary], [odd, odd, odd])
})

test('links in feeds are absolute, and embedded files are enclosures', async () => {
  const body = `![](a.png) ![](/a.png) ![](/blog/a.png) [x](#note) [y](b.md) ![](https://example.com/far.png) [download](notes.zip)

<picture><source srcset="wide.webp 2x, a.png 1x"><img src="é%20&amp;.jpg"></picture>

<audio src="/one.m4a#t=5"></audio><video><source src="two.mp4"></video><audio src="three.webm"></audio><img src="missing.png">`
  const files = { 'a.png': 1, 'wide.webp': 2, 'é &.jpg': 3, 'two.mp4': 5, 'three.webm': 6, 'notes.zip': 7 }
  const site = await builtSite({
    ...Object.fromEntries(Object.entries(files).map(([name, size]) => [`content/${name}`, 'x'.repeat(size)])),
    ...posts('b'),
    'static/one.m4a': 'xxxx',
    'site.yaml': CONFIG,
    'content/a.md': post({ title: 'A', date: '2020-02-19', body }),
  })
  const { atom, rss, json } = await readFeeds(site)
  for (const html of [atom.entries[0].content[0].value, rss.entries[0].content[0].value, json.items[0].content_html]) {
    const values = (selector, name) =>
      [...documentOf(html).querySelectorAll(selector)].map((element) => element.getAttribute(name))
    assert.deepEqual(values('img', 'src').slice(0, 3), Array(3).fill(`${BASE}a.png`))
    assert.deepEqual(values('a', 'href').slice(0, 2), [`${BASE}posts/a.html#note`, `${BASE}posts/b.html`])
    assert.deepEqual(values('picture source', 'srcset'), [`${BASE}wide.webp 2x, ${BASE}a.png 1x`])
  }
  const enclosures = (entry) =>
    linksOf(entry, 'enclosure').map(
      ({ href, type, length }) => `${decodeURIComponent(href.replace(BASE, ''))} ${type} ${length}`,
    )
  const all = [
    'a.png image/png 1',
    'wide.webp image/webp 2',
    'é &.jpg image/jpeg 3',
    'one.m4a audio/mp4 4',
    'two.mp4 video/mp4 5',
    'three.webm audio/webm 6',
  ]
  assert.deepEqual([enclosures(atom.entries[0]), enclosures(rss.entries[0])], [all, [all[3]]])
  assert.deepEqual(json.items[0].attachments[3], { url: `${BASE}one.m4a`, mime_type: 'audio/mp4', size_in_bytes: 4 })

  site.write({ 'static/one.m4a': 'x'.repeat(40) })
  await site.deploy()
  assert.deepEqual(enclosures((await readFeeds(site)).rss.entries[0]), ['one.m4a audio/mp4 40'])
})

test('a feed whose entries did not change keeps its bytes and mtime', async () => {
  const site = await builtSite({ ...posts('a', 'b', 'c'), 'site.yaml': `${CONFIG}feedSize: 2\n` })
  await site.commit({ 'content/a.md': post({ title: 'Too old for the feed', date: '2020-01-01' }) })
  const { written } = await site.deploy({ env: { SOURCE_DATE_EPOCH: '2000000000' } })
  assert.ok(written.includes('posts/a.html'))
  assert.deepEqual(
    written.filter((name) => name.includes('feed')),
    [],
  )
  await site.assertNotStale()
})
