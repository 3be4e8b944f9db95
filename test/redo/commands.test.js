import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { ROOT } from '../helpers/project.js'
import { Build } from './support.js'

const { bin, version } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'))
const FILES = {
  'all.do': 'redo-ifchange d/a.o d/b.o; redo; redo-ifchange',
  'default.o.do': 'redo-ifchange $2.c; cat $2.c',
  'd/a.c': 'a',
  'd/b.c': 'b',
}

test('every command has --help, and --version', async () => {
  const build = new Build()
  for (const command of Object.keys(bin)) {
    assert.match((await build.ok([command, '--help'])).stdout, new RegExp(`^usage: ${command} `))
  }
  assert.deepEqual(await build.lines(['redo', '--version']), [version])
  assert.deepEqual(build.files(), [])
})

test('a wrong call exits with 2, and a target with no rule with 1', async () => {
  const build = new Build()
  const calls = [
    [2, /--wrong/, 'redo', '--wrong'],
    [2, /not a number of jobs/, 'redo', '-j0'],
    [2, /empty/, 'redo', ''],
    [2, /inside a do file/, 'redo-always'],
    [1, /no rule to make x/, 'redo', 'x'],
  ]
  for (const [expected, message, ...command] of calls) {
    const { status, stderr } = await build.run(command)
    assert.equal(status, expected)
    assert.match(stderr, message)
  }
})

test('with no target the top level builds all, and a nested call nothing', async () => {
  assert.deepEqual(await new Build(FILES).update(), ['all', 'd/a.o', 'd/b.o'])
})

test('redo-targets, redo-sources, redo-ood, redo-dot and why describe the build', async () => {
  const build = new Build(FILES)
  await build.update()
  assert.deepEqual(await build.lines(['redo-targets'], { cwd: 'd' }), ['../all', 'a.o', 'b.o'])
  assert.deepEqual(await build.lines(['redo-sources']), ['all.do', 'd/a.c', 'd/b.c', 'default.o.do'])
  assert.deepEqual(await build.lines(['redo-ood']), [])
  const arrows = (await build.lines(['redo-dot', 'd/a.o'])).filter((line) => line.includes('->'))
  assert.deepEqual(arrows, ['  "d/a.c" -> "d/a.o"', '  "default.o.do" -> "d/a.o"'])

  build.write({ 'd/a.c': 'new' })
  const chain = ['  d/a.c changed', '  -> d/a.o', '  -> all']
  assert.deepEqual(await build.lines(['redo-ood']), ['all', 'd/a.o'])
  assert.deepEqual(await build.lines(['redopress', 'why', 'all']), ['all may be rebuilt by the next run:', ...chain])
  assert.deepEqual(await build.update(), ['all', 'd/a.o'])
  assert.deepEqual(await build.lines(['redopress', 'why', 'all']), [
    'all is up to date. Why it was last built:',
    ...chain,
  ])
})

test('why does not blame a change that came after the target was built', async () => {
  // The state is appended to if it is large, and otherwise compacted.
  for (const count of [0, 3000]) {
    const build = new Build({
      'top.do': 'redo-ifchange middle; cat middle',
      'middle.do': 'redo-ifchange used unused; cat used',
      'large.do.ts': `export default (job) => job.ifcreate(Array.from({ length: ${count} }, (_, i) => 'absent' + i))`,
      used: '1',
      unused: '1',
    })
    const firstCause = async (change) => {
      build.write(change)
      await build.update('top', 'large')
      return (await build.lines(['redopress', 'why', 'top']))[1]
    }
    await firstCause({})
    assert.equal(await firstCause({ used: '2' }), '  used changed')
    assert.equal(await firstCause({ unused: '2' }), '  middle: it changed, and has been built again since')
  }
})

test('redo-whichdo lists the search up to the rule that is found', async () => {
  const build = new Build(FILES)
  assert.deepEqual(await build.lines(['redo-whichdo', 'a.o'], { cwd: 'd' }), [
    'a.o.do',
    'default.o.do',
    'default.do',
    '../default.o.do',
  ])
  assert.equal((await build.run(['redo-whichdo', 'a.unknown'])).status, 1)
})
