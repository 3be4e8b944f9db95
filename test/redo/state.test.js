import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { temporaryFolder, until } from '../helpers/project.js'
import { awaitFile, Build } from './support.js'

function isRunning(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

const HELD = {
  source: '1',
  'first.do': 'redo-ifchange source; cat source',
  'held.do': `redo-ifchange first; cat first >$3; : >started; ${awaitFile('go')}`,
}

test('a second run says for whom it waits, and then has nothing to do', async () => {
  const build = new Build(HELD)
  const first = build.start(['redo', 'held'])
  await until(() => build.has('started'))
  const second = build.start(['redo-ifchange', 'held'])
  await until(() => second.output.stderr.includes('waiting'))
  assert.deepEqual(await build.lines(['redo-targets']), ['first'], 'a query does not wait')
  build.write({ go: '' })
  assert.equal((await first.done).status, 0)
  assert.deepEqual(await second.done, {
    status: 0,
    signal: null,
    stdout: '',
    stderr: `redo: waiting for process ${first.child.pid} (redo held)\n`,
  })
})

test('after kill -9 the lock is free, finished work is kept, and temporary files go', async () => {
  const build = new Build(HELD)
  const env = { TMPDIR: temporaryFolder() }
  const { child, done } = build.start(['redo', 'held'], { detached: true, env })
  await until(() => build.has('started'))
  process.kill(-child.pid, 'SIGKILL')
  await done
  build.write({ go: '' })
  assert.deepEqual(await build.update('held'), ['held'])
  assert.deepEqual([...build.files().filter((name) => name.endsWith('.tmp')), ...readdirSync(env.TMPDIR)], [])
  build.write({ source: '2' })
  assert.deepEqual(await build.update('held'), ['first', 'held'])
})

test('a call does not outlive a killed engine', async () => {
  const build = new Build({ ...HELD, 'outer.do': 'redo-ifchange held || : >ended' })
  const { child, done } = build.start(['redo', 'outer'])
  await until(() => build.has('started'))
  child.kill('SIGKILL')
  await until(() => build.has('ended'))
  build.write({ go: '' })
  assert.equal((await done).signal, 'SIGKILL')
})

for (const [signal, isToGroup] of [
  ['SIGINT', true],
  ['SIGTERM', false],
]) {
  test(`${signal} ends every child and removes temporary files`, async () => {
    const build = new Build({
      'all.do': 'redo-ifchange a.x b.x',
      'default.x.do': 'echo part >$3; (sleep 100 & echo $! >$2.orphan); sleep 100 & echo $$ $! >$2.pids; wait',
    })
    const env = { TMPDIR: temporaryFolder() }
    const { child, done } = build.start(['redo', '-j2'], { detached: true, env })
    await until(() => ['a.pids', 'b.pids'].every((name) => build.has(name) && build.read(name) !== ''))
    const pids = ['a.pids', 'b.pids', 'a.orphan'].flatMap((name) => build.read(name).trim().split(' '))
    assert.ok(pids.every(isRunning))
    process.kill(isToGroup ? -child.pid : child.pid, signal)
    assert.equal((await done).signal, signal)
    await until(() => !pids.some(isRunning))
    assert.deepEqual(
      [...build.files().filter((name) => /\.tmp$|\/tmp\/|^.\.x$/.test(name)), ...readdirSync(env.TMPDIR)],
      [],
    )
  })
}

test('redo dies of Ctrl-C though its script does so first', async () => {
  const interrupt = '(while kill -0 $$; do sleep 0.01; done; sleep 0.05; kill -INT $PPID) >/dev/null 2>&1 &'
  for (const ending of ['kill -INT $$', 'exit 130']) {
    const build = new Build({ 'all.do': `${interrupt}\n${ending}` })
    assert.equal((await build.start(['redo']).done).signal, 'SIGINT')
  }
})

test('damaged state is no error, and newer state is explained', async () => {
  const build = new Build({ 'x.do': 'echo x' })
  await build.update('x')
  build.write({
    x: null,
    '.redopress/state': readFileSync(build.path('.redopress/state')).subarray(0, 70),
    '.redopress/journal': '12 {"built',
  })
  assert.deepEqual(await build.update('x'), ['x'])
  build.write({ '.redopress/state': 'redopress state 99\n' })
  const { status, stderr } = await build.run(['redo', 'x'])
  assert.equal(status, 1)
  assert.match(stderr, /a newer redopress wrote this state \(format 99\); upgrade/)
})

test('a project has one state, wherever redo is first run', async () => {
  const build = new Build({
    'p/.git/HEAD': '',
    'p/all.do': 'redo-ifchange sub/x',
    'p/sub/x.do': 'redo-ifchange source; cat source',
    'p/sub/source': '1',
  })
  assert.equal((await build.run(['redo', 'typo'])).status, 1)
  await build.ok(['redo', 'x'], { cwd: 'p/sub' })
  for (const [source, command, cwd] of [
    ['2', ['redo'], 'p'],
    ['3', ['redo-ifchange', 'p/sub/x'], '.'],
  ]) {
    build.write({ 'p/sub/source': source })
    await build.ok(command, { cwd })
    assert.equal(build.read('p/sub/x'), source)
  }
  assert.deepEqual(
    ['.', 'p', 'p/sub'].map((folder) => build.has(`${folder}/.redopress`)),
    [false, true, false],
  )
})
