import assert from 'node:assert/strict'
import { cpSync, rmSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { jobsIn, temporaryFolder, until } from '../helpers/project.js'
import { awaitFile, Build } from './support.js'

const CHAIN = {
  source: 'one\n',
  'length.do': 'redo-ifchange source; wc -c <source',
  'top.do': 'redo-ifchange length; cat length',
}

test('change means other bytes', async () => {
  const build = new Build(CHAIN)
  await build.update('top')
  await build.ok(['touch', 'source', 'length', 'top.do'])
  assert.deepEqual(await build.update('top'), [])
  const copy = new Build({}, temporaryFolder())
  cpSync(build.dir, copy.dir, { recursive: true })
  assert.deepEqual(await copy.update('top'), [])
  await build.ok(['sh', '-c', 'cp -p source old; echo two >source; touch -r old source'])
  assert.deepEqual(
    await build.update('top'),
    ['length'],
    'the same size and mtime hide nothing, and the same result stops the rebuild',
  )
  assert.deepEqual(jobsIn((await build.ok(['redo', '-d', 'top'])).stderr), ['top'], 'redo forces only what it is given')
})

test('two targets that share a changed input are both rebuilt, one run after the other', async () => {
  const build = new Build({ source: '1', 'default.x.do': 'redo-ifchange source; cat source' })
  await build.update('a.x', 'b.x')
  build.write({ source: '2' })
  assert.deepEqual([await build.update('a.x'), await build.update('b.x')], [['a.x'], ['b.x']])
})

test('each build replaces the dependencies, so a dropped one may be deleted', async () => {
  const build = new Build({ list: 'a', a: '1', b: '2', 'x.do': 'redo-ifchange list $(cat list); cat $(cat list)' })
  await build.update('x')
  build.write({ list: 'b', a: null })
  assert.deepEqual(await build.update('x'), ['x'])
  build.write({ a: '3' })
  assert.deepEqual(await build.update('x'), [])
})

test('redo-ifcreate, redo-always and redo-stamp', async () => {
  const build = new Build({
    'maybe.do': '[ -e local ] || redo-ifcreate local; echo $$',
    'wrong.do': 'redo-ifcreate wrong.do',
    version: '1',
    'stamped.do': 'redo-always; echo $$; redo-stamp <version',
    'default.user.do': 'redo-ifchange stamped; echo $$',
  })
  const update = () => build.update('maybe', 'a.user', 'b.user')
  await update()
  assert.deepEqual(await update(), ['stamped'])
  build.write({ version: '2', local: '' })
  assert.deepEqual(await update(), ['a.user', 'b.user', 'maybe', 'stamped'])
  assert.match((await build.run(['redo', 'wrong'])).stderr, /wrong\.do already exists/)
})

for (const [order, script] of [
  ['before', 'redo-ifchange source; cat source; WAIT'],
  ['after', 'cat source; WAIT; redo-ifchange source'],
]) {
  test(`a source edited while its job runs is out of date, when declared ${order} it is read`, async () => {
    const build = new Build({
      source: '0',
      'x.do': script.replace('WAIT', `sleep 0.02; : >read; ${awaitFile('edited')}; rm read edited`),
    })
    for (const next of ['1', '2', '3']) {
      const { done } = build.start(['redo-ifchange', 'x'])
      await until(() => build.has('read'))
      build.write({ source: next, edited: '' })
      await done
    }
    build.write({ edited: '' })
    await build.update('x')
    assert.equal(build.read('x'), '3')
    assert.deepEqual(await build.update('x'), [])
  })
}

test('a script that rewrites its own input with the same bytes settles', async () => {
  const build = new Build({ other: '1', 'x.do': 'sleep 0.02; echo same >list; redo-ifchange list other; cat list' })
  await build.update('x')
  await build.update('x')
  assert.deepEqual(await build.update('x'), [])
  build.write({ other: '2' })
  assert.deepEqual([await build.update('x'), await build.update('x')], [['x'], []])
})

test('a file that redo did not make is a source, and a hand edit is kept until it is deleted', async () => {
  const build = new Build({ ...CHAIN, mine: 'mine', 'mine.do': 'echo theirs' })
  await build.ok(['redo', 'mine', 'top'])
  assert.equal(build.read('mine'), 'mine')
  build.write({ length: 'edited', source: 'longer\n' })
  for (const command of [
    ['redo-ifchange', 'top'],
    ['redo', 'length'],
  ]) {
    assert.match((await build.ok(command)).stderr, /length - you modified it/)
  }
  assert.equal(build.read('top'), 'edited')
  build.write({ length: null })
  await build.update('top')
  assert.equal(build.read('top').trim(), '7')
})

test('a link changes when it or its referent does', async () => {
  const build = new Build({ a: '1', b: '1', 'x.do': 'redo-ifchange link made; echo $$', 'made.do': 'ln -s a $3' })
  symlinkSync('a', build.path('link'))
  await build.update('x')
  assert.deepEqual(await build.update('x'), [])
  rmSync(build.path('link'))
  symlinkSync('b', build.path('link'))
  assert.deepEqual(await build.update('x'), ['x'])
  build.write({ b: '2' })
  assert.deepEqual(await build.update('x'), ['x'])
  build.write({ a: '2' })
  assert.deepEqual(await build.update('x'), ['made', 'x'])
})

test('a cycle is printed, under -j too, and can be turned around', async () => {
  const build = new Build({ 'a.do': 'redo-ifchange b', 'b.do': 'redo-ifchange c', 'c.do': 'redo-ifchange a' })
  for (const args of [['a'], ['-j4', 'a', 'b', 'c']]) {
    const { status, stderr } = await build.run(['redo', ...args])
    assert.equal(status, 1)
    assert.match(stderr, /cycle: (\w) -> \w -> \w -> \1;/)
  }
  build.write({ 'c.do': 'echo c' })
  await build.update('a')
  build.write({ 'a.do': 'echo a', 'c.do': 'redo-ifchange a' })
  assert.deepEqual(await build.update('-j4', 'c', 'b', 'a'), ['a', 'b', 'c'])
})
