// Sources that are absent by accident stop the build, and live posts stay.
import assert from 'node:assert/strict'
import { renameSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { Project } from '../helpers/project.js'
import { builtSite, CONFIG, posts, siteWith } from '../helpers/site.js'

async function assertStops(site, message) {
  const before = site.stamps('public')
  assert.match(await site.failure(), message)
  assert.deepEqual(site.stamps('public'), before)
}

test('a submodule that is not checked out', async () => {
  const guests = await siteWith({ 'guest.md': 'Text' })
  for (const path of ['content/guest', 'content', 'static/files', 'themes/other']) {
    const site = await siteWith({ 'site.yaml': CONFIG + (path.startsWith('themes') ? 'theme: other\n' : '') })
    await site.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', guests.dir, path)
    await site.commit()
    await site.deploy()
    await site.git('submodule', 'deinit', '-f', path)
    await assertStops(site, new RegExp(`^${path}:1: .*git submodule update --init`))
    site.write({ '.gitmodules': null })
    await assertStops(site, /not checked out/)
    await site.git('update-index', '--force-remove', path)
    await site.deploy()
  }
})

test('a sparse checkout, unless it leaves out nothing of the site', async () => {
  const site = await builtSite({ ...posts('new/a', 'old/b'), 'other/x': 'x' })
  await site.git('sparse-checkout', 'set', 'content')
  await site.deploy()
  await site.git('sparse-checkout', 'set', 'content/new')
  await assertStops(site, /^content\/old\/b\.md:1: .*git sparse-checkout disable/)
  await site.git('sparse-checkout', 'disable')
  await site.git('update-index', '--skip-worktree', 'content/new/a.md')
  site.write({ 'content/new/a.md': null })
  await assertStops(site, /^content\/new\/a\.md:1: /)
})

test("a link to a disk that is not mounted, or into git-annex, but not an editor's lock", async () => {
  const [disk, site] = [new Project({ 'posts/a.md': 'Text' }), await siteWith()]
  symlinkSync(disk.path('posts'), site.path('content'))
  symlinkSync('me@host.123', site.path('content/.#a.md'))
  symlinkSync('deleted.md', site.path('content/broken.md'))
  await site.deploy()
  for (const [to, message] of [
    [disk.path('other/b.md'), /mount its disk/],
    ['.git/annex/objects/x/y', /git annex get/],
  ]) {
    symlinkSync(to, site.path('content/b.md'))
    await assertStops(site, message)
    site.write({ 'content/b.md': null })
  }
  renameSync(disk.path('posts'), disk.path('away'))
  await assertStops(site, /^content:1: .*mount its disk/)
})
