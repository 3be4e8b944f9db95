import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, post, posts, siteWith } from '../helpers/site.js'

const TEMPLATES = {
  'templates/post.liquid':
    '<main>{{ content }}</main><aside>{% for each in post.backlinks %}<i>{{ each.title }}</i>{% endfor %}</aside>',
  'templates/index.liquid': '{% for each in posts %}{{ each.summary }}{% endfor %}',
}

const urlsIn = (html, base) =>
  [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, url]) =>
    new URL(url, base).href.replace('https://example.org/', ''),
  )

test('links resolve from the source in every copy, list and feed, and count as backlinks', async () => {
  const site = await builtSite({
    ...TEMPLATES,
    'content/x/from.md': post({
      title: 'Md',
      tags: ['a', 'b'],
      body: '[1](../to%20é.md#part) [[other POST#The part]] [[C#|sharp]] ![](50%25.png)',
    }),
    'content/zola.md': post({ body: '[a](#toml-1-1) [b](#ab) [c](#none)\n\n## TOML 1.1\n\n## A b\n\n## A-b.' }),
    'content/x/50%.png': 'png',
    'content/to é.md': post({ title: 'Other post', slug: 'to' }),
    'content/c.md': post({ title: 'C', slug: 'c1' }),
    'content/sharp.md': post({ title: 'C#' }),
    'content/org.org': '#+title: Org\n[[file:to é.md][x]]',
    'content/creole.mime': 'Title: Creole\nContent-Type: text/creole\n\n[[Other post]]',
    'content/url.htm': 'Title: Url\n\n<a href="/posts/to.html">x</a><img srcset="x/50%25.png, x/50%25.png 2x">',
  })
  const expected = ['posts/to.html#part', 'posts/to.html#the-part', 'posts/sharp.html', 'x/50%25.png']
  for (const page of ['a/from.html', 'b/from.html', 'b/index.html']) {
    assert.deepEqual(urlsIn(site.read(`public/${page}`), `https://example.org/${page}`), expected, page)
  }
  const { items } = JSON.parse(site.read('public/feed.json'))
  assert.deepEqual(urlsIn(items.find(({ title }) => title === 'Md').content_html), expected)
  assert.equal(
    site.page('posts/url.html').querySelector('img').getAttribute('srcset'),
    '../x/50%25.png, ../x/50%25.png 2x',
  )
  assert.deepEqual(site.read('public/posts/zola.html').match(/(?<=href=")[^"]*/g), ['#toml-11', '#a-b', '#none'])
  assert.deepEqual(site.texts('posts/to.html', 'aside i').sort(), ['Creole', 'Md', 'Org', 'Url'])
})

test('a new slug or name rewrites the pages that link to the post, and no others', async () => {
  const linking = { 'content/path.md': post({ body: '[x](b.md)' }), 'content/wiki.md': post({ body: '[[B]]' }) }
  const site = await builtSite({ ...TEMPLATES, ...posts('a', 'b', 'c'), ...linking })
  await site.commit({ 'content/b.md': post({ title: 'B', date: '2020-01-02', slug: 'new', body: 'Text of b.' }) })
  assert.deepEqual(
    (await site.deploy()).pages.filter((page) => page !== 'posts/b.html'),
    ['posts/new.html', 'posts/path.html', 'posts/wiki.html'],
  )
  assert.equal(site.page('posts/wiki.html').querySelector('a').getAttribute('href'), 'new.html')
  await site.assertNotStale()
})

test('a link to a draft leaks nothing and is warned of, until the draft is published', async () => {
  const draft = { title: 'Secret title', permalink: '/secret-place/', body: '[[Open]]' }
  const site = await siteWith({
    ...TEMPLATES,
    'content/open.md': post({
      title: 'Open',
      body: '[1](secret.md)\n[[Secret title|2]]\n[3](drafts/secret2.md)\n[[None]]\n[5](/secret-place/)',
    }),
    'content/secret.md': post({ ...draft, draft: true }),
    'content/drafts/secret2.md': 'x',
  })
  const { stderr } = await site.deploy()
  assert.deepEqual(stderr.match(/(?<=open\.md:)\d(?=: warning: .*left out)/g), ['5', '6', '7', '8', '9'])
  assert.doesNotMatch(JSON.stringify(site.contents('public')), /secret/i)
  await site.commit({ 'content/secret.md': post(draft) })
  await site.deploy()
  assert.equal(site.page('posts/open.html').querySelectorAll('a[href="../secret-place/index.html"]').length, 3)
})
