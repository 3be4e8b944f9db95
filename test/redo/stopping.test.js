import assert from 'node:assert/strict'
import { test } from 'node:test'
import { awaitFile, Build } from './support.js'

const RULES = {
  'bad.do': `${awaitFile('slow.started')}; sleep 0.1; touch failing; exit 1`,
  'slow.do': `touch slow.started; ${awaitFile('failing')}; sleep 0.2; echo done`,
  'default.queued.do': 'echo "$2" >>started; echo "$2"',
}

test('with -j and no -k, a running job ends after a failure, and no queued one starts', async () => {
  const build = new Build({ ...RULES, 'all.do': 'redo-ifchange bad slow 1.queued 2.queued' })
  assert.equal((await build.run(['redo', '-j2'])).status, 1)
  assert.deepEqual([build.read('slow'), build.has('started')], ['done\n', false])
  assert.equal((await build.run(['redo', '-j2', '-k'])).status, 1)
  assert.deepEqual([build.has('1.queued'), build.has('2.queued')], [true, true])
})

const BRANCHES = {
  ...RULES,
  'left.do': 'redo-ifchange bad',
  'right.do': 'sleep 0.1; redo-ifchange slow 1.queued 2.queued || exit 0; cat 1.queued 2.queued',
}

test('nor does one in another branch, whose script is neither blamed nor believed', async () => {
  const build = new Build(BRANCHES)
  const { status, stderr } = await build.run(['redo', '-j2', 'left', 'right'])
  assert.deepEqual([status, build.has('started')], [1, false])
  assert.deepEqual(stderr.match(/\S+(?= failed)/g), ['bad.do', 'left.do'])
  await build.update('right')
  assert.equal(build.read('right'), '1\n2\n')
})

test('a failure that a script forgives stops nothing else, and what it dropped can be asked for again', async () => {
  const other = new Build({ ...BRANCHES, 'left.do': 'redo-ifchange bad || true' })
  const again = new Build({ ...BRANCHES, 'all.do': 'redo-ifchange left right || redo-ifchange right' })
  await Promise.all([
    other.ok(['timeout', '30', 'redo', '-j2', 'left', 'right']),
    again.ok(['timeout', '30', 'redo', '-j2']),
  ])
  assert.deepEqual([other.read('right'), again.read('right')], ['1\n2\n', '1\n2\n'])
})
