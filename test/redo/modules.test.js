import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Build } from './support.js'

const rule = (body, head = '') =>
  `import { BuildError, formatTable, type Job } from 'redopress'\n${head}\nexport default async function (job: Job) {\n  ${body}\n}\n`

test('a .do.ts file wins over a .do file, runs in the engine, and reruns when a module that it imports changes', async () => {
  const build = new Build({
    'd/default.txt.do': 'echo shell',
    'd/default.txt.do.ts': rule(
      'return [job.target, job.base, process.pid, word, (await import("./late.cjs")).default].join()',
      "import { word } from '../lib/word.js'",
    ),
    'd/late.cjs': 'module.exports = require("./data.json")',
    'd/data.json': '"late"',
    'lib/word.ts': 'export { word } from "./deep"',
    'lib/deep.ts': 'enum Words { One = "one" }\nexport const word: string = Words.One',
  })
  const { child, done } = build.start(['redo', 'd/x.txt'])
  assert.equal((await done).stderr, '')
  assert.equal(build.read('d/x.txt'), `x.txt,x,${child.pid},one,late`)
  assert.deepEqual(await build.update('d/x.txt'), [])
  for (const [file, text, result] of [
    ['lib/deep.ts', 'export const word = "two"', /two,late$/],
    ['d/data.json', '"later"', /two,later$/],
  ]) {
    build.write({ [file]: text })
    await build.update('d/x.txt')
    assert.match(build.read('d/x.txt'), result)
  }
})

test('a job depends on one value, a listing, a presence, a variable or a time', async () => {
  const build = new Build({
    source: '{"a": 1, "b": 1}',
    'table.do.ts': rule('return formatTable(JSON.parse(await job.read("source")))'),
    'default.value.do.ts': rule('return String(await job.value("table", job.base))'),
    'list.do.ts': rule('return job.list("folder").map((entry) => entry.name + ":" + entry.type).join()'),
    'exists.do.ts': rule('return String(job.exists("flag"))'),
    'env.do.ts': rule('return job.env("FLAVOUR") ?? "none"'),
    'time.do.ts': rule('return String(job.reached(5000))'),
    'all.do': 'redo-ifchange a.value b.value list exists env time',
  })
  const update = async (env) =>
    (await build.ok(['redo', '-d'], { env: { SOURCE_DATE_EPOCH: '1', ...env } })).stderr
      .match(/(?<=^redo: run )\S+/gm)
      .slice(1)
      .sort()
  await update()
  assert.deepEqual(await update(), [])
  build.write({ source: '{"a": 1, "b": 2}', 'folder/x': '1', 'folder/y/z': '', flag: '1' })
  assert.deepEqual(await update(), ['b.value', 'exists', 'list', 'table'])
  build.write({ 'folder/x': '2', flag: '2' })
  assert.deepEqual(await update({ FLAVOUR: 'mint', SOURCE_DATE_EPOCH: '5' }), ['env', 'time'])
  assert.deepEqual(
    ['b.value', 'list', 'exists', 'env', 'time'].map((name) => build.read(name)),
    ['2', 'x:file,y:folder', 'true', 'mint', 'true'],
  )
})

test('a job may return bytes, write job.temp, copy a file or extend its last result', async () => {
  const build = new Build({
    'bytes.do.ts': rule('return (await job.readBytes("shell")).reverse()'),
    'shell.do': 'printf abc',
    'temp.do.ts': rule('writeFileSync(job.temp, "temp")', "import { writeFileSync } from 'node:fs'"),
    'copy.do.ts': rule('await job.copy("shell")'),
    'count.do.ts': rule('job.always(); job.warn("counting"); return (job.previous() ?? "") + "."'),
  })
  await build.update('bytes', 'temp', 'copy', 'count')
  assert.equal((await build.ok(['redo-ifchange', 'count'])).stderr, 'counting\n')
  assert.deepEqual(
    ['bytes', 'temp', 'copy', 'count'].map((name) => build.read(name)),
    ['cba', 'temp', 'abc', '..'],
  )
})

test('errors give the file and line of the TypeScript', async () => {
  const build = new Build({
    'thrown.do.ts': rule('throw new Error("boom")', 'interface Gap {\n  a: 1\n}'),
    'deep.do.ts': rule('fail()', "import { fail } from './lib.ts'"),
    'lib.ts': 'type A = 1\n\nexport const fail = (): A => (undefined as any).x',
    'syntax.do.ts': rule('const = 1'),
    'missing.do.ts': rule('return x', "import { x } from './nowhere.ts'"),
    'unexported.do.ts': rule('return nothing', "\nimport { nothing } from 'redopress'"),
    'own.do.ts': rule('throw new BuildError({ file: "data.csv", line: 7, message: "bad row; mend it" })'),
    'number.do.ts': rule('return 1'),
    'empty.do.ts': '',
    'hasty.do.ts': rule('job.ifchange("slow")'),
    'slow.do.ts': rule('await new Promise((resume) => setTimeout(resume, 50))'),
    'direct.do.ts': rule(
      'writeFileSync(job.folder + "/" + job.target, "x")',
      "import { writeFileSync } from 'node:fs'",
    ),
  })
  const expected = {
    thrown: /^thrown\.do\.ts:6: boom$/,
    deep: /^lib\.ts:3: Cannot read/,
    syntax: /^syntax\.do\.ts:4: /,
    missing: /^missing\.do\.ts:2: .*nowhere\.ts/,
    unexported: /^unexported\.do\.ts:3: .*'nothing'/,
    own: /^data\.csv:7: bad row; mend it$/,
    number: /^number\.do\.ts:1: it returned neither/,
    empty: /^empty\.do\.ts:1: it exports no function/,
    hasty: /^hasty\.do\.ts:1: it returned while slow was being built; await/,
    direct: /^direct\.do\.ts:1: it wrote direct directly/,
  }
  const { status, stderr } = await build.run(['redo', '-k', ...Object.keys(expected)])
  const lines = stderr.trimEnd().split('\n')
  assert.deepEqual([status, lines.length], [1, Object.keys(expected).length], stderr)
  Object.values(expected).forEach((pattern, i) => assert.match(lines[i], pattern))
})

test('a promise that never settles is reported, also after a script has run', async () => {
  const build = new Build({ 'shell.do': 'echo x', 'stuck.do.ts': rule('await new Promise(() => {})') })
  for (const targets of [['stuck'], ['shell', 'stuck']]) {
    const { status, stderr } = await build.run(['timeout', '20', 'redo', ...targets])
    assert.equal(status, 1)
    assert.match(stderr, /waits for a promise/)
  }
})

test('a timer that a job leaves behind does not keep redo running', async () => {
  await new Build({ 'x.do.ts': rule('setInterval(() => {}, 1000); return "x"') }).ok(['timeout', '20', 'redo', 'x'])
})

test("TypeScript is compiled where require() cannot load an ES module, as on Node 22's thread for hooks", async () => {
  const build = new Build({ 'x.do.ts': rule('return "x" as string') })
  // Later versions run hooks in the main thread, where it can.
  const NODE_OPTIONS = parseInt(process.versions.node) < 26 ? '--no-experimental-require-module' : ''
  await build.ok(['redo', 'x'], { env: { NODE_OPTIONS } })
  assert.equal(build.read('x'), 'x')
})
