import assert from 'node:assert/strict'
import { test } from 'node:test'
import { ENV, Project } from '../helpers/project.js'
import { Site } from '../helpers/site.js'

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

test('a hand-over with more commands in it is an error, not a loop', async () => {
  const site = new Site()
  await site.ok(['redopress', 'init'])
  site.write({ 'deploy.do': `echo starting >&2\n${site.read('deploy.do')}` })
  assert.match(await site.failure(), /cycle: deploy -> deploy/)
})
