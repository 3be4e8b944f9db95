import assert from 'node:assert/strict'
import { test } from 'node:test'
import { CONFIG, siteWith } from '../helpers/site.js'
import { assertLikeFreshClone, move, text } from './repository.js'

const redirectAt = (site, name) =>
  site.page(name).querySelector('meta[http-equiv=refresh]')?.getAttribute('content').replace('0; url=', '')

test('every URL at which a renamed post was published leads to it, unless a live page is there', async () => {
  const flagged = (name) => text(name).replace('---\n', '---\ndraft: true\n')
  const site = await siteWith({
    'content/first.md': text('a').replace('---\n', '---\ntags: [posts, news]\n'),
    'content/taken.md': text('b'),
    'content/drafts/secret-one.md': text('c'),
    'content/secret-two.md': flagged('d'),
    'content/shown.md': text('e'),
    'content/withdrawn.md': text('f'),
  })
  const moves = (...pairs) => Object.assign({}, ...pairs.map(([from, to]) => move(site, `${from}.md`, `${to}.md`)))
  await site.commit({
    ...moves(['first', 'second'], ['taken', 'b'], ['secret-two', 'secret-three'], ['withdrawn', 'f']),
    'content/shown.md': flagged('e'),
  })
  await site.deploy()
  assert.equal(redirectAt(site, 'posts/taken.html'), 'b.html')
  assert.equal(redirectAt(site, 'posts/withdrawn.html'), 'f.html')

  await site.commit({
    ...moves(['second', 'third'], ['drafts/secret-one', 'c'], ['shown', 'secret-four']),
    'content/taken.md': text('new'),
    'content/f.md': flagged('f'),
  })
  await site.commit({
    'content/secret-three.md': null,
    'content/d.md': text('d'),
    'content/secret-four.md': null,
    'content/e.md': text('e'),
  })
  await site.deploy()
  for (const old of ['posts/first.html', 'posts/second.html', 'news/first.html']) {
    assert.equal(redirectAt(site, old), 'third.html')
  }
  assert.equal(redirectAt(site, 'posts/shown.html'), 'e.html')
  assert.equal(redirectAt(site, 'posts/taken.html'), undefined)
  assert.deepEqual(
    site.files('public').filter((name) => /secret|withdrawn/.test(name)),
    [],
  )
  assert.doesNotMatch(site.read('public/sitemap.xml'), /first|second/)
  await assertLikeFreshClone(site)
})

test('the old URL has the date that was in the old name', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}permalink: /{year}/{slug}.html\n`,
    'content/2019-12-31-a.md': text('a'),
  })
  await site.commit(move(site, '2019-12-31-a.md', '2020-01-01-a.md'))
  await site.deploy()
  assert.equal(redirectAt(site, '2019/a.html'), '../2020/a.html')
})

test('a post that moves into pages/, or out of it, is reached from its old URL', async () => {
  const site = await siteWith({ 'content/a.md': text('a'), 'content/pages/b.md': text('b') })
  await site.commit({ ...move(site, 'a.md', 'pages/a.md'), ...move(site, 'pages/b.md', 'b.md') })
  await site.deploy()
  assert.deepEqual([redirectAt(site, 'posts/a.html'), redirectAt(site, 'b.html')], ['../a.html', 'posts/b.html'])
})
