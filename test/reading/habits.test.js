// What writers bring with them from the small redo and shell generators, from Org and from pandoc.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

test('an .id file makes a post of any text, whose content tells its format, and is never published', async () => {
  const sources = {
    plain: '<me@example.org> wrote:\n\tindented\n',
    page: '<?xml version="1.0"?>\n<html><head><title>A page</title></head><body><p>One<span/> two</p></body></html>\n',
    'cells.dat': 'a\tb\n1\t2\n',
    'photo.bin': 'not\0text',
  }
  const site = await siteWith({
    ...Object.fromEntries(
      Object.entries(sources).flatMap(([name, text]) => [
        [`content/${name}`, text],
        [`content/${name}.id`, `urn:x:${name}\n`],
      ]),
    ),
    'content/example.do': 'echo "<p>Made</p>"',
    'content/example.id': 'urn:x:example\n',
    'content/gone.id': 'urn:x:gone\n',
    'content/LICENSE': 'Free.\n',
  })
  assert.match((await site.deploy()).stderr, /^content\/gone\.id:1: warning: an \.id file is never .* 1 other file/m)
  assert.deepEqual(site.texts('posts/plain.html', 'article pre'), [sources.plain.trim()])
  assert.deepEqual(site.texts('posts/page.html', 'article h1, article > p > span'), ['A page', ''])
  assert.deepEqual(site.texts('posts/cells.html', 'article td'), ['1', '2'])
  assert.ok(site.texts('posts/example.html', 'article p').includes('Made'))
  assert.deepEqual(
    JSON.parse(site.read('public/feed.json'))
      .items.map((item) => `${item.id} ${item.date_published.slice(0, 10)}`)
      .sort(),
    ['cells.dat', 'example', 'page', 'plain'].map((name) => `urn:x:${name} 2021-06-01`),
  )
  assert.deepEqual(
    site.files('public').filter((name) => /\.(?:id|bin|dat)$|^[^.]*$/.test(name)),
    ['LICENSE', 'photo.bin'],
  )
  site.write({ 'content/plain.id': null })
  await site.deploy()
  assert.deepEqual([site.has('public/plain'), site.has('public/posts/plain.html')], [true, false])
})

test('<object> and <embed> give enclosures', async () => {
  const site = await builtSite({
    'content/a.md': post({ body: '<object data="a.pdf"></object> <embed src="b.ogg"> <audio src="c.mp3"></audio>' }),
    ...Object.fromEntries(['a.pdf', 'b.ogg', 'c.mp3'].map((name) => [`content/${name}`, 'x'])),
  })
  assert.deepEqual(
    JSON.parse(site.read('public/feed.json')).items[0].attachments.map((each) => each.mime_type),
    ['audio/mpeg', 'application/pdf', 'audio/ogg'],
  )
})

test("Org's #+TOC lists the headings, to a depth or under one of them", async () => {
  const site = await builtSite({
    'content/a.org': `#+title: A\n#+TOC: headlines 1\nIntro.\n* One /it/[fn:1]\n#+toc: headlines 2 local\n** Same\n*** Deep\n**** Deeper
* [[https://example.com][Two]]\n** Same\n* Hidden :noexport:\n#+TOC: tables\n* Footnotes\n[fn:1] Note.\n`,
  })
  const [whole, local, ...others] = site.page('posts/a.html').querySelectorAll('article nav.toc')
  const links = (nav, selector = 'a') =>
    [...nav.querySelectorAll(selector)].map((link) => link.getAttribute('href').replace(/.*#/, '') + link.textContent)
  assert.deepEqual([links(whole), others], [['one-it1One it', 'twoTwo'], []])
  assert.deepEqual([links(local), links(local, 'ul ul a')], [['sameSame', 'deepDeep'], ['deepDeep']])
  assert.equal(site.augmented('a.org').title, 'A')
  await site.ok(['redo', 'check'])
})

test("pandoc's title block, createdAt and updatedAt are read, but stop no build and move no URL", async () => {
  const site = await siteWith({
    'content/pandoc.md': '% A long\n  title\n% Ann; Bo\n  Cy\n% June 15, 2006\n\nText.\n',
    'content/percent.md': '% of readers\nwho stay.\n',
    'content/nuxt.md': post({ createdAt: '2020-01-02', updatedAt: '2020-03-04T05:06:07.000Z' }),
    'content/odd.md': post({ title: 'Odd', created_at: 'last spring', slug: 'a/b' }),
    'templates/post.liquid': '{{ post.createdAt }}',
  })
  const { stderr } = await site.deploy()
  const { title, authors, created } = site.augmented('pandoc.md')
  assert.deepEqual([title, authors, created.slice(0, 10)], ['A long title', ['Ann', 'Bo', 'Cy'], '2006-06-15'])
  assert.equal(site.augmented('percent.md').title, 'percent')
  const nuxt = site.augmented('nuxt.md')
  assert.deepEqual([nuxt.created.slice(0, 10), nuxt.modified.slice(0, 10)], ['2020-01-02', '2020-03-04'])
  assert.match(site.read('public/posts/nuxt.html'), /2020-01-02/)
  assert.match(stderr, /^content\/odd\.md:3: warning: the date "last spring" is not used/m)
  assert.match(stderr, /^content\/odd\.md:4: warning: a slug cannot hold "\/", so it is "a-b"; .*"permalink"/m)

  site.write({ 'site.yaml': `${CONFIG}permalink: /{year}/{slug}.html\n` })
  assert.match(
    (await site.deploy()).stderr,
    /^content\/nuxt\.md:2: warning: .* would move the post's URL; give it as "date"/m,
  )
  assert.deepEqual([site.has('public/2021/nuxt.html'), site.augmented('nuxt.md').id], [true, nuxt.id])
})

test('a generated post is modified when a committed file that it is made from is', async () => {
  const site = await builtSite({
    '.gitignore': '/build/\n/public/\n/.redopress/\n/content/report.md\n/data/sum\n',
    'content/report.md.do': 'redo-ifchange ../data/sum /bin/sh; echo "# Report"',
    'data/sum.do':
      'if [ -e "late [1]" ]; then redo-ifchange "late [1]"; else redo-ifcreate "late [1]"; redo-ifchange visits; fi; echo 0',
    'data/visits': '1',
  })
  const days = async () => {
    await site.deploy()
    const { created, modified } = site.augmented('report.md')
    return [created, modified].map((date) => Number(date.slice(8, 10)))
  }
  await site.commit({ 'data/visits': '2' })
  await site.commit({ 'data/other': '' })
  assert.deepEqual(await days(), [1, 2])
  assert.deepEqual((await site.deploy()).jobs, [])
  site.write({ 'data/late [1]': '' })
  assert.deepEqual(await days(), [1, 1])
  await site.commit()
  assert.deepEqual(await days(), [1, 4])
  // In a copy without the state, they would be sources.
  site.write({ 'data/sum': null, 'content/report.md': null })
  await site.assertNotStale()
})
