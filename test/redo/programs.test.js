import assert from 'node:assert/strict'
import { chmodSync } from 'node:fs'
import { test } from 'node:test'
import { until } from '../helpers/project.js'
import { Build } from './support.js'

const rule = (body) => `export default async function (job) {\n  ${body}\n}\n`

test('job.run gives the output of a program, and depends on it and on what it asks for', async () => {
  const build = new Build({
    'd/out.do.ts': rule('return job.run("./tool", ["a b", "$HOME;*"], { input: "é\\n", folder: "sub" })'),
    'd/tool':
      '#!/bin/sh -e\nredo-ifchange made\nredo-ifcreate later\nprintf "%s\\n" "$@"\ncat - made\necho remark >&2\n',
    'd/sub/made.do': 'redo-ifchange source; cat source',
    'd/sub/source': 'one\n',
  })
  assert.match((await build.ok(['redo', 'd/out'])).stderr, /^remark$/m)
  assert.equal(build.read('d/out'), 'a b\n$HOME;*\né\none\n')
  assert.deepEqual(await build.update('d/out'), [])
  build.write({ 'd/sub/source': 'two\n' })
  assert.deepEqual(await build.update('d/out'), ['d/out', 'd/sub/made'])
  assert.match(build.read('d/out'), /two\n$/)
  build.write({ 'd/sub/later': '' })
  assert.match((await build.run(['redo-ifchange', 'd/out'])).stderr, /later already exists/)
  build.write({ 'd/tool': '#!/bin/sh\ncat' })
  await build.update('d/out')
  assert.equal(build.read('d/out'), 'é\n')
  assert.deepEqual(build.files('.redopress/tmp'), [])
})

test('programs take slots, and give them up while they wait', async () => {
  const build = new Build({
    'all.do.ts': rule('await Promise.all([1, 2, 3, 4].map((n) => job.run("redo-ifchange", [n + ".x"])))'),
    'default.x.do.ts': rule('return job.run("sh", ["-ec", "mkdir busy; sleep 0.03; rmdir busy; echo $REDO_TARGET"])'),
  })
  await build.ok(['timeout', '30', 'redo'])
  assert.equal(build.read('3.x'), '3.x\n')
})

test('a program that fails, or cannot start, is an error that says why', async () => {
  const cases = {
    failed: ['await job.run("sh", ["-c", "echo no ink >&2; exit 3"])', /sh failed \(exit 3\):\nno ink$/],
    missing: ['await job.run("no-such-program")', /no-such-program was not found; install it/],
    locked: ['await job.run("./plain")', /cannot be run; use "chmod \+x \.\/plain"/],
    foreign: ['await job.run("./odd")', /correct its #! line/],
    lost: ['await job.run("true", [], { folder: "nowhere" })', /cannot run in nowhere/],
    joined: ['await job.run("echo", "a b")', /needs its arguments as a list/],
    long: ['await job.run("echo", ["x".repeat(9e6)])', /pass long text on stdin/],
    hasty: ['job.run("sleep", ["0.2"])', /await job\.run/],
    circle: ['await job.run("redo-ifchange", ["circle"])', /redo-ifchange failed \(exit 1\)/],
  }
  const build = new Build({
    ...Object.fromEntries(Object.entries(cases).map(([name, [body]]) => [`${name}.do.ts`, rule(body)])),
    plain: '#!/bin/sh\n',
    odd: '#!/no/such/shell\n',
  })
  chmodSync(build.path('plain'), 0o644)
  const { status, stderr } = await build.run(['redo', '-k', ...Object.keys(cases)])
  assert.equal(status, 1)
  assert.match(stderr, /dependency cycle: circle -> circle/)
  const errors = stderr.trimEnd().split(/\n(?=\w+\.do\.ts:1: )/)
  for (const [name, [, pattern]] of Object.entries(cases)) {
    assert.match(errors.find((error) => error.startsWith(`${name}.do.ts:1: `)) ?? stderr, pattern)
  }
})

test('Ctrl-C ends a program', async () => {
  const build = new Build({ 'x.do.ts': rule('await job.run("sh", ["-c", "echo $$ >p; mv p pid; exec sleep 60"])') })
  const { child, done } = build.start(['redo', 'x'])
  await until(() => build.has('pid'))
  child.kill('SIGINT')
  assert.equal((await done).signal, 'SIGINT')
  assert.doesNotMatch((await build.run(['ps', '-o', 'state=', '-p', build.read('pid').trim()])).stdout, /[RS]/)
})
