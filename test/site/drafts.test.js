// Drafts, and posts that are scheduled, unlisted or not committed.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, post, posts } from '../helpers/site.js'

const mentioning = (site, folder, pattern) =>
  Object.entries(site.contents(folder)).flatMap(([name, text]) => (pattern.test(name + text) ? [name] : []))
const at = (date) => ({ env: { SOURCE_DATE_EPOCH: String(Date.parse(date) / 1000) } })

test('no trace of any kind of draft is deployed, and the preview has them all', async () => {
  const secret = (name, fields) =>
    post({ title: `Secret ${name}`, tags: ['secret-tag'], body: '[out](https://example.com/secret)', ...fields })
  const site = await builtSite({
    ...posts('a'),
    'content/drafts/one.md': secret('one'),
    'content/drafts/secret.png': 'image',
    'content/two.md': secret('two', { draft: true, body: '![](images/secret-loose.png)' }),
    'content/images/secret-loose.png': 'image',
    'content/three/index.md': secret('three', { published: false }),
    'content/three/secret-own.png': 'image',
    'content/.four.md': secret('four'),
    'content/five.md': secret('five', { date: '2999-01-01' }),
  })
  assert.deepEqual(mentioning(site, 'public', /secret/i), [])

  const { written } = await site.redo('preview')
  assert.deepEqual(written, [])
  assert.deepEqual(
    site.files('preview/secret-tag').filter((name) => !/^(?:feed|index)/.test(name)),
    ['five.html', 'four.html', 'one.html', 'three.html', 'two.html'],
  )
  assert.match(site.read('preview/secret-tag/one.html'), /DRAFT/)
  assert.match(site.read('preview/secret-tag/five.html'), /SCHEDULED/)
  assert.equal(site.has('preview/images/secret-loose.png'), true)
  assert.deepEqual((await site.deploy()).jobs, [])
})

test('a link typed as the URL that a draft will have is left out, with a warning', async () => {
  const site = await builtSite({
    'content/a.md': post({ body: '[soon](/posts/secret.html)' }),
    'content/secret.md': post({ draft: true }),
  })
  assert.deepEqual(mentioning(site, 'public', /secret/), [])
  assert.match((await site.deploy()).stderr, /^content\/a\.md:4: warning: /m)
})

test('a broken file in drafts/ does not stop a deploy', async () => {
  const site = await builtSite({ ...posts('a'), 'content/drafts/b.md': '---\ndate: soon\n' })
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['A'])
})

test('a scheduled post appears when it is due, with no file changed', async () => {
  const site = await builtSite(posts('a'))
  await site.commit({ 'content/later.md': post({ title: 'Later', date: '2030-01-01 09:00' }) })
  assert.match((await site.deploy(at('2029-01-01'))).stderr, /^content\/later\.md:1: .*2030-01-01T09:00/m)
  assert.deepEqual((await site.deploy(at('2030-01-01T08:59:59Z'))).jobs, [])
  assert.deepEqual((await site.deploy(at('2030-01-01T09:00:00Z'))).pages, ['posts/a.html', 'posts/later.html'])
  await site.deploy(at('2029-01-01'))
  assert.deepEqual(mentioning(site, 'public', /later/i), [])
})

test('an unlisted post has its page and no other mention', async () => {
  const site = await builtSite({
    ...posts('a', 'quiet', 'c'),
    'content/quiet.md': post({ unlisted: true, date: '2020-01-02' }),
  })
  assert.deepEqual(mentioning(site, 'public', /quiet/), ['posts/quiet.html'])
})

test('an uncommitted post with no date is listed first as a draft, and announced once committed', async () => {
  const site = await builtSite(posts('a'))
  site.write({ 'content/fresh.md': post({ title: 'Fresh' }) })
  await site.deploy()
  assert.match((await site.deploy()).stderr, /^content\/fresh\.md:1: .*not committed/m)
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['Fresh', 'A'])
  assert.deepEqual(
    [site.texts('posts/fresh.html', 'article .label'), site.texts('posts/fresh.html', 'article time')],
    [['DRAFT'], []],
  )
  assert.deepEqual(
    mentioning(site, 'public', /fresh/).filter((name) => !name.endsWith('.html')),
    [],
  )

  await site.commit()
  assert.doesNotMatch((await site.deploy()).stderr, /not committed/)
  assert.deepEqual(site.texts('posts/fresh.html', '.label'), [])
  assert.deepEqual(
    mentioning(site, 'public', /fresh/).filter((name) => /^[^/]*(?<!html)$/.test(name)),
    ['feed.atom', 'feed.json', 'feed.rss', 'sitemap.xml'],
  )
})
