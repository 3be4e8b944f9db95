// Which files become posts.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

test('a file that becomes a post where its author may not expect it is mentioned once', async () => {
  const site = await siteWith(posts('blocks/cta', 'blocks/footer', 'trip/index', 'trip/notes', 'trip/plans', 'other/a'))
  const warnings = async () => (await site.deploy()).stderr.split('\n').filter((line) => line.includes('warning'))
  assert.equal((await site.ok(['redopress', 'list'])).stderr, '')
  const [block, lodger, ...others] = await warnings()
  assert.match(block, /^content\/blocks\/cta\.md:1: warning: it becomes a post, .* "ignore" in site\.yaml$/)
  assert.match(
    lodger,
    /^content\/trip\/notes\.md:1: warning: it becomes a post of its own, .*"ignore".* 1 other file\)$/,
  )
  assert.deepEqual(others, [])
  await site.commit({ 'content/new.md': post() })
  assert.deepEqual(await warnings(), [])
  await site.commit({ 'content/trip/more.md': post() })
  assert.match((await warnings()).join('\n'), /^content\/trip\/more\.md:1: .*site\.yaml$/)
})

test('! takes back a glob of ignore or pages', async () => {
  const kept = ['a.txt', 'notes/keep.log', 'notes/sub/a.txt', 'open/a.txt', 'x/keep.css']
  const left = ['b.txt', 'secret/a.txt', 'notes/b.log', 'notes/sub/again.txt', 'open/b.log', 'x/b.css']
  const ignore = [
    '*.txt',
    'secret',
    'notes/',
    'open/**',
    '!a.txt',
    '!content/notes/keep.log',
    '!notes/sub',
    '!notes/sub/*',
  ]
  ignore.push('again.*', '!x/', 'x/!(keep).css')
  const site = await builtSite({
    'site.yaml': `${CONFIG}ignore: ${JSON.stringify(ignore)}\npages: [docs, "!docs/news.md"]\n`,
    ...Object.fromEntries([...kept, ...left].map((name) => [`content/${name}`, 'x'])),
    ...posts('docs/guide', 'docs/news'),
  })
  assert.deepEqual(
    [...kept, ...left].filter((name) => site.has(`public/${name}`)),
    kept,
  )
  assert.deepEqual([site.augmented('docs/guide.md').kind, site.has('public/posts/news.html')], ['page', true])
  site.write({ 'site.yaml': `${CONFIG}ignore:\n  - "*.txt"\n  - !a.txt\n` })
  assert.match(await site.failure(), /^site\.yaml:5: .*quotes/m)
})
