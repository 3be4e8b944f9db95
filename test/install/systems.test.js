// A system that is not Linux and for which no package has a binary, played by a Node that reports another platform.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Project, until } from '../helpers/project.js'
import { builtSite, post, posts, siteWith } from '../helpers/site.js'

const preload = new Project({ 'bsd.cjs': "Object.defineProperty(process, 'platform', { value: 'netbsd' })" })
const ELSEWHERE = { env: { NODE_OPTIONS: `--require ${preload.path('bsd.cjs')}` } }

test('without a binary for the lock or the parser, runs take turns and give the same site', async () => {
  const site = await siteWith({ ...posts('a', 'b', 'c'), 'content/d.md': post({ body: '| a |\n|---|\n| *b* |' }) })
  const runs = await Promise.all([1, 2, 3, 4].map(() => site.ok(['redo', '-d', 'deploy'], ELSEWHERE)))
  assert.equal(runs.filter(({ stderr }) => stderr.includes('run build/a.md.converted')).length, 1)
  await site.assertNotStale()
})

test('without a binary for the lock, a run waits for a living run and not for a killed one', async () => {
  const project = new Project({
    'slow.do': 'touch started; until [ -e go ]; do sleep 0.02; done',
    'quick.do': 'echo made',
  })
  const first = project.start(['redo', 'slow'], ELSEWHERE)
  await until(() => project.has('started'))
  const second = project.start(['redo', 'quick'], ELSEWHERE)
  await until(() => second.output.stderr.includes(`waiting for process ${first.child.pid} (redo slow)`))
  assert.equal(project.has('quick'), false)
  first.child.kill('SIGKILL')
  project.write({ go: '' })
  assert.equal((await second.done).status, 0)
  assert.equal(project.read('quick'), 'made\n')
})

test('a Node with other tables of zones renders the pages again, and keeps those that come out the same', async () => {
  const site = await builtSite(posts('a'))
  preload.write({ 'zones.cjs': "Object.defineProperty(process.versions, 'tz', { value: '2099z' })" })
  const { jobs, written } = await site.deploy({ env: { NODE_OPTIONS: `--require ${preload.path('zones.cjs')}` } })
  assert.deepEqual([jobs.includes('build/a.md.posts.html'), written], [true, []])
})

test("where make's pipe cannot be polled, its tokens are left to other makes", async () => {
  const project = new Project({
    Makefile: 'all:\n\t+redo\n',
    'all.do': 'make -s -f inner.mk',
    'inner.mk': 'all: 1.x 2.x 3.x\n%.x:\n\t+redo-ifchange $@\n',
    'default.x.do': 'echo + >>events; sleep 0.1; echo - >>events; echo $2',
  })
  await project.ok(['make', '-j3'], ELSEWHERE)
  assert.equal(project.read('events'), '+\n-\n'.repeat(3))
})
