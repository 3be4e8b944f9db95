// A site large enough to start the second thread, built with it and with one that dies.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { test } from 'node:test'
import { Project, ROOT } from '../helpers/project.js'
import { CONFIG, post, siteWith } from '../helpers/site.js'

/** A copy of the package whose thread for the disk ends abruptly at its third message. The other notes its answers. */
function packageWithDyingThreads() {
  const copy = new Project()
  for (const name of ['dist', 'themes', 'package.json']) cpSync(`${ROOT}/${name}`, copy.path(name), { recursive: true })
  symlinkSync(`${ROOT}/node_modules`, copy.path('node_modules'))
  const note = (name) => `require('node:fs').appendFileSync(${JSON.stringify(copy.path(name))}, '.')`
  const count = `if (++seen === 3) { ${note('died')}; process.exit(1) } else if (seen > 3) ${note('lived')}`
  const fault = `let seen = 0\nconst thread = require('node:worker_threads')\nif (thread.workerData === 'disk') thread.parentPort.on('message', () => { ${count} })\n`
  const spy = `const post = thread.parentPort.postMessage.bind(thread.parentPort)
    thread.parentPort.postMessage = (answer) => {
      const gives = (text) => answer?.some((outcome) => outcome?.value?.includes(text))
      if (gives('<h2')) ${note('converted')}
      if (gives('<rss')) ${note('fed')}
      post(answer)
    }`
  copy.write({ 'dist/thread.cjs': `{ ${fault}${spy} }\n${copy.read('dist/thread.cjs')}` })
  return copy
}

test('a large site is the same whether its thread lives or dies, and damage to it is still noticed', async () => {
  const files = Array.from({ length: 3150 }, (_, i) => [
    `content/${i % 9}/post-${i}.md`,
    post({ tags: [`t${i % 7}`], body: `## Post *${i}*` }),
  ])
  const site = await siteWith(Object.fromEntries(files))
  const [other, dying] = [site.copy(), packageWithDyingThreads()]
  await Promise.all([site.ok(['redo']), other.ok(['node', dying.path('dist/bin/redo.cjs')])])
  assert.deepEqual([dying.read('died'), dying.has('lived')], ['.', false], 'the thread did not die, once and for good')
  if (availableParallelism() > 1) assert.ok(dying.has('converted') && dying.has('fed'), 'no other thread computed')
  const whole = site.contents('public')
  assert.deepEqual(other.contents('public'), whole)

  assert.ok(
    statSync(site.path('.redopress/state')).size > 5 << 20,
    'the state is too small for a second thread to check it',
  )
  site.write({
    'public/t0/post-0.html': null,
    'public/t6/post-3149.html': 'scribble',
    'build/1/post-1.md.converted': null,
    'content/2/post-2.md': post({ tags: ['t2'] }),
  })
  const { pages } = await site.deploy()
  assert.deepEqual(pages, ['t0/post-0.html', 't2/post-2.html', 't6/post-3149.html'])
  assert.deepEqual(
    [site.read('public/t0/post-0.html'), site.read('public/t6/post-3149.html')],
    [whole['t0/post-0.html'], whole['t6/post-3149.html']],
  )
  assert.match(site.read('build/1/post-1.md.converted'), /<em>1<\/em>/)
  assert.deepEqual((await site.deploy()).jobs, [])
})

test('the folders of a large new output are made ahead, and none is left empty', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}permalink: /p/{slug}/\n`,
    ...Object.fromEntries(Array.from({ length: 510 }, (_, i) => [`content/post-${i}.md`, post()])),
  })
  const folders = () => readdirSync(site.path('public/p')).length
  const fromNothing = (files) => site.write({ public: null, build: null, '.redopress': null, ...files })
  await site.ok(['redo'])
  assert.ok(statSync(site.path('public/p')).mtimeMs <= statSync(site.path('build/.site/routes')).mtimeMs)
  assert.deepEqual([folders(), site.files('public/p').length], [510, 510])

  fromNothing({ 'dofiles/output/default.css.do': 'exit 1' })
  await site.failure()
  assert.deepEqual([site.has('public'), readdirSync(site.path('.redopress/tmp'))], [false, []])

  const onlyOne = "export default (job) => (job.target.endsWith('/post-1/index.html') ? 'kept' : undefined)"
  fromNothing({ 'dofiles/output/default.css.do': null, 'dofiles/output/default.html.do.ts': onlyOne })
  await site.ok(['redo'])
  assert.equal(folders(), 1)
})
