// Files whose content lies outside Git.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { post, posts, siteWith } from '../helpers/site.js'
import { cloneOf } from './repository.js'
import { hookedSite } from './server.js'

const LARGE = {
  'content/picture.png': 'pixels',
  'static/paper.pdf': 'pages',
  'content/large.md': post({ body: 'Long.' }),
}

async function commitToLfs(site, files) {
  await site.git('lfs', 'install', '--local')
  await site.git('lfs', 'track', '*.png', '*.pdf', 'large.md')
  await site.commit(files)
}

test('a clone that holds only pointers of Git LFS is an error whose fix works', async () => {
  const site = await siteWith(posts('a'))
  await commitToLfs(site, LARGE)
  const clone = await cloneOf(site)
  const named = async () =>
    (await clone.failure()).match(/^\S+(?=:1: this is a Git LFS pointer.*git lfs pull)/gm).sort()
  assert.deepEqual(await named(), ['content/large.md'])
  clone.write({ 'content/large.md': LARGE['content/large.md'] })
  assert.deepEqual(await named(), ['content/picture.png', 'static/paper.pdf'])
  assert.equal(clone.has('public/picture.png'), false)
  await clone.git('lfs', 'install', '--local')
  await clone.git('lfs', 'pull')
  await clone.deploy()
  assert.equal(clone.read('public/picture.png'), 'pixels')
})

test("other tools' stand-ins are refused, and a text about one is not", async () => {
  const annexed = `/annex/objects/SHA256E-s6--${'a'.repeat(64)}.png\n`
  const site = await siteWith({ 'static/about.txt': `${annexed}is a pointer.\n` })
  await site.deploy()
  site.write({
    'static/a.png': annexed,
    'static/b.png': `#$# git-fat ${'a'.repeat(40)}                    6\n`,
    'static/c.png': `\0GITCRYPT\0${'x'.repeat(5000)}`,
  })
  assert.deepEqual((await site.failure()).match(/(?<=run ")[^"]+/g).sort(), [
    'git annex get',
    'git fat init && git fat pull',
    'git-crypt unlock',
  ])
})

for (const isInstalled of [false, true]) {
  test(`the hook publishes files from Git LFS, ${isInstalled ? 'with' : 'without'} "git lfs install" on the server`, async () => {
    const { site, server, push, hook } = await hookedSite(posts('a'))
    const options = { env: { GIT_CONFIG_GLOBAL: server.path('gitconfig'), HOME: server.dir } }
    if (isInstalled) await server.ok(['git', 'lfs', 'install', '--skip-repo'], options)
    await commitToLfs(site, LARGE)
    assert.match(await push('main', options), /is live/)
    assert.deepEqual([server.read('www/picture.png'), server.read('www/paper.pdf')], ['pixels', 'pages'])
    assert.match(server.read('www/posts/large.html'), /Long\./)
    assert.equal((await server.ok([hook], options)).stderr, '')

    await site.commit({ 'content/picture.png': 'other pixels' })
    const refused = await push('main', { env: { ...options.env, GIT_LFS_SKIP_PUSH: '1' } })
    assert.match(refused, /cannot get all files from Git LFS.*git lfs push --all[^]*is not published/)
    assert.equal(server.read('www/picture.png'), 'pixels')
    await site.git('lfs', 'push', '--all', 'origin')
    await server.ok([hook], options)
    assert.equal(server.read('www/picture.png'), 'other pixels')
  })
}

test("the hook publishes a submodule's files from Git LFS", async () => {
  const module = await siteWith({ 'site.yaml': null })
  await commitToLfs(module, { 'picture.png': 'pixels' })
  const { site, server, push } = await hookedSite(posts('a'))
  await site.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', module.dir, 'content/module')
  await site.commit()
  assert.match(await push(), /is live/)
  assert.equal(server.read('www/module/picture.png'), 'pixels')
})
