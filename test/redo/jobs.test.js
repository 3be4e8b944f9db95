import assert from 'node:assert/strict'
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs'
import { test } from 'node:test'
import { Build } from './support.js'

/** Waits until WANT jobs have started, which takes that many slots. */
const MEET = `#!/bin/sh
echo + >>events
until [ "$(grep -c + events)" -ge "$WANT" ]; do sleep 0.02; done
sleep 0.05
echo - >>events
`
const NAMES = ['1', '2', '3', '4', '5', '6']
const TARGETS = NAMES.map((name) => `${name}.meet`).join(' ')
const FILES = {
  meet: MEET,
  'default.meet.do': './meet',
  'all.do': 'redo-ifchange middle',
  'middle.do': `redo-ifchange ${TARGETS}`,
}

async function assertAtOnce(count, files, command, env) {
  const build = files instanceof Build ? files : new Build({ ...FILES, ...files })
  const { stderr } = await build.ok(['timeout', '30', ...command], { env: { WANT: count, ...env } })
  let running = 0
  const levels = build
    .read('events')
    .trim()
    .split('\n')
    .map((event) => (running += event === '+' ? 1 : -1))
  assert.deepEqual([Math.max(...levels), levels.length], [count, 2 * NAMES.length])
  assert.doesNotMatch(stderr, /jobserver/)
}

test('a plain project is serial', () => assertAtOnce(1, {}, ['redo']))

test('-j is the limit, and jobs that wait hold no slot', () => assertAtOnce(3, {}, ['redo', '-j3']))

test('a nested -j sets its own limit', () => assertAtOnce(2, { 'all.do': 'redo -j2 middle' }, ['redo']))

test('make takes its slots from redo', () =>
  assertAtOnce(3, { 'middle.do': 'make -s', Makefile: `all: ${NAMES.join(' ')}\n${NAMES.join(' ')}:\n\t./meet\n` }, [
    'redo',
    '-j',
    '3',
  ]))

test('a make from before 4.2 is told of the jobserver in the spelling that it knows', async () => {
  const build = new Build({ 'flags.do': 'echo "$MAKEFLAGS"' })
  await build.ok(['redo', '-j2', 'flags'])
  assert.match(build.read('flags'), / --jobserver-auth=(\d+,\d+) --jobserver-fds=\1\n/)
})

test('redo takes its slots from make', () => assertAtOnce(3, { Makefile: 'all:\n\t+redo\n' }, ['make', '-j3']))

test('redo, make and redo again share one limit', () =>
  assertAtOnce(3, { 'all.do': 'make -s', Makefile: `all: ${TARGETS}\n%.meet:\n\t+redo-ifchange $@\n` }, [
    'redo',
    '-j3',
  ]))

test('a jobserver that make has closed is ignored, whatever its numbers', async () => {
  await assertAtOnce(1, { Makefile: 'all:\n\tredo\n' }, ['make', '-j3'])
  for (const fds of ['4,5', '6,7']) await assertAtOnce(1, {}, ['redo'], { MAKEFLAGS: `-j3 --jobserver-auth=${fds}` })
})

test('a fifo: jobserver is used, and gets its tokens back', async () => {
  const build = new Build(FILES)
  await build.ok(['mkfifo', 'our tokens'])
  const fd = openSync(build.path('our tokens'), constants.O_RDWR | constants.O_NONBLOCK)
  writeSync(fd, 'ab')
  await assertAtOnce(3, build, ['redo'], { MAKEFLAGS: `-j3 --jobserver-auth=fifo:${build.path('our\\ tokens')}` })
  const left = Buffer.alloc(10)
  assert.deepEqual([...left.toString('latin1', 0, readSync(fd, left))].sort(), ['a', 'b'])
  closeSync(fd)
})

test('--shuffle changes the order', async () => {
  const names = Array.from({ length: 14 }, (_, i) => `${i}.x`)
  const build = new Build({ 'default.x.do': 'echo $1 >>order' })
  await build.ok(['redo', '--shuffle', ...names])
  const order = build.read('order').trim().split('\n')
  assert.notDeepEqual(order, names)
  assert.deepEqual(order.sort(), names.sort())
})
