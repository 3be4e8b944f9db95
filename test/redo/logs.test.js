import assert from 'node:assert/strict'
import { test } from 'node:test'
import { until } from '../helpers/project.js'
import { awaitFile, Build } from './support.js'

const NESTED = {
  'all.do': 'echo before >&2; redo-ifchange inner; echo after >&2',
  'inner.do': 'echo inside >&2; echo x',
}
const SHOWN = 'redo  all\nbefore\nredo    inner\ninside\nredo  all (resumed)\nafter\n'
const ESCAPE = '\x1b['

test('the display flags', async () => {
  const shown = async (...flags) => (await new Build(NESTED).ok(['redo', ...flags])).stderr
  assert.equal(await shown(), SHOWN)
  assert.equal(await shown('--no-status', '--no-color', '--pretty', '--details'), SHOWN)
  assert.equal(await shown('--no-pretty'), SHOWN.replace('    ', '  '))
  assert.equal(await shown('--no-details'), 'redo  all\nredo    inner\nredo  all (resumed)\n')
  assert.equal(await shown('--no-log'), SHOWN.replace('redo  all (resumed)\n', ''))
  assert.ok((await shown('--color')).includes(`${ESCAPE}32mredo  all`))
  assert.match(await shown('-x'), /^\+ echo x$/m)
  assert.match(await shown('-v'), /^echo inside >&2; echo x/m)
})

test('parallel logs do not interleave', async () => {
  const build = new Build({
    'a.do': `echo a1 >&2; : >a1; ${awaitFile('b1')}; echo a2 >&2; : >a2`,
    'b.do': `${awaitFile('a1')}; echo b1 >&2; : >b1; ${awaitFile('a2')}; echo b2 >&2`,
  })
  assert.equal((await build.ok(['redo', '-j2', 'a', 'b'])).stderr, 'redo  a\na1\na2\nredo  b\nb1\nb2\n')
})

test("a script's redirection of stderr covers nested builds", async () => {
  for (const flags of [[], ['--no-log']]) {
    const build = new Build({ ...NESTED, 'outer.do': 'redo all 2>captured' })
    assert.equal((await build.ok(['redo', ...flags, 'outer'])).stderr, 'redo  outer\n')
    assert.equal(build.read('captured'), SHOWN)
  }
})

test('a script may write to /dev/stderr by name', async () => {
  const build = new Build({ ...NESTED, 'all.do': 'redo-ifchange inner; echo named >/dev/stderr' })
  assert.match((await build.ok(['redo'])).stderr, /inside\n.*\nnamed\n$/)
})

test('redo-log prints a log again, with -r and -u the nested ones too', async () => {
  const build = new Build(NESTED)
  const log = async (...args) => (await build.ok(['redo-log', ...args])).stdout
  await build.ok(['redo'])
  assert.equal(await log('-r'), SHOWN)
  assert.equal(await log('all'), SHOWN.replace('inside\n', ''))
  await build.ok(['redo'])
  assert.doesNotMatch(await log('-r', 'all'), /inside/)
  assert.match(await log('-ru', 'all'), /inside/)
  assert.match((await build.run(['redo-log', 'other'])).stderr, /other has not been built/)
})

test('redo-log -f follows a build to its end', async () => {
  const build = new Build({ 'x.do': `echo early >&2; ${awaitFile('go')}; echo late >&2` })
  const building = build.start(['redo', 'x'])
  await until(() => building.output.stderr.includes('early'))
  const following = build.start(['redo-log', '-f', 'x'])
  await until(() => following.output.stdout.includes('early'))
  build.write({ go: '' })
  assert.equal((await following.done).stdout, 'redo  x\nearly\nlate\n')
  await building.done
})

test('a terminal gets one line of progress, unless NO_COLOR is set', async () => {
  const inTerminal = (build, env) =>
    build.start(['script', '-qec', 'redo slow', '/dev/null'], { env: { TERM: 'xterm', ...env } })
  const build = new Build({ 'slow.do': awaitFile('go') })
  const { output, done } = inTerminal(build)
  await until(() => output.stdout.includes('1 job  slow'))
  build.write({ go: '' })
  const { stdout } = await done
  assert.equal(stdout.split('\n').length, 2)
  assert.ok(stdout.endsWith(`\r${ESCAPE}K`), 'the line is cleared at the end')
  assert.equal(
    (await inTerminal(new Build({ 'slow.do': 'sleep 0.7' }), { NO_COLOR: '1' }).done).stdout,
    'redo  slow\r\n',
  )
})
