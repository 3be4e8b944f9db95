// Readers, races and kills. REDOPRESS_TEST_KILLS sets how many kills each of the last tests makes.
import assert from 'node:assert/strict'
import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { Project, until } from '../helpers/project.js'
import { CONFIG, post, posts, siteWith } from '../helpers/site.js'
import { hookedSite } from './server.js'
import { startSshd } from './sshd.js'

const KILLS = Number(process.env.REDOPRESS_TEST_KILLS ?? 2)

/** Changes every page, adds a file and removes one. */
const edition = (n, config = CONFIG) => ({
  'site.yaml': config.replace('Test', `Edition ${n}`),
  'content/long.md': post({ title: 'Long', date: '2020-02-01', body: `Edition ${n}. `.repeat(5000) }),
  [`static/only-${n - 1}`]: null,
  ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`static/only-${n}/${i}.txt`, `${n}`.repeat(1000)])),
})

test('a reader never gets a missing or half-written page during pushes', async (t) => {
  const { site, server, push } = await hookedSite({ ...posts('a'), ...edition(0) })
  await push()
  const web = createServer(({ url }, response) =>
    readFile(server.path(`www${url}`)).then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    ),
  )
  await new Promise((listening) => web.listen(0, '127.0.0.1', listening))
  t.after(() => web.close().closeAllConnections())
  const editions = new Set()
  let isPushing = true
  const read = async (name) => {
    for (let isLast = false; !isLast; await sleep(2)) {
      isLast = !isPushing
      const response = await fetch(`http://127.0.0.1:${web.address().port}/${name}`)
      const page = await response.text()
      assert.equal(response.status, 200)
      assert.match(page.slice(-20), /<\/(?:html|feed)>\s*$/)
      editions.add(/Edition (\d+)/.exec(page)[1])
    }
  }
  const pushes = async () => {
    for (let n = 1; n <= 6; n++) await site.commit(edition(n)).then(() => push())
  }
  await Promise.all([pushes().finally(() => (isPushing = false)), ...['posts/long.html', 'feed.atom'].map(read)])
  assert.equal(editions.size, 7)
})

test('of two pushes that race, the newer ends up live', async () => {
  const gate = new Project()
  const rule = `touch '${gate.dir}/started'\nwhile [ ! -e '${gate.dir}/open' ]; do sleep 0.05; done\necho text\n`
  const { site, server, push } = await hookedSite({ 'content/slow.txt.do': rule, 'static/n': 'older' })
  const first = push()
  await until(() => gate.has('started'))
  await site.commit({ 'static/n': 'newer' })
  const second = site.start(['git', 'push', '-q', 'origin', 'main'])
  await until(() => second.output.stderr.includes('waiting for')).finally(() => gate.write({ open: '' }))
  await Promise.all([first, second.done])
  assert.equal(server.read('www/n'), 'newer')
})

/** Kills a command and all that it started, a random time after `isUnderWay`. Gives whether it was still running. */
async function killWithin(project, command, milliseconds, { env, isUnderWay = () => true } = {}) {
  const { child, done } = project.start(command, { env, detached: true })
  while (child.exitCode === null && !isUnderWay()) await sleep(1)
  await Promise.race([done, sleep(Math.random() * milliseconds)])
  if (child.exitCode === null) process.kill(-child.pid, 'SIGKILL')
  return (await done).signal === 'SIGKILL'
}

async function timeOf(action) {
  const start = performance.now()
  await action()
  return performance.now() - start
}

test('after a kill during a push, the live site is one whole release and the next run finishes the job', async (t) => {
  const { site, server, push, hook } = await hookedSite({ ...posts('a', 'b'), ...edition(0) })
  const duration = await timeOf(push)
  // Checking out and making a release take moments, which a kill at a random time would seldom hit.
  const moments = [
    [duration],
    [15, () => server.has('.www.releases/staging')],
    [15, () => server.has('blog.git/redopress/checking-out')],
  ]
  let finished = 0
  for (let n = 1, kills = 0; kills < KILLS; n++) {
    const before = server.contents('www/')
    await site.commit(edition(n))
    await site.ok(['redo', 'all'])
    const [milliseconds, isUnderWay] = moments[n % moments.length]
    if (await killWithin(site, ['git', 'push', '-q', server.path('blog.git'), 'main'], milliseconds, { isUnderWay })) {
      kills++
    }
    const [live, wanted] = [server.contents('www/'), site.contents('public')]
    if (isDeepStrictEqual(live, wanted)) finished++
    else assert.deepEqual(live, before)
    // Git itself leaves these if it is killed while it moves a branch.
    server.write({ 'blog.git/refs/heads/main.lock': null, 'blog.git/HEAD.lock': null })
    await push()
    await server.ok([hook])
    assert.deepEqual(server.contents('www/'), wanted)
  }
  t.diagnostic(`${KILLS} kills; ${finished} pushes were live already`)
})

for (const kind of ['a folder', 'rsync']) {
  test(`after a kill during a deploy to ${kind}, every file is whole and the next run finishes the job`, async (t) => {
    const sshd = kind === 'rsync' ? await startSshd() : undefined
    t.after(() => sshd?.stop())
    const { env } = sshd ?? {}
    const server = new Project()
    const config = `${CONFIG}deploy: ${sshd ? `${sshd.host}:` : ''}${server.dir}\n`
    const site = await siteWith({ ...posts('a', 'b'), ...edition(0, config) })
    const duration = await timeOf(() => site.deploy({ env }))
    const assertDeployed = () =>
      assert.deepEqual(server.contents('.'), {
        ...site.contents('public'),
        '.redopress-manifest': server.read('.redopress-manifest'),
      })
    for (let n = 1, kills = 0; kills < KILLS; n++) {
      const before = site.contents('public')
      site.write(edition(n, config))
      const isUnderWay = n % 2 ? () => server.has(`only-${n}`) : undefined
      if (await killWithin(site, ['redo', 'deploy'], isUnderWay ? 15 : duration, { env, isUnderWay })) kills++
      await site.ok(['redo', 'all'])
      const wanted = site.contents('public')
      for (const name of Object.keys(before).filter((each) => each in wanted)) {
        assert.ok([before[name], wanted[name]].includes(await readFile(server.path(name), 'latin1')), name)
      }
      await site.ok(['redo', 'deploy'], { env })
      assertDeployed()
    }
  })
}
