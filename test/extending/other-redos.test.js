import assert from 'node:assert/strict'
import { test } from 'node:test'
import { ENV, Project, ROOT } from '../helpers/project.js'
import { CONFIG, Site } from '../helpers/site.js'

/** The least that any redo does: run TARGET.do. */
const other = new Project({
  redo: '#!/bin/sh\ntarget=${1:-all}\nREDO=$0 REDO_BASE=/ REDO_LOG=1 exec sh -e "$target.do" "$target" "$target" "$target.tmp"\n',
  'redo-ifchange': '#!/bin/sh\necho "the other redo was called" >&2; exit 1\n',
})
const env = { PATH: `${other.dir}:${ENV.PATH}` }

test("another redo hands over through init's do files, and nested calls still reach ours", async () => {
  const site = new Site()
  await site.ok(['redopress', 'init'])
  site.write({ 'dofiles/default.notes.html.do': 'redo-ifchange "$2.converted"; cat "$2.converted"' })
  const ours = site.copy()
  await ours.ok(['redopress', 'redo', 'deploy'], { env })
  assert.match(ours.read('public/notes/hello.html'), /^title: "Hello"/m)
  for (const command of [['redo', 'deploy'], ['redo']]) {
    site.write({ public: null })
    assert.equal((await site.ok(command, { env })).stdout, '')
    assert.deepEqual(site.contents('public'), ours.contents('public'))
  }
})

test("lines that are added to init's do files run once, around the built-in step, under either redo", async () => {
  const site = new Site()
  await site.ok(['redopress', 'init'])
  const live = new Project()
  const step = /^#+ A step after a deploy\n[^]*?^```\w*\n([^]*?)^```/m.exec(
    new Project({}, ROOT).read('docs/publishing.md'),
  )[1]
  site.write({
    'site.yaml': `${site.read('site.yaml')}deploy: ${live.dir}\n`,
    'all.do': `echo before >>log\n${site.read('all.do')}echo built >>log\n`,
    'deploy.do': `${site.read('deploy.do')}echo to stdout\ngrep -ho 'Round [0-9]' '${live.dir}/posts/a.html' | uniq >>log\n${step}`,
  })
  for (const [round, options] of [{}, { env }].entries()) {
    site.write({ log: null, 'content/a.md': `Round ${round}` })
    await site.ok(['redo', 'deploy'], options)
    assert.equal(site.read('log'), `before\nbuilt\nRound ${round}\n`)
  }
  assert.equal(site.read('deploys.log').split('\n').length, 3)
  assert.equal(site.has('deploy'), false)

  site.write({ log: null, 'content/a.md': '---\ndate: never\n---\n' })
  assert.match(await site.failure(), /^content\/a\.md:2: /m)
  assert.equal(site.read('log'), 'before\n')
})

test("the first release's hand-over takes lines above it, and hides the site's own rule no more than ours", async () => {
  const old = 'PATH=$PATH:$PWD/node_modules/.bin exec redopress redo deploy >&2\n'
  const site = new Site({
    'site.yaml': CONFIG,
    'deploy.do': `echo above >>log\n${old}echo below >>log\n`,
    'dofiles/deploy.do': 'echo own >>log',
  })
  assert.match(
    (await site.ok(['redo', 'deploy'])).stderr,
    /^deploy\.do:2: warning: .* never run; remove the word "exec"/,
  )
  assert.equal(site.read('log'), 'above\nown\n')
  site.write({ 'dofiles/deploy.do': 'redo deploy' })
  assert.match(await site.failure(), /cycle: deploy -> deploy/)
})
