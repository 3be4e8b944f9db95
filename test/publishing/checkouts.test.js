// Finding the history, however the site was checked out.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { temporaryFolder } from '../helpers/project.js'
import { builtSite, post, posts, Site, siteWith } from '../helpers/site.js'
import { cloneOf, day, factsOf, move, text } from './repository.js'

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

test('a shallow clone warns once in every run, if a post would differ in a full clone', async () => {
  const pinned = post({ date: '2020-01-01', updated: '2020-02-02', author: 'Bo', id: 'urn:x:1' })
  const site = await siteWith({ ...posts('a', 'b'), 'content/pinned.md': pinned, 'content/drafts/d.md': text('d') })
  await site.commit()
  const warnings = async (clone) => (await clone.deploy()).stderr.match(/warning: .*shallow.*--unshallow/g)?.length ?? 0
  const clone = await cloneOf(site, '--depth=1')
  assert.deepEqual([await warnings(clone), await warnings(clone)], [1, 1])
  await clone.commit({ 'content/new.md': text('new') })
  assert.equal(await warnings(clone), 1)
  clone.write({ 'content/a.md': null, 'content/b.md': null })
  assert.equal(await warnings(clone), 0)
  const whole = await cloneOf(site, '--depth=2')
  assert.deepEqual([whole.has('.git/shallow'), await warnings(whole)], [true, 0])
  assert.deepEqual(factsOf(whole, 'a.md').authors, ['Author One'])
})

test('a partial clone builds with its remote, and without it names the way out', async () => {
  const site = await siteWith(posts('a'))
  await site.commit({ 'content/a.md': post({ date: '2020-05-05' }) })
  await site.git('config', 'uploadpack.allowFilter', 'true')
  await site.deploy()
  const online = await cloneOf(site, '--filter=blob:none')
  await online.deploy()
  assert.deepEqual(online.contents('public'), site.contents('public'))
  const offline = await cloneOf(site, '--filter=tree:0')
  await offline.git('remote', 'set-url', 'origin', offline.path('gone'))
  const orphan = await cloneOf(site, '--filter=blob:none')
  await orphan.git('remote', 'remove', 'origin')
  for (const clone of [offline, orphan]) {
    assert.match(await clone.failure(), /^redo: this is a partial clone.*"git fetch --refetch --no-filter"[^\n]*\n$/)
  }
  await offline.git('remote', 'set-url', 'origin', `file://${site.dir}`)
  await offline.git('fetch', '--refetch', '--no-filter')
  await offline.git('remote', 'set-url', 'origin', offline.path('gone'))
  await offline.deploy()
  assert.deepEqual(offline.contents('public'), site.contents('public'))
})

test('grafts count as soon as they change, and replacements never', async () => {
  const site = await siteWith({ 'content/a.md': text('a') })
  await site.commit({ 'content/a.md': text('a', 'x') })
  await site.deploy()
  const created = async () => {
    await site.deploy()
    await site.assertNotStale()
    return factsOf(site, 'a.md').created
  }
  await site.git('replace', '--graft', 'HEAD')
  await site.git('config', 'core.useReplaceRefs', 'true')
  assert.equal(await created(), day(1))
  site.write({ '.git/info/grafts': `${await site.git('rev-parse', 'HEAD')}\n` })
  assert.equal(await created(), day(2))
  site.write({ '.git/info/grafts': null })
  assert.equal(await created(), day(1))
})

test("a file whose name differs from Git's only by case or Unicode form keeps its history", async () => {
  const renames = [
    ['Hello.md', 'hello.md'],
    ['lower.md', 'LOWER.MD'],
    ['Notes/Été.md', 'notes/éTÉ.md'.normalize('NFD')],
  ]
  const site = await builtSite(Object.fromEntries(renames.map(([from]) => [`content/${from}`, text(from)])))
  const before = renames.map(([from]) => factsOf(site, from))
  const assertSame = async () => {
    await site.deploy()
    assert.deepEqual(
      renames.map(([, to]) => factsOf(site, to)),
      before,
    )
  }
  for (const [from, to] of renames) site.write(move(site, from, to))
  await assertSame()
  await site.assertNotStale()
  await site.commit()
  await assertSame()
  await site.git('mv', 'content', 'Content')
  await site.commit()
  await site.ok(['mv', 'Content', 'content'])
  await assertSame()
})

test('where case is ignored, tidying up after the old name leaves the files of the new one', async () => {
  const site = await builtSite({ 'content/Notes/a.md': text('a') })
  // These links play such a file system.
  await site.ok(['sh', '-c', 'ln -s .redopress .REDOPRESS; ln -s Notes build/notes; mv content/Notes content/notes'])
  site.write({ 'content/notes/a.md': text('a', 'Edited.') })
  await site.deploy()
  assert.match(site.read('public/posts/a.html'), /Edited\./)
  assert.equal(factsOf(site, 'notes/a.md').created, day(1))
})

test('where case counts, a new file beside its namesake is a new post', async () => {
  const site = await builtSite({ 'content/Hello.md': text('one') })
  site.write({ 'content/hello.md': post({ slug: 'other' }) })
  await site.deploy()
  assert.notEqual(factsOf(site, 'hello.md').id, factsOf(site, 'Hello.md').id)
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
