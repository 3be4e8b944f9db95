// `redopress hook` and `redopress rollback`.
import assert from 'node:assert/strict'
import { readdirSync, readlinkSync, statSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { CONFIG, post, posts, Site, siteWith } from '../helpers/site.js'
import { move, text } from './repository.js'
import { hookedSite } from './server.js'
import { startSshd } from './sshd.js'

async function assertLive(site, server, root = 'www') {
  await site.ok(['redo', 'all'])
  assert.deepEqual(server.contents(`${root}/`), site.contents('public'))
}

test('a push over ssh publishes, and odd names stay text', async (t) => {
  const sshd = await startSshd()
  t.after(sshd.stop)
  const odd = `-a "b" 'c' $(touch pwned) \`touch pwned\` ..d%`
  const branch = `-x/'$(touch\${IFS}pwned)'"`
  const { site, server, push } = await hookedSite(
    { 'content/drafts/secret.md': text('secret') },
    { bare: `${odd}.git`, root: odd, flags: [`--branch=${branch}`] },
  )
  await site.commit({ 'content/a.md': text('a') }, { message: odd, author: `${odd} <odd@example.org>` })
  await site.git('remote', 'set-url', 'origin', `${sshd.host}:${server.path(`${odd}.git`)}`)
  const said = await push(`main:refs/heads/${branch}`, { env: sshd.env })
  assert.ok(said.includes(`"${odd}" is live at ${server.path(odd)}`), said)
  await assertLive(site, server, odd)
  assert.deepEqual(
    server.files().filter((name) => name.endsWith('/pwned') || name === 'pwned'),
    [],
  )
  assert.equal(server.read(`${odd}.git/info/refs`), `${await site.git('rev-parse', 'HEAD')}\trefs/heads/${branch}\n`)
})

test('a bad push shows its errors and leaves the site, other branches are ignored, and a force-push is followed', async () => {
  const { site, server, push } = await hookedSite({
    'content/a.md': text('a'),
    'content/b.md': text('b'),
    'site.yaml': `${CONFIG}deploy: sent\n`,
  })
  await push()
  const first = server.stamps('www/')
  await site.commit({ 'content/bad.md': post({ title: 'Bad', date: '2024-02-31' }), 'content/c.md': text('c') })
  assert.match(await push('main:side'), /only a push to main is published/)
  assert.match(server.read('blog.git/info/refs'), /side/)
  assert.match(await push(), /content\/bad\.md:3: [^]*live site is as it was/)
  assert.deepEqual(server.stamps('www/'), first)

  await site.git('reset', '-q', '--hard', 'HEAD~')
  await site.commit(move(site, 'b.md', 'd.md'))
  assert.match(await push('+main'), /is live/)
  await assertLive(site, server)
  assert.equal(server.stamps('www/')['theme.css'], first['theme.css'])
  assert.deepEqual(
    server.files().filter((name) => name.includes('/sent/')),
    [],
  )
  await server.git('--git-dir=blog.git', 'config', 'receive.denyDeleteCurrent', 'ignore')
  assert.match(await push(':main'), /live site stays/)
  await assertLive(site, server)
})

test('a few releases are kept, and a rollback lasts until a new commit', async () => {
  const { site, server, push, hook } = await hookedSite(posts('a'))
  assert.equal((await server.run(['redopress', 'rollback', 'blog.git'])).status, 1)
  const releases = []
  for (let n = 0; n < 7; n++) {
    site.write({ 'static/swap': null, 'static/only': null })
    await site.commit({
      [n % 2 ? 'static/swap' : 'static/swap/x']: `${n}`,
      [`static/only/${n}/x`]: 'x',
      'static/n': `${n}`,
    })
    await push()
    releases.push(server.contents('www/'))
  }
  await assertLive(site, server)
  assert.equal(readdirSync(server.path('.www.releases')).filter((name) => /^\d+$/.test(name)).length, 5)
  for (const n of [5, 4, 3, 2]) {
    await server.ok(['redopress', 'rollback', 'blog.git'])
    assert.deepEqual(server.contents('www/'), releases[n])
  }
  assert.match((await server.run(['redopress', 'rollback', 'blog.git'])).stderr, /no earlier release/)
  await server.ok([hook])
  await server.ok(['redopress', 'hook', 'blog.git', '--to', 'www'])
  assert.deepEqual(server.contents('www/'), releases[2])
  await site.commit({ 'static/n': 'mended' })
  await push()
  await assertLive(site, server)
  await server.ok(['redopress', 'rollback', 'blog.git'])
  assert.deepEqual(server.contents('www/'), releases[2])
})

test('the push says when a scheduled post is due, and the cron line publishes it then', async () => {
  const { server, push } = await hookedSite(
    { ...posts('a'), 'content/later.md': post({ date: '2090-01-01' }) },
    { bare: '50% off.git' },
  )
  assert.match(await push(), /later\.md.*2090-01-01/)
  const live = readlinkSync(server.path('www'))
  const [, command] = /^ {2}\*\/10 \* \* \* \* (.*)/m.exec(
    (await server.ok(['redopress', 'hook', '50% off.git', '--to', 'www'])).stdout,
  )
  assert.doesNotMatch(command, /[^\\]%/)
  const cron = (env) =>
    server.ok(['/bin/sh', '-c', `umask 077; ${command.replaceAll('\\%', '%')}`], {
      cwd: '/',
      env: { PATH: '/nowhere', ...env },
    })
  const { stdout, stderr } = await cron({})
  assert.deepEqual([stdout + stderr, readlinkSync(server.path('www'))], ['', live])
  await cron({ SOURCE_DATE_EPOCH: String(Date.parse('2090-01-02') / 1000) })
  assert.deepEqual(
    ['www/posts', 'www/posts/later.html'].map((name) => statSync(server.path(name)).mode & 0o444),
    [0o444, 0o444],
  )
})

test('it publishes a site in a subfolder, with its submodules, as soon as it is installed', async () => {
  const guests = await siteWith({ 'guest.md': text('guest'), 'site.yaml': null })
  const site = await siteWith({ 'site.yaml': null, 'web/site.yaml': CONFIG, 'web/content/a.md': text('a') })
  await site.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', guests.dir, 'web/content/guests')
  await site.commit()
  const server = new Site()
  await server.git('clone', '-q', '--bare', site.dir, 'blog.git')
  await server.ok(['mkdir', 'www'])
  await server.ok(['redopress', 'hook', 'blog.git', '--to', 'www'])
  assert.deepEqual(
    server.files('www/posts').filter((name) => name.endsWith('.html')),
    ['a.html', 'guest.html', 'index.html'],
  )
  await site.git('rm', '-q', 'web/content/guests')
  await site.commit()
  await site.git('push', '-q', server.path('blog.git'), 'main')
  assert.equal(server.has('www/posts/guest.html'), false)
})

test("it will not overwrite someone else's hook or files", async () => {
  const { server } = await hookedSite({})
  for (const name of ['other.git', 'hooked.git']) await server.git('init', '-q', '--bare', name)
  server.write({
    'hooked.git/hooks/post-update': '#!/bin/sh\necho mine\n',
    'full/index.html': 'mine',
    file: 'mine',
    '.near.releases/1/x': 'mine',
  })
  symlinkSync('full', server.path('link'))
  const before = server.contents('.')
  const cases = [
    [['hooked.git', '--to', 'new'], /someone else's hook/],
    [['other.git', '--to', 'full'], /holds files/],
    [['other.git', '--to', 'near'], /holds files/],
    [['other.git', '--to', 'file'], /is a file/],
    [['other.git', '--to', 'link'], /is a link/],
    [['other.git', '--to', 'www'], /published from .*blog\.git/],
    [['other.git', '--to', 'other.git/www'], /overlap/],
    [['other.git', '--to', 'new', '--branch', 'a..b'], /name of a branch/],
    [['full', '--to', 'new'], /not a bare Git repository/],
    [['other.git'], /--to WEBROOT/],
  ]
  for (const [args, reason] of cases) {
    const { status, stderr } = await server.run(['redopress', 'hook', ...args])
    assert.match(stderr, reason)
    assert.equal(status, 2)
  }
  assert.deepEqual(server.contents('.'), before)
})
