import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { Build } from './support.js'

const SHOW = 'echo "$0|$1|$2|${PWD##*/}"'

test('the most specific rule wins, and a better one takes over when it appears', async () => {
  const build = new Build({ 'p/d/keep': '' })
  const rules = [
    ['default.do', 'default.do|p/d/x.a.b|p/d/x.a.b|'],
    ['p/default.a.b.do', 'default.a.b.do|d/x.a.b|d/x|p'],
    ['p/d/default.do', 'default.do|x.a.b|x.a.b|d'],
    ['p/d/default.b.do', 'default.b.do|x.a.b|x.a|d'],
    ['p/d/default.a.b.do', 'default.a.b.do|x.a.b|x|d'],
    ['p/d/x.a.b.do', 'x.a.b.do|x.a.b|x.a.b|d'],
  ]
  for (const [rule, shown] of rules) {
    build.write({ [rule]: SHOW })
    assert.deepEqual(await build.update('p/d/x.a.b'), ['p/d/x.a.b'])
    assert.ok(build.read('p/d/x.a.b').startsWith(shown), build.read('p/d/x.a.b'))
  }
  build.write({ 'p/d/x.a.b.do': null })
  await build.update('p/d/x.a.b')
  assert.match(build.read('p/d/x.a.b'), /^default\.a\.b\.do/)
})

test('rules are found above the project, and then in REDO_PATH', async () => {
  const build = new Build({
    'default.up.do': 'echo up',
    'shared/default.up.do': 'echo shared',
    'shared/default.lib.do': SHOW,
    'p/keep': '',
  })
  await build.ok(['redo', 'x.up', 'x.lib'], {
    cwd: 'p',
    env: { REDO_PATH: `${build.path('none')}:${build.path('shared')}` },
  })
  assert.equal(build.read('p/x.up'), 'up\n')
  assert.match(build.read('p/x.lib'), /default\.lib\.do\|x\.lib\|x\|p\n/)
})

test('a script runs under sh -e or its #! line, with a fresh $3 and the REDO variables', async () => {
  const build = new Build({
    'strict.do': 'false\necho reached',
    'node.do':
      '#!/usr/bin/env node\nrequire("child_process").execFileSync("redo-ifchange", ["source"]); console.log(process.argv[2])',
    source: '1',
    'd/vars.do':
      '[ ! -e "$3" ]; [ "$(dirname "$3")" = . ]; "$REDO" --version >/dev/null; echo "$REDO_BASE|$REDO_STARTDIR|$REDO_PWD|$REDO_TARGET"',
  })
  assert.equal((await build.run(['redo', '-k', 'strict', 'node', 'd/vars'])).status, 1)
  assert.ok(!build.has('strict'))
  assert.equal(build.read('node'), 'node\n')
  assert.equal(build.read('d/vars'), `${build.dir}|${build.dir}|d|vars\n`)
  build.write({ source: '2' })
  assert.deepEqual(await build.update('node', 'd/vars'), ['node'])
})

test('a dependency counts however it is declared', async () => {
  const ways = {
    cd: 'cd sub; redo-ifchange ../source',
    last: 'echo x >$3; redo-ifchange source',
    pipeline: 'redo-ifchange source | cat',
    xargs: 'echo source | xargs redo-ifchange',
    together: 'for n in 1 2 3 4 5 6 7 8; do redo-ifchange $n.part & done; wait',
    cleared: 'env -i PATH="$PATH" redo-ifchange source',
    ours: 'redopress redo-ifchange source',
  }
  const build = new Build({ source: '1', 'sub/keep': '', 'default.part.do': 'redo-ifchange source; cat source' })
  for (const [name, script] of Object.entries(ways)) build.write({ [`${name}.do`]: script })
  const all = await build.update('-j4', ...Object.keys(ways))
  assert.equal(all.length, 15)
  assert.deepEqual(await build.update(...Object.keys(ways)), [])
  build.write({ source: '2' })
  assert.deepEqual(await build.update(...Object.keys(ways)), all)
})

test('exported variables reach nested scripts', async () => {
  const value = 'it\'s "é"\n$HOME \\'
  const build = new Build({
    value,
    'outer.do': 'export INNER="$(cat value)"; redo inner',
    'inner.do': 'printf %s "$INNER"',
  })
  await build.ok(['redo', 'outer'])
  assert.equal(build.read('inner'), value)
})

test('any file name works', async () => {
  const names = [
    'a b',
    "it's",
    'say "x"',
    '-n',
    '--help',
    '$(touch run)',
    '日本語',
    'עברית',
    'new\nline',
    'back\\slash',
    '*',
    'dir é/-x',
  ]
  const build = new Build({
    ...Object.fromEntries(names.map((name) => [`${name}.in`, name])),
    'default.out.do': 'redo-ifchange "$2.in"; cat "./$2.in" >"$3"',
    '-own.do': 'echo own',
  })
  const command = ['redo-ifchange', '--', '-own', ...names.map((name) => `${name}.out`)]
  await build.ok(command)
  for (const name of names) assert.equal(build.read(`${name}.out`), name)
  assert.equal((await build.ok(command)).stderr, '')
  for (const name of names) build.write({ [`${name}.in`]: 'changed' })
  await build.ok(command)
  for (const name of names) assert.equal(build.read(`${name}.out`), 'changed')
  assert.ok(build.has('-own') && !build.has('run'))
})

test('paths through linked folders name one target', async () => {
  const build = new Build({ 'real/x.do': 'echo x' })
  symlinkSync('real', build.path('alias'))
  assert.deepEqual(await build.update('alias/x', 'real/x', 'real/../alias/./x'), ['real/x'])
})

test('one default.do can delegate to scripts in the source folders', async () => {
  const parts = Array.from({ length: 16 }, (_, i) => `lib${i % 4}/part${i}`)
  const build = new Build({
    'out/default.do':
      'mkdir -p "$(dirname "$1")"; od=../src/$(dirname "$1")/default.${1##*.}.od; redo-ifchange "$od"; . "$od"',
    'src/default.all.od': `set -- ${parts.map((part) => `${part}.o`).join(' ')}; redo-ifchange "$@"; cat "$@"`,
    ...Object.fromEntries(
      parts.flatMap((part) => [
        [`src/${part}.c`, `${part}\n`],
        [`src/${part.slice(0, 4)}/default.o.od`, 'redo-ifchange ../src/${1%.o}.c; cat ../src/${1%.o}.c >$3'],
      ]),
    ),
  })
  await build.update('-j8', 'out/x.all')
  assert.equal(build.read('out/x.all'), `${parts.join('\n')}\n`)
  build.write({ 'src/lib1/part5.c': 'new' })
  assert.deepEqual(await build.update('-j8', 'out/x.all'), ['out/lib1/part5.o', 'out/x.all'])
})
