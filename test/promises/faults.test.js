// Whatever befalls a run, the next plain one gives the right site. KILLS sets how many runs are killed.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { temporaryFolder, until } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts, Site, siteWith } from '../helpers/site.js'

/** Enough posts for every part of the engine to take part, with a script among the rules. */
const many = (count, version) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [
      `content/${i % 3}/p${i}.md`,
      post({ title: `Post ${i} ${version}`, tags: [`t${(i + version) % 5}`, ...(i < 3 ? ['shell'] : [])] }),
    ]),
  )
const SHELL_RULE = {
  'dofiles/default.shell.html.do': 'redo-ifchange "$2.converted"\ngrep ^title "$2.converted" >"$3"\n',
}

async function assertRecovers(site) {
  const sources = site.contents('content')
  await site.deploy()
  await site.assertNotStale()
  assert.deepEqual(site.contents('content'), sources)
  assert.deepEqual(
    [...site.files('build'), ...site.files('public')].filter((name) => name.endsWith('.tmp')),
    [],
  )
}

test('after kill -9 at any moment of a build or a deploy, no file is half written and the next run finishes', async (t) => {
  const live = temporaryFolder()
  const site = await siteWith({ ...SHELL_RULE, 'site.yaml': `${CONFIG}deploy: ${live}\n` })
  const versions = []
  let duration = 0
  for (const version of [0, 1]) {
    site.write(many(120, version))
    if (version === 0) await site.commit()
    const start = Date.now()
    await site.ok(['redo', 'deploy'])
    duration = Math.max(duration, Date.now() - start)
    versions.push(site.contents('public'))
  }
  let killed = 0
  for (let round = 0; killed < Number(process.env.KILLS ?? 8); round++) {
    const version = round % 2
    site.write({ ...many(120, version), ...(round % 5 === 4 && { build: null, public: null, '.redopress': null }) })
    const sources = site.contents('content')
    const { child, done } = site.start(['redo', 'deploy'])
    // The golden ratio spreads the moments evenly over a run, however many there are.
    const timer = setTimeout(() => child.kill('SIGKILL'), ((round * 0.618034) % 1) * duration)
    if ((await done).signal === 'SIGKILL') killed++
    clearTimeout(timer)
    for (const [name, text] of [...Object.entries(site.contents('public')), ...Object.entries(site.contents(live))]) {
      assert.ok(
        name.startsWith('.redopress-manifest') || versions.some((files) => files[name] === text),
        `${name} is of neither version`,
      )
    }
    await site.ok(['redo', 'deploy'])
    assert.deepEqual(site.contents('public'), versions[version])
    assert.deepEqual(
      { ...site.contents(live), '.redopress-manifest': '' },
      { ...versions[version], '.redopress-manifest': '' },
    )
    assert.deepEqual(site.contents('content'), sources)
  }
  t.diagnostic(`${killed} kills`)
})

test('when writes fail as on a full disk, the run says so and the next one recovers', async () => {
  const site = await builtSite({ ...many(120, 0), ...SHELL_RULE })
  const before = site.contents('public')
  site.write(many(120, 1))
  const clean = site.copy()
  await clean.ok(['redo', 'all'])
  for (const blocks of [0, 2, 40]) {
    const { status, stderr } = await site.run(['sh', '-c', `ulimit -f ${blocks}; exec redo deploy`])
    assert.equal(status, 1)
    assert.match(stderr, /file too large/)
    assert.doesNotMatch(stderr, /^\s+at /m)
    // With room for all but the state, the site is finished before that fails.
    assert.deepEqual(site.contents('public'), blocks === 40 ? clean.contents('public') : before, stderr)
  }
  await assertRecovers(site)
})

const IN_OWN_MOUNTS = ['unshare', '--mount', ...(process.getuid() === 0 ? [] : ['--map-root-user'])]
const canMount =
  spawnSync(IN_OWN_MOUNTS[0], [...IN_OWN_MOUNTS.slice(1), 'mount', '-t', 'tmpfs', 'disk', temporaryFolder()]).status ===
  0

test(
  'on a disk that fills at any point, no file is half written and the next run recovers',
  { skip: !canMount },
  async (t) => {
    const origin = await builtSite({ ...many(120, 0), ...SHELL_RULE })
    const versions = [origin.contents('public')]
    const mountPoint = temporaryFolder()
    const mount = 'mount -t tmpfs -o size=64m disk "$0" && cp -a . "$0" && echo ready && exec sleep 600'
    const holder = origin.start([...IN_OWN_MOUNTS, 'sh', '-c', mount, mountPoint])
    t.after(() => holder.child.kill())
    await until(() => holder.output.stdout !== '')
    const inside = [
      'nsenter',
      `--target=${holder.child.pid}`,
      '--mount',
      ...(process.getuid() === 0 ? [] : ['--user', '--preserve-credentials']),
    ]
    const redo = (script) => origin.run([...inside, 'sh', '-c', `cd "$0" && ${script} && exec redo deploy`, mountPoint])
    const disk = new Site({}, `/proc/${holder.child.pid}/root${mountPoint}`)
    origin.write(many(120, 1))
    await origin.deploy()
    versions.push(origin.contents('public'))

    let failures = 0
    for (const [round, kilobytes] of [0, 40, 400, 900, 1300, 1700].entries()) {
      const version = (round + 1) % 2
      disk.write(many(120, version))
      const sources = disk.contents('content')
      const { status, stderr } = await redo(
        `head -c ${kilobytes}k /dev/zero >room && ! cat /dev/zero >filler 2>/dev/null && rm room`,
      )
      if (status !== 0) failures++
      if (status !== 0) assert.match(stderr, /no space left/i)
      assert.doesNotMatch(stderr, /^\s+at /m)
      for (const [name, text] of Object.entries(disk.contents('public'))) {
        assert.ok(
          versions.some((files) => files[name] === text),
          name,
        )
      }
      assert.equal((await redo('rm filler')).status, 0)
      assert.deepEqual(disk.contents('public'), versions[version])
      assert.deepEqual(disk.contents('content'), sources)
    }
    assert.ok(failures >= 3, `only ${failures} runs found the disk full`)
  },
)

test('an unwritable folder is named, and the next run recovers', async () => {
  const site = await builtSite(posts('a', 'b'))
  // Root may write anywhere unless it gives that up.
  const asOwner = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : []
  for (const [i, folder] of ['build', 'public/posts', '.redopress'].entries()) {
    site.write({ 'content/a.md': post({ title: `Version ${i}` }) })
    // Otherwise the run could append to it.
    chmodSync(site.path('.redopress/state'), 0o444)
    chmodSync(site.path(folder), 0o555)
    const { status, stderr } = await site.run([...asOwner, 'redo', 'deploy'])
    chmodSync(site.path(folder), 0o755)
    assert.equal(status, 1, folder)
    assert.match(stderr, new RegExp(`permission denied.*${folder}/`))
    assert.doesNotMatch(stderr, /^\s+at /m)
    await assertRecovers(site)
  }
})

test('state and a history that cannot be appended to, as another user’s, are replaced', async () => {
  const site = await builtSite(
    Object.fromEntries(Array.from({ length: 80 }, (_, i) => [`content/post-${i}.md`, post()])),
  )
  const asOwner = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : []
  for (const name of ['.redopress/state', 'build/.site/site.history']) chmodSync(site.path(name), 0o444)
  await site.commit({ 'content/post-1.md': post({ body: 'Changed.' }) })
  await site.ok([...asOwner, 'redo', 'deploy'])
  assert.deepEqual((await site.deploy()).jobs, [])
  await site.assertNotStale()
})

test('state that is cut short, garbled or deleted costs only a rebuild', async () => {
  const site = await builtSite(posts('a', 'b', 'c', 'd', 'e'))
  const flipped = (bytes) => bytes.map((byte, i) => (i === bytes.length >> 1 ? byte ^ 1 : byte))
  const damages = { a: (bytes) => bytes.subarray(0, 100), b: flipped, c: () => '', d: () => null }
  for (const [name, damage] of Object.entries(damages)) {
    site.write({
      '.redopress/state': damage(readFileSync(site.path('.redopress/state'))),
      '.redopress/journal': '1 {"built"\n\0\0',
      [`content/${name}.md`]: null,
    })
    await assertRecovers(site)
  }
})

test('state from a newer release is refused with a remedy, and left as it is', async () => {
  const site = await builtSite(posts('a'))
  site.write({ '.redopress/state': 'redopress state 999\nunknown' })
  assert.match(await site.failure(), /^\.redopress\/state:1: a newer redopress .*; upgrade, or delete/)
  assert.equal(site.read('.redopress/state'), 'redopress state 999\nunknown')
})

test('a do file that kills its process harms nothing', async () => {
  const site = await builtSite(posts('a'))
  const before = site.stamps('public')
  site.write({
    'dofiles/default.posts.html.do.ts': "export default () => process.kill(process.pid, 'SIGKILL')",
    ...many(120, 0),
    'content/b.md': post(),
  })
  assert.equal((await site.run(['redo', 'deploy'])).signal, 'SIGKILL')
  assert.deepEqual(site.stamps('public'), before)
  site.write({ dofiles: null })
  await assertRecovers(site)
})

test('a source that is edited during a build is right after the next', async () => {
  const gate = 'touch waiting; until [ -e go ]; do sleep 0.02; done; echo page\n'
  const site = await siteWith({
    ...posts('a', 'b'),
    'content/c.md': post({ tags: ['slow'] }),
    'dofiles/default.slow.html.do': gate,
  })
  const { done } = site.start(['redo', 'deploy'])
  await until(() => site.has('waiting'))
  site.write({
    'content/a.md': post({ title: 'Z', date: '2020-01-01', body: 'Text of z.' }),
    'content/b.md': null,
    go: '',
  })
  await done
  await assertRecovers(site)
  assert.deepEqual(site.texts('posts/a.html', 'article h1'), ['Z'])
})

test('four runs at once all succeed, and the work is done once', async () => {
  const site = await siteWith({ ...many(120, 0), ...SHELL_RULE })
  const runs = await Promise.all(
    ['deploy', 'all', 'deploy', 'preview'].map((target) => site.ok(['redo', '-d', target])),
  )
  assert.equal(runs.filter(({ stderr }) => stderr.includes('run build/0/p0.md.converted')).length, 1)
  await site.assertNotStale()
})
