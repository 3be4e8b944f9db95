import assert from 'node:assert/strict'
import { test } from 'node:test'
import { post, posts, siteWith } from '../helpers/site.js'

test("delete asks first, and takes the post's own folder but no other post", async () => {
  const site = await siteWith({
    'content/trip/index.md': post(),
    'content/trip/a.svg': '<svg/>',
    'content/series/index.md': post(),
    'content/series/one.md': post(),
  })
  for (const input of [undefined, '\n', 'no\n']) {
    const { status, stderr } = await site.run(['redopress', 'delete', 'trip'], { input })
    assert.equal(status, 1)
    assert.match(stderr, /^Delete content\/trip\/ and its 2 files\? \[y\/N\]/)
  }
  assert.equal(site.files('content').length, 4)
  await site.ok(['redopress', 'delete', 'trip'], { input: 'y\n' })
  await site.ok(['redopress', 'delete', 'series', '--yes'])
  assert.deepEqual(site.files('content'), ['series/one.md'])
  assert.deepEqual((await site.git('status', '--porcelain')).split('\n'), [
    'D  content/series/index.md',
    'D  content/trip/a.svg',
    'D  content/trip/index.md',
  ])
})

test('work that no commit holds needs --force', async () => {
  const site = await siteWith({
    ...posts('edited', 'staged', 'moved'),
    'content/trip/index.md': post(),
    'content/.gitignore': '*.raw\n',
  })
  const original = site.read('content/staged.md')
  site.write({ 'content/staged.md': 'Only in the index' })
  await site.git('add', 'content/staged.md')
  site.write({
    'content/staged.md': original,
    'content/edited.md': 'Edited',
    'content/new.md': 'New',
    'content/trip/photo.raw': 'Ignored',
  })
  for (const name of ['edited', 'staged', 'new', 'trip']) {
    const { status, stderr } = await site.run(['redopress', 'delete', name, '--yes'])
    assert.equal(status, 1, name)
    assert.match(stderr, /no commit holds .* --force/)
    await site.ok(['redopress', 'delete', name, '--force'], { input: 'yes\n' })
  }
  await site.ok(['redopress', 'unpublish', 'moved'])
  await site.ok(['redopress', 'delete', 'moved', '-y'])
  assert.deepEqual(site.files('content'), ['.gitignore'])
})
