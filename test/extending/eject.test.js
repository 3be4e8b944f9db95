import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, posts, siteWith } from '../helpers/site.js'

test('everything that can be ejected works unchanged, and gives the same output', async () => {
  const site = await builtSite(posts('a', 'b'))
  const before = site.contents('public')
  const names = (await site.ok(['redopress', 'eject'])).stdout.trim().split('\n')
  assert.ok(names.includes('dofiles/default.converted.do.ts') && names.includes('templates/post.liquid'))
  assert.deepEqual((await site.ok(['redopress', 'eject', ...names])).stdout.trim().split('\n'), names)
  assert.ok((await site.deploy()).jobs.includes('build/a.md.converted'))
  assert.deepEqual(site.contents('public'), before)
  assert.deepEqual((await site.deploy()).jobs, [])

  site.write({
    'dofiles/default.html.do.ts': site.read('dofiles/default.html.do.ts').replace('renderPage(job)', '"mine"'),
  })
  await site.deploy()
  assert.equal(site.read('public/posts/a.html'), 'mine')
})

test('a short name is enough, a wrong one gets a hint, and nothing is overwritten', async () => {
  const site = await siteWith()
  assert.equal(
    (await site.ok(['redopress', 'eject', 'post', 'default.converted'])).stdout,
    'dofiles/default.converted.do.ts\ntemplates/post.liquid\n',
  )
  site.write({ 'templates/post.liquid': 'mine' })
  const again = await site.run(['redopress', 'eject', 'post.liquid'])
  assert.deepEqual([again.status, site.read('templates/post.liquid')], [1, 'mine'])
  const wrong = await site.run(['redopress', 'eject', 'layot.liquid'])
  assert.equal(wrong.status, 2)
  assert.match(wrong.stderr, /did you mean layout\.liquid/)
})
