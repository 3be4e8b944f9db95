import assert from 'node:assert/strict'
import { before, test } from 'node:test'
import { HtmlValidate } from 'html-validate'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'
import { SAMPLE, UNCOMMITTED } from './sample.js'

let site
const attribute = (each, name, selector, key) => each.page(name).querySelector(selector)?.getAttribute(key)
const pagesOf = (each) => each.files('public').filter((name) => name.endsWith('.html'))

before(async () => {
  site = await siteWith({
    ...SAMPLE,
    'content/trip/index.md': post({
      title: 'Trip',
      date: '2020-01-10',
      updated: '2020-03-04',
      cover: 'a view.png',
      summary: 'Far & wide',
    }),
    'content/trip/a view.png': 'picture',
    'content/é #1.md': post({
      title: 'Odd',
      date: '2020-01-11',
      slug: 'odd',
      image: 'missing.png',
      toc: true,
      body: '### Only',
    }),
    'content/pages/deep/er.md': post({ title: 'Deep' }),
  })
  site.write(UNCOMMITTED)
  await site.deploy()
})

test('every page is valid HTML', async () => {
  const validator = new HtmlValidate({ root: true, extends: ['html-validate:standard'] })
  for (const name of pagesOf(site)) {
    const { results } = await validator.validateString(site.read(`public/${name}`))
    assert.deepEqual(
      results.flatMap(({ messages }) => messages.map(({ line, message }) => `${name}:${line}: ${message}`)),
      [],
    )
  }
})

test('only the search page has a script, and the style sheet loads nothing', () => {
  assert.deepEqual(
    pagesOf(site).filter((name) => site.page(name).querySelector('script')),
    ['search.html'],
  )
  assert.doesNotMatch(site.read('public/theme.css'), /url\(|@import|@font-face/)
})

test('a post has Open Graph, canonical and feed links', () => {
  const graph = Object.fromEntries(
    [...site.page('posts/trip.html').querySelectorAll('meta[property]')].map((tag) => [
      tag.getAttribute('property'),
      tag.content,
    ]),
  )
  assert.deepEqual(graph, {
    'og:type': 'article',
    'og:title': 'Trip',
    'og:description': 'Far & wide',
    'og:image': 'https://example.org/blog/trip/a%20view.png',
    'og:site_name': 'Test',
    'og:url': 'https://example.org/blog/posts/trip.html',
  })
  assert.equal(attribute(site, 'posts/trip.html', 'link[rel=canonical]', 'href'), graph['og:url'])
  assert.equal(attribute(site, 'posts/trip.html', 'link[type="application/atom+xml"]', 'href'), '../feed.atom')
  assert.equal(attribute(site, 'posts/odd.html', 'meta[property="og:image"]', 'content'), undefined)
})

test('long posts get contents, and others if they ask', () => {
  assert.deepEqual(site.texts('posts/everything.html', '.contents .depth-1'), ['Code', 'Maths', 'The rest'])
  assert.deepEqual(site.texts('posts/everything.html', '.contents .depth-2'), ['A table'])
  assert.deepEqual(site.texts('posts/odd.html', '.contents .depth-1'), ['Only'])
  assert.deepEqual(site.texts('posts/a.html', '.contents'), [])
})

test('a post shows its date, authors, neighbours, backlinks and source', () => {
  assert.deepEqual(site.texts('posts/b.html', 'article time, .authors, a[rel=tag], a[rel=prev], a[rel=next]'), [
    'January 2, 2020',
    'Author One',
    'posts',
    'A',
    'C',
  ])
  assert.equal(attribute(site, 'posts/a.html', '.backlinks a', 'href'), 'everything.html')
  assert.equal(
    attribute(site, 'posts/odd.html', 'article .meta a', 'href'),
    'https://example.org/blob/content/%C3%A9%20%231.md',
  )
  assert.deepEqual(site.texts('posts/b.html', '.updated'), [])
  assert.deepEqual(site.texts('posts/trip.html', '.updated'), ['Updated March 4, 2020'])
  assert.deepEqual(site.texts('posts/new.html', '.label'), ['DRAFT'])
})

test('the menu holds the top pages, and marks the current one', () => {
  assert.deepEqual(site.texts('about.html', 'header.site nav a'), ['About', 'Archive', 'Tags', 'Search'])
  assert.deepEqual(site.texts('about.html', '[aria-current]'), ['About'])
})

test('the menu, words, dates and links to the repository follow site.yaml', async () => {
  const own = await builtSite({ ...posts('a'), 'content/pages/about.md': post({ title: 'About' }) })
  const settings = `language: de-AT
historyUrl: https://example.org/log?path={path}
words: {archive: "Alles <b>"}
nav:
  - Themen: /tags.html
  - {title: 2020, url: "https://example.com/?a&b"}
`
  await own.commit({ 'site.yaml': CONFIG + settings })
  await own.deploy()
  const links = [...own.page('posts/a.html').querySelectorAll('header.site nav a, article .meta a')].map(
    (link) => `${link.textContent} ${link.getAttribute('href')}`,
  )
  assert.deepEqual(links, [
    'Themen ../tags.html',
    '2020 https://example.com/?a&b',
    'Alles <b> ../archive.html',
    'Verlauf https://example.org/log?path=content/a.md',
  ])
  assert.deepEqual(own.texts('posts/a.html', 'article time'), ['1. Jänner 2020'])
  assert.deepEqual(own.texts('404.html', 'h1'), ['Seite nicht gefunden'])
  await own.assertNotStale()

  own.write({ 'site.yaml': `${CONFIG}words:\n  archve: All\nnav: [about]\nsourceUrl: https://example.org/\n` })
  const errors = await own.failure()
  assert.match(errors, /^site\.yaml:5: a link in "nav" lacks a title or an address/m)
  assert.match(errors, /^site\.yaml:6: .* not a valid sourceUrl; write an address with \{path\}/m)
  own.write({ 'site.yaml': `${CONFIG}words:\n  archve: All\n` })
  assert.match(
    (await own.deploy()).stderr,
    /^site\.yaml:4: warning: "archve" is not one of the theme's words; did you mean "archive"\?/m,
  )
})
