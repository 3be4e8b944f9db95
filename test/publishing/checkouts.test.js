// Finding the history, however the site was checked out.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { temporaryFolder } from '../helpers/project.js'
import { builtSite, posts, Site, siteWith } from '../helpers/site.js'
import { cloneOf, day, factsOf, text } from './repository.js'

test('a shallow clone is an error only if a post needs Git for its date', async () => {
  const site = await siteWith({ ...posts('dated'), 'content/a.md': text('a') })
  await site.commit({ 'content/b.md': text('b') })
  const clone = await cloneOf(site, '--depth=1')
  assert.equal((await clone.failure()).match(/shallow.*git fetch --unshallow/g).length, 1)
  assert.deepEqual(clone.files('public'), [])
  clone.write({ 'content/a.md': null, 'content/b.md': null })
  await clone.deploy()
  await clone.git('checkout', '-q', '.')
  await clone.git('fetch', '-q', '--unshallow')
  await clone.deploy()
  assert.deepEqual(
    ['a.md', 'b.md'].map((source) => factsOf(clone, source).created),
    [day(1), day(2)],
  )
})

test('a submodule or a nested repository dates the posts that it holds', async () => {
  const other = await siteWith(
    { 'guest.md': text('guest'), 'site.yaml': null },
    { date: day(20), author: 'Guest <guest@example.org>' },
  )
  const site = await siteWith({ 'content/a.md': text('a') })
  await site.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', other.dir, 'content/module')
  await site.commit()
  const nested = new Site({ 'own.md': text('own') }, site.path('content/nested'))
  await nested.git('init', '-q')
  await nested.commit({}, { date: day(25) })
  await site.deploy()
  assert.deepEqual(
    ['a.md', 'module/guest.md', 'nested/own.md'].map((source) => factsOf(site, source).created),
    [day(1), day(20), day(25)],
  )
  assert.deepEqual(factsOf(site, 'module/guest.md').authors, ['Guest'])
  await new Site({}, site.path('content/module')).commit({ 'guest.md': text('guest', 'x') }, { date: day(27) })
  await site.deploy()
  assert.equal(factsOf(site, 'module/guest.md').modified, day(27))
})

test('a worktree follows its own branch', async () => {
  const site = await siteWith({ 'content/a.md': text('a') })
  const worktree = new Site({}, temporaryFolder())
  await site.git('worktree', 'add', '-q', '-b', 'side', worktree.dir)
  await site.commit({ 'content/a.md': text('a', 'main') })
  await worktree.deploy()
  assert.equal(factsOf(worktree, 'a.md').modified, day(1))
  await worktree.commit({ 'content/a.md': text('a', 'side') }, { date: day(9) })
  await worktree.deploy()
  assert.equal(factsOf(worktree, 'a.md').modified, day(9))
})

test('a hand-written hook works, with GIT_DIR given or inherited', async () => {
  const site = await builtSite({ 'content/a.md': text('a') })
  const server = new Site({ 'tree/.keep': '' })
  await server.git('init', '-q', '--bare', '-b', 'main', 'blog.git')
  server.write({
    'blog.git/hooks/post-update':
      '#!/bin/sh\nGIT_WORK_TREE=../tree git checkout -f; cd ../tree && GIT_DIR=../blog.git redo\n',
  })
  await site.git('push', '-q', server.path('blog.git'), 'main')
  assert.deepEqual(server.contents('tree/public'), site.contents('public'))

  await site.commit({ 'content/a.md': text('a', 'x') })
  await site.deploy({ env: { GIT_DIR: '.' } })
  assert.equal(factsOf(site, 'a.md').modified, day(2))
  await site.git('push', '-q', server.path('blog.git'), 'main')
  assert.deepEqual(server.contents('tree/public'), site.contents('public'))
})
