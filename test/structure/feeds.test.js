import assert from 'node:assert/strict'
import { test } from 'node:test'
import { DOMParser } from 'linkedom'
import sharp from 'sharp'
import { builtSite, CONFIG, post } from '../helpers/site.js'

const date = '2020-02-03'
const square = (side) =>
  sharp({ create: { width: side, height: side, channels: 3, background: 'red' } })
    .jpeg()
    .toBuffer()
const podcast = (fields) =>
  `${CONFIG}feedSize: 1\nfeeds:\n  - {path: /podcast.xml, format: rss, tag: Episodes, podcast: ${fields}}\n`
const EPISODES = {
  'content/one/index.md': post({ date, tags: ['episodes'], duration: '1:02:03', enclosure: { url: 'one.mp3' } }),
  'content/one/one.mp3': 'sound',
  'content/two.md': post({
    date: '2020-03-01',
    tags: ['episodes'],
    enclosure: { url: 'https://cdn.example/2.m4a?a=1&b=2', length: 99 },
  }),
}

test('further feeds lie at the paths that the site asks for', async () => {
  const site = await builtSite({
    'site.yaml': `${CONFIG}feeds:\n  - {path: /index.xml, format: rss}\n  - {path: "/tags/{tag}/feed.xml", format: atom}\n  - {path: /feed.atom, tag: x}\n`,
    'content/a.md': post({ date, tags: ['x'] }),
    'content/b.md': post({ date, tags: ['Y'] }),
  })
  assert.equal(site.read('public/index.xml'), site.read('public/feed.rss').replace('feed.rss', 'index.xml'))
  assert.equal(
    site.read('public/tags/y/feed.xml'),
    site.read('public/y/feed.atom').replace('y/feed.atom', 'tags/y/feed.xml'),
  )
  assert.equal(site.read('public/feed.atom').match(/<entry>/g).length, 1)
  site.write({ 'site.yaml': `${CONFIG}feeds:\n  - {path: /../x.xml, format: rss}\n` })
  assert.match(await site.failure(), /^site.yaml:\d: "\/..\/x.xml" is not the path/m)
})

test('a podcast has every episode, and what Apple requires', async () => {
  const site = await builtSite({
    'site.yaml': podcast('{image: /cover.jpg, category: [Society & Culture, Philosophy], description: Talk}'),
    'static/cover.jpg': await square(1400),
    ...EPISODES,
  })
  const xml = site.read('public/podcast.xml')
  for (const part of [
    'xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"',
    '<itunes:image href="https://example.org/cover.jpg"/>',
    '<itunes:category text="Society &amp; Culture">',
    '<itunes:explicit>false</itunes:explicit>',
    '<itunes:duration>3723</itunes:duration>',
    '?a=1&amp;b=2',
  ]) {
    assert.ok(xml.includes(part), `${part} in ${xml}`)
  }
  const enclosures = [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('enclosure')]
  assert.deepEqual(
    enclosures.map((each) => ['length', 'type'].map((name) => each.getAttribute(name))),
    [
      ['99', 'audio/mp4'],
      ['5', 'audio/mpeg'],
    ],
  )
  await site.ok(['redo', 'check'])

  site.write({
    'site.yaml': podcast('{image: /cover.jpg, category: Tech}'),
    'static/cover.jpg': await square(300),
    'content/silent.md': post({ date, tags: ['episodes'] }),
    'content/two.md': post({ date, tags: ['episodes'], enclosure: { url: 'https://cdn.example/2.mp3' } }),
  })
  const { status, stderr } = await site.run(['redo', 'check'])
  assert.equal(status, 1)
  for (const fault of [
    /site.yaml:5: .*300 by 300/,
    /no description/,
    /unknown category "Tech"/,
    /silent.md:1: it has no audio/,
    /two.md:1: the length/,
  ]) {
    assert.match(stderr, fault)
  }
})
