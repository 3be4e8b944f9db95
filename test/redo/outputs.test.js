import assert from 'node:assert/strict'
import { statSync } from 'node:fs'
import { test } from 'node:test'
import { Build } from './support.js'

const temporaries = (build) => build.files().filter((name) => /\.tmp|\/tmp\//.test(name))

test('stdout, $3, an empty $3 and a folder each become the target, with the mode of the umask', async () => {
  const build = new Build({
    'printed.do': 'echo a',
    'written.do': 'echo b >$3',
    'empty.do': ': >$3',
    'folder.do': 'mkdir $3; echo $$ >$3/$$',
    'made.do': 'mkdir -p $1',
  })
  await build.ok(['sh', '-c', 'umask 027; redo printed written empty folder made; redo folder'])
  assert.deepEqual(
    ['printed', 'written', 'empty'].map((name) => [build.read(name), statSync(build.path(name)).mode & 0o777]),
    [
      ['a\n', 0o640],
      ['b\n', 0o640],
      ['', 0o640],
    ],
  )
  assert.equal(build.files('folder').length, 1)
  assert.deepEqual(await build.update('printed', 'written', 'empty', 'folder', 'made'), [])
  assert.deepEqual(temporaries(build), [])
})

test('writing both, or $1 itself, is an error that says so', async () => {
  const build = new Build({ 'both.do': 'echo a; echo b >$3', 'direct.do': 'echo a >$1' })
  const { status, stderr } = await build.run(['redo', '-k', 'both', 'direct'])
  assert.equal(status, 1)
  assert.match(stderr, /both\.do wrote both \$3 and stdout/)
  assert.match(stderr, /direct\.do wrote \$1 directly/)
  assert.ok(!build.has('both'))
  build.write({ 'direct.do': 'echo mended' })
  await build.update('direct')
  assert.equal(build.read('direct'), 'mended\n')
})

test('with no output the old target goes, and its dependents follow each rerun', async () => {
  const build = new Build({ 'quiet.do': 'echo a', 'user.do': 'redo-ifchange quiet; echo same', source: '1' })
  await build.update('user')
  build.write({ 'quiet.do': 'redo-ifchange source' })
  await build.update('user')
  assert.ok(!build.has('quiet'))
  assert.deepEqual(await build.update('user'), [])
  build.write({ source: '2' })
  assert.deepEqual(await build.update('user'), ['quiet', 'user'])
})

test('a failure keeps the old target, leaves no temporary file, and is tried again', async () => {
  const build = new Build({ 'x.do': 'echo $$ >$3; [ ! -e broken ]' })
  await build.update('x')
  const old = build.read('x')
  build.write({ broken: '' })
  const { status, stderr } = await build.run(['redo', 'x'])
  assert.deepEqual([status, build.read('x'), temporaries(build)], [1, old, []])
  assert.match(stderr, /x\.do failed \(exit 1\)/)
  build.write({ broken: null })
  assert.deepEqual(await build.update('x'), ['x'])
})

test('output arrives when the script makes or removes its folder, or the state', async () => {
  const build = new Build({
    'default.new.do': 'mkdir new; echo a',
    'default.gone.do': 'echo b; rm -r gone',
    'gone/keep': '',
    'clean.do': 'rm -r .redopress',
    'last.do': 'echo c',
  })
  await build.ok(['redo', 'new/x.new', 'gone/x.gone', 'clean', 'last'])
  assert.deepEqual(
    ['new/x.new', 'gone/x.gone', 'last'].map((name) => build.read(name)),
    ['a\n', 'b\n', 'c\n'],
  )
})

test('a failure stops the run, unless -k is given or a script catches it', async () => {
  const build = new Build({
    'bad.do': '[ -e mended ]; echo good',
    'default.ok.do': 'echo ok',
    'catcher.do': 'redo-ifchange bad && cat bad || echo caught',
  })
  assert.equal((await build.run(['redo', 'bad', '1.ok'])).status, 1)
  assert.equal((await build.run(['redo', '-k', 'bad', '2.ok'])).status, 1)
  assert.deepEqual([build.has('1.ok'), build.has('2.ok')], [false, true])
  await build.update('catcher')
  assert.equal(build.read('catcher'), 'caught\n')
  build.write({ mended: '' })
  await build.update('catcher')
  assert.equal(build.read('catcher'), 'good\n')
})
