// The state and large tables grow by appending, and a value keeps its hash while other lines change.
import assert from 'node:assert/strict'
import { linkSync, readFileSync, statSync, truncateSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { test } from 'node:test'
import { Build } from './support.js'

const STATE = '.redopress/state'
const NAMES = Array.from({ length: 400 }, (_, i) => `n${i}`)

/** Large enough that one change is a small part of its state. */
async function largeBuild() {
  const build = new Build({
    ...Object.fromEntries(NAMES.map((name) => [`${name}.in`, name])),
    'default.out.do.ts': 'export default (job) => job.read(`${job.base}.in`)',
    'all.do.ts': `export default (job) => job.ifchange(${JSON.stringify(NAMES.map((name) => `${name}.out`))})`,
  })
  await build.update('all')
  return build
}

const stateOf = (build) => readFileSync(build.path(STATE))
const startsWith = (bytes, start) => bytes.subarray(0, start.length).equals(start)

test('a small change is appended to the state, until that is better written anew', async () => {
  const build = await largeBuild()
  const appended = []
  for (let i = 0; i < 6; i++) {
    const before = stateOf(build)
    build.write({ 'n7.in': `edit ${i}` })
    assert.deepEqual(await build.update('all'), ['all', 'n7.out'])
    appended.push(startsWith(stateOf(build), before))
  }
  assert.ok(appended.includes(true) && appended.includes(false), String(appended))
  assert.deepEqual([await build.update('all'), build.read('n7.out')], [[], 'edit 5'])
})

test('what a dying run had appended counts for nothing, and a linked copy of the state is left alone', async () => {
  const build = await largeBuild()
  build.write({ 'n0.in': 'settle' })
  await build.update('n0.out')
  const before = stateOf(build)
  build.write({ 'n1.in': 'new' })
  await build.update('n1.out')
  assert.ok(startsWith(stateOf(build), before))
  truncateSync(build.path(STATE), statSync(build.path(STATE)).size - 5)
  build.write({ 'n1.out': null })
  assert.deepEqual(await build.update('n1.out', 'n2.out'), ['n1.out'])

  linkSync(build.path(STATE), build.path('copy'))
  const copy = stateOf(build)
  build.write({ 'n2.in': 'new' })
  assert.deepEqual(await build.update('n1.out', 'n2.out'), ['n2.out'])
  assert.deepEqual(readFileSync(build.path('copy')), copy)
})

test('the values of a large table follow each change to it, in runs that read them and in runs that do not', async () => {
  const tableWith = (own) => NAMES.map((name) => `${name}: "${own[name] ?? name.padEnd(40, '.')}"\n`).join('')
  const build = new Build({
    source: tableWith({}),
    'table.do.ts': "export default (job) => job.read('source')",
    'default.value.do.ts': "export default async (job) => String(await job.value('table', job.base))",
  })
  const values = ['n1.value', 'n2.value', 'extra.value']
  const after = async (source, ...targets) => {
    build.write({ source })
    return (await build.update(...targets)).filter((name) => name !== 'table').sort()
  }
  await build.update(...values)
  assert.deepEqual(await after(tableWith({ n1: 'é' }), ...values), ['n1.value'])
  assert.deepEqual(await after(tableWith({ n1: 'é', n2: 'b' }), 'table'), [])
  assert.deepEqual(await after(tableWith({ n2: 'b' }), 'table'), [])
  assert.deepEqual(await after(`${tableWith({ n1: 'é', n2: 'b' })}extra: 1\n`, ...values), ['extra.value', 'n2.value'])
  assert.deepEqual(await after(`${tableWith({ n1: 'é', n2: 'b' })}n1: "last"\n`, ...values), [
    'extra.value',
    'n1.value',
  ])
  assert.deepEqual(
    values.map((name) => build.read(name)),
    ['last', 'b', 'undefined'],
  )
})

test('a folder is listed again once it has changed, however soon after a run', async () => {
  const build = new Build({
    'in/a': '',
    'names.do.ts': "export default (job) => job.list('in').map(({ name }) => name).join()",
  })
  await setTimeout(50)
  await build.update('names')
  assert.deepEqual(await build.update('names'), [])
  build.write({ 'in/a': null, 'in/b': '' })
  assert.deepEqual([await build.update('names'), build.read('names')], [['names'], 'b'])
})

// Never make this file again: it is what a release of format 2 left, with two runs appended.
test('state of format 2 opens whole', async () => {
  const build = new Build()
  await build.ok(['tar', '-xzf', `${import.meta.dirname}/format-2.tar.gz`, '--no-same-owner'])
  assert.deepEqual(await build.update('all'), [])
  build.write({ 'n3.in': 'new' })
  assert.deepEqual(await build.update('all'), ['all', 'n3.out'])
})
