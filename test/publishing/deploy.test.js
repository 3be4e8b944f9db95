// `redo deploy`, to a folder and through rsync over ssh.
import assert from 'node:assert/strict'
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { after, test } from 'node:test'
import { ENV, Project } from '../helpers/project.js'
import { CONFIG, post, posts, siteWith } from '../helpers/site.js'
import { cloneOf } from './repository.js'
import { startSshd } from './sshd.js'

const sshd = await startSshd()
after(sshd.stop)
const options = { env: sshd.env }

const MANIFEST = '.redopress-manifest'
const configFor = (destination) => ({ 'site.yaml': `${CONFIG}deploy: ${JSON.stringify(destination)}\n` })
const without = (files, ...names) => Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)))
const changedSince = (before, now) => Object.keys(now).filter((name) => before[name] !== now[name] && name !== MANIFEST)
const othersOf = (path) => statSync(path).mode & 7
const ODD_NAMES = [
  '-rf',
  '#hash',
  ';semi',
  "it's $(touch x)",
  'st*r[1]?',
  'back\\slash',
  'b\\*th',
  'é ü/ x ',
  '- minus',
  'a..b',
]

for (const [kind, prefix] of [
  ['a folder', ''],
  ['rsync', `${sshd.host}:`],
]) {
  test(`${kind}: only changes are sent, and only our files are deleted, even from a new clone`, async () => {
    const root = `-w "w" 'w' $(touch pwned) \`touch pwned\`; ..`
    const theirs = { CNAME: 'x', 'posts/theirs.html': 'x', '.git/HEAD': 'x', 'odd/stars1x': 'x', 'odd/both': 'x' }
    const server = new Project(
      Object.fromEntries(Object.entries(theirs).map(([name, text]) => [`${root}/${name}`, text])),
    )
    const odd = Object.fromEntries(
      ODD_NAMES.flatMap((name) => [
        [`static/odd/${name}`, name],
        [`static/${name}.txt`, name],
      ]),
    )
    const files = {
      ...posts('a', 'b', 'c'),
      ...odd,
      'content/old.md': post({ date: '2019-01-01', tags: ['old'] }),
      'static/swap': 'file',
      'static/back/x': 'x',
    }
    const site = await siteWith({ ...files, ...configFor(prefix + server.path(root)) })
    await site.deploy(options)
    assert.deepEqual(without(server.contents(root), MANIFEST), { ...site.contents('public'), ...theirs })
    const first = server.stamps(root)
    assert.doesNotMatch((await site.deploy(options)).stderr, /deployed/)
    assert.deepEqual(server.stamps(root), first)

    site.write({
      ...Object.fromEntries(Object.keys(odd).map((name) => [name, null])),
      'static/swap': null,
      'static/back': null,
    })
    await site.commit({ 'content/old.md': null, 'static/swap/x': 'x', 'static/back': 'file', 'static/new.txt': 'new' })
    const clone = await cloneOf(site)
    const { stderr: plan } = await clone.redo('dry-run', options)
    assert.deepEqual(server.stamps(root), first)
    const before = server.contents(root)
    const { stderr } = await clone.deploy(options)
    const now = server.contents(root)
    assert.deepEqual(without(now, MANIFEST), { ...clone.contents('public'), ...theirs })
    assert.equal(server.has(`${root}/old`), false)
    const sent = changedSince(before, now)
    const removed = Object.keys(before).filter((name) => !(name in now))
    assert.deepEqual(changedSince(first, server.stamps(root)), sent)
    assert.ok(!sent.includes('posts/feed.atom'))
    assert.deepEqual(plan.match(/^(?:send|remove) .*/gm), [
      ...sent.map((name) => `send ${name}`),
      ...removed.map((name) => `remove ${name}`),
    ])
    assert.ok(stderr.includes(`${sent.length} files sent, ${removed.length} removed`), stderr)
    assert.deepEqual(
      server.files().filter((name) => !name.startsWith(root)),
      [],
    )
  })

  test(`${kind}: files come and go behind links, also to another file system`, async (t) => {
    const server = new Project({ 'www/file': 'x', 'notes/theirs': 'x', 'deep/theirs': 'x' })
    const far = new Project({ theirs: 'x' }, existsSync('/dev/shm') ? mkdtempSync('/dev/shm/redopress-') : undefined)
    t.after(() => rmSync(far.dir, { recursive: true }))
    const links = { posts: far.dir, 'my notes': '../notes', loop: '.', nowhere: 'absent', alias: 'file' }
    for (const [name, to] of Object.entries(links)) symlinkSync(to, server.path(`www/${name}`))
    symlinkSync('../deep', server.path('notes/deep'))
    const notes = { 'static/my notes/n': 'n', 'static/my notes/deep/er/d': 'd' }
    const site = await siteWith({ ...posts('a', 'b'), ...notes, ...configFor(prefix + server.path('www')) })
    assert.match((await site.redo('dry-run', options)).stderr, /^send posts\/a\.html$/m)
    assert.match((await site.deploy(options)).stderr, new RegExp(` ${site.files('public').length} files sent`))
    assert.deepEqual([far.has('b.html'), server.read('deep/er/d')], [true, 'd'])
    site.write({ 'content/b.md': null, ...posts('a', 'c'), static: null })
    await site.deploy(options)
    assert.deepEqual(far.contents('.'), { ...site.contents('public/posts'), theirs: 'x' })
    assert.deepEqual([server.has('notes/n'), server.files('deep')], [false, ['theirs']])
    assert.equal(server.read('www/my notes/deep/theirs'), 'x')
  })

  test(`${kind}: a link from a folder's old name to its new one costs no file`, async () => {
    const server = new Project()
    const site = await siteWith({ 'static/old/x': 'x', ...configFor(prefix + server.dir) })
    await site.deploy(options)
    await server.ok(['sh', '-c', 'mv old new && ln -s new old'])
    site.write({ 'static/old': null, 'static/new/x': 'x' })
    await site.deploy(options)
    assert.equal(server.read('new/x'), 'x')
  })

  test(`${kind}: the web server can read all, whatever the sources' modes and the umask here`, async () => {
    const server = new Project()
    const modes = { private: 0o600, open: 0o666, script: 0o700 }
    const files = Object.fromEntries(Object.keys(modes).map((name) => [`static/d/${name}`, name]))
    const site = await siteWith({ ...posts('a'), ...files, ...configFor(prefix + server.path('www')) })
    for (const [name, mode] of Object.entries(modes)) chmodSync(site.path(`static/d/${name}`), mode)
    await site.ok(['sh', '-c', 'umask 077; redo deploy'], options)
    assert.deepEqual(
      ['', 'd', 'd/script', 'd/private', 'd/open', 'posts/a.html'].map((name) => othersOf(server.path(`www/${name}`))),
      [5, 5, 5, 4, 4, 4],
    )
  })

  test(`${kind}: a failed build sends nothing, and the next run finishes a failed transfer`, async () => {
    const server = new Project({ 'www/posts': 'in the way' })
    const site = await siteWith({ ...posts('a'), 'static/early.txt': 'x', ...configFor(prefix + server.path('www')) })
    assert.match(
      await site.failure(options),
      prefix ? /^site\.yaml:3: cannot deploy [^]*rsync.*Not a directory/m : /^site\.yaml:3: cannot deploy .*EEXIST/m,
    )
    assert.equal(server.read('www/posts'), 'in the way')
    server.write({ 'www/posts': null })
    site.write({ 'static/early.txt': null })
    await site.deploy(options)
    assert.deepEqual(
      [server.has('www/early.txt'), server.read('www/posts/a.html')],
      [false, site.read('public/posts/a.html')],
    )

    const before = server.stamps('www')
    site.write({ 'static/later.txt': 'x', 'content/bad.md': post({ date: '2024-02-31' }) })
    assert.match(await site.failure(options), /^content\/bad\.md:2: /m)
    assert.deepEqual(server.stamps('www'), before)
  })
}

test('a deploy to a folder mends what an earlier one left unreadable or half written', async () => {
  const server = new Project()
  const site = await siteWith({ ...posts('a'), ...configFor(server.dir) })
  await site.deploy()
  const before = server.stamps('.')
  chmodSync(server.path('posts/a.html'), 0o600)
  server.write({ [`${MANIFEST}.where`]: 'posts', [`posts/${MANIFEST}.tmp`]: 'half' })
  await site.deploy()
  assert.deepEqual([othersOf(server.path('posts/a.html')), server.stamps('.')], [4, before])
})

test('an rsync that will not do, at either end, is an error that says what to install', async () => {
  const server = new Project()
  const site = await siteWith({ ...posts('a'), ...configFor(`${sshd.host}:${server.dir}`) })
  const banners = [
    'echo "rsync  version 2.6.9  protocol version 29"',
    'echo "openrsync: protocol version 29"; echo "rsync version 2.6.9 compatible"',
    'echo "openrsync: protocol version 27" >&2',
  ]
  for (const banner of banners) {
    const { dir } = new Project({ rsync: `#!/bin/sh\n${banner}\n` })
    const stderr = await site.failure({ env: { ...sshd.env, PATH: `${dir}:${ENV.PATH}` } })
    assert.match(stderr, /on PATH is (?:openrsync|rsync version 2\.6\.9), so install rsync 3/)
  }
  const env = sshd.restricted('echo rsync: unknown option -- s >&2; exit 1')
  assert.match(await site.failure({ env }), /server's rsync is missing or too old, so install rsync 3/)
  assert.deepEqual(server.files(), [])
})

test('rsync makes the last folder of a path, and a dry run does not', async () => {
  const server = new Project()
  const site = await siteWith({ ...posts('a'), ...configFor(`${sshd.host}:${server.dir}/x/../new`) })
  server.write({ 'x/.keep': '' })
  assert.match((await site.redo('dry-run', options)).stderr, /^send posts\/a\.html$/m)
  assert.equal(server.has('new'), false)
  await site.deploy(options)
  assert.deepEqual(without(server.contents('new'), MANIFEST), site.contents('public'))
})

test("others' files that come and go at the destination do not fail a deploy", async () => {
  const server = new Project({ 'www/cache/.keep': '' })
  const site = await siteWith({ ...posts('a', 'b', 'c', 'd'), ...configFor(`${sshd.host}:${server.path('www')}`) })
  await site.deploy(options)
  const churn = "for (let i = 0; ; i++) { fs.writeFileSync(`f${i}`, ''); fs.rmSync(`f${i - 3000}`, { force: true }) }"
  const { child, done } = server.start(['node', '-e', churn], { cwd: 'www/cache' })
  try {
    for (const name of ['a', 'b', 'c']) {
      site.write({ [`content/${name}.md`]: null })
      await site.deploy(options)
      assert.equal(server.has(`www/posts/${name}.html`), false)
    }
  } finally {
    child.kill()
    await done
  }
})

test('a key that may only run rsync is enough', { skip: !existsSync('/usr/bin/rrsync') }, async () => {
  const server = new Project()
  mkdirSync(server.path('-www'))
  const restricted = { env: sshd.restricted(`/usr/bin/rrsync ${server.dir}`) }
  const site = await siteWith({ ...posts('a', 'b'), ...configFor(`${sshd.host}:-www`) })
  await site.deploy(restricted)
  site.write({ 'content/b.md': null })
  await site.deploy(restricted)
  assert.deepEqual(without(server.contents('-www'), MANIFEST), site.contents('public'))
})

test('a destination or an output folder that would do harm is refused', async () => {
  const site = await siteWith(posts('a'))
  const cases = [
    ['.', /mix the site/],
    ['content/out', /mix the site/],
    ['-v:www', /neither a folder nor/],
    [`${sshd.host}:${site.dir}/w*`, /as a pattern/],
  ]
  for (const [destination, reason] of cases) {
    site.write(configFor(destination))
    assert.match(await site.failure(options), reason)
  }
  for (const output of ['.', 'content']) {
    site.write({ 'site.yaml': `${CONFIG}output: ${output}\n` })
    assert.match(await site.failure(), /^site\.yaml:3: the output folder/)
  }
})

test("drafts and links out of the site are not deployed, and others' files in the output folder are left alone", async () => {
  const outside = new Project({ 'private.txt': 'classified' })
  const server = new Project()
  const theirs = { 'notes.txt': 'x', CNAME: 'x', '.git/HEAD': 'x' }
  const site = await siteWith({
    ...posts('a'),
    ...configFor(server.dir),
    ...Object.fromEntries(Object.entries(theirs).map(([name, text]) => [`public/${name}`, text])),
    'content/b.md': post({
      draft: true,
      tags: ['classified'],
      body: '![](classified.png) [x](https://example.com/classified)',
    }),
    'content/classified.png': 'x',
  })
  symlinkSync(outside.path('private.txt'), site.path('content/link.txt'))
  assert.match((await site.deploy()).stderr, /link\.txt:1: warning/)
  assert.doesNotMatch(JSON.stringify([site.contents('public'), server.contents('.')]), /classified/)
  await site.ok(['redo', 'clean'])
  assert.deepEqual(site.contents('public'), theirs)
})
