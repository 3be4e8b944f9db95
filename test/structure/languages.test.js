import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post } from '../helpers/site.js'

const date = '2020-02-03'
const BILINGUAL = `${CONFIG}permalink: /{slug}/\nlanguages:\n  en: {}\n  fr: {title: Carnet}\n`
const hrefs = (site, page, selector) =>
  [...site.page(page).querySelectorAll(selector)].map((each) => each.getAttribute('href'))

test('each language has its own lists, feeds, words and dates, and links lead to translations', async () => {
  const site = await builtSite({
    'site.yaml': BILINGUAL,
    'content/a.md': post({ title: 'A', date, tags: ['x'] }),
    'content/a.fr.md': post({ title: 'A fr', date, tags: ['x'], body: '[b](b.md) [seul](only.md)' }),
    'content/b.md': post({ title: 'B', date }),
    'content/fr/b.md': post({ title: 'B fr', date }),
    'content/c.md': post({ title: 'C', date, translationKey: 'k' }),
    'content/trois.md': post({ title: 'C fr', date, translationKey: 'k', lang: 'fr-CA' }),
    'content/only.md': post({ title: 'Only', date }),
    'content/only.fr.md': post({ title: 'secret', date, draft: true }),
    'content/pages/about.fr.md': post({ title: 'À propos' }),
  })
  assert.deepEqual(site.texts('index.html', '.posts a').sort(), ['A', 'B', 'C', 'Only'])
  assert.deepEqual(site.texts('fr/index.html', '.posts a').sort(), ['A fr', 'B fr', 'C fr'])
  assert.deepEqual(site.texts('fr/x/index.html', '.posts a'), ['A fr'])
  assert.deepEqual(
    site.texts('fr/a/index.html', 'header.site a:not(.skip), article time').filter((_, i) => i !== 3),
    ['Carnet', 'À propos', 'Archives', 'English', '3 février 2020'],
  )
  assert.deepEqual(hrefs(site, 'fr/a/index.html', 'article > p a'), ['../b/index.html', '../../only/index.html'])
  assert.deepEqual(hrefs(site, 'c/index.html', 'link[hreflang]'), [
    'https://example.org/c/',
    'https://example.org/fr/trois/',
  ])
  assert.deepEqual(hrefs(site, 'only/index.html', '[hreflang]'), ['../fr/index.html'])
  assert.match(site.read('public/sitemap.xml'), /hreflang="fr" href="https:\/\/example.org\/fr\/trois\/"/)
  const feed = site.read('public/fr/feed.rss')
  assert.match(feed, /<title>Carnet<\/title>[^]*<language>fr</)
  assert.deepEqual([feed.match(/<item>/g).length, site.read('public/feed.rss').match(/<item>/g).length], [3, 4])
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret|fr\/only/)
  await site.ok(['redo', 'check'])

  site.write({ 'content/only.fr.md': post({ title: 'Seul', date }) })
  await site.deploy()
  assert.equal(hrefs(site, 'fr/a/index.html', 'article > p a')[1], '../only/index.html')
  await site.assertNotStale()
})

test("translations share a folder's files, and a draft translation takes only its own", async () => {
  const site = await builtSite({
    'site.yaml': `${BILINGUAL}postFiles: beside\nsearch: true\n`,
    'content/a/index.md': post({ date, body: '[f](f.txt)' }),
    'content/a/index.fr.md': post({ date, body: '[f](f.txt)' }),
    'content/a/f.txt': 'shared',
    'content/b/index.md': post({ date }),
    'content/b/index.fr.md': post({ date, draft: true, body: '[s](s.txt)' }),
    'content/b/s.txt': 'secret',
  })
  assert.deepEqual(hrefs(site, 'fr/a/index.html', 'article > p a'), ['../../a/f.txt'])
  assert.deepEqual(
    ['a/f.txt', 'b/index.html', 'b/s.txt', 'fr/search.html'].map((name) => site.has(`public/${name}`)),
    [true, true, false, true],
  )
})

test('a withheld section takes its translations with it, however they are laid out', async () => {
  const [shut, hidden] = [post({ draft: true }), post({ date, body: 'secret' })]
  const site = await builtSite({
    'site.yaml': `${BILINGUAL}sections: true\n`,
    'content/a/_index.md': shut,
    'content/fr/a/one.md': hidden,
    'content/fr/a/file.pdf': 'secret',
    'content/b/_index.md': post(),
    'content/b/_index.fr.md': shut,
    'content/fr/b/two.md': hidden,
    'content/b/two.md': post({ date }),
    'content/fr/c/_index.md': shut,
    'content/c/three.fr.md': hidden,
    'content/d/_index.md': post({ cascade: { draft: true } }),
    'content/fr/d/_index.md': post(),
    'content/fr/d/four.md': hidden,
  })
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/)
  assert.ok(site.has('public/two/index.html'))
})
