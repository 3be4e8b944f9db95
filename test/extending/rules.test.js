import assert from 'node:assert/strict'
import { availableParallelism } from 'node:os'
import { test } from 'node:test'
import { until } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'
import { awaitFile } from '../redo/support.js'

const NEWS = { 'content/n.md': post({ title: 'N', date: '2020-02-01', tags: ['news', 'other'] }) }

test("a theme's rule replaces a stage for one tag, and the site's replaces the theme's", async () => {
  const site = await builtSite({
    ...posts('a'),
    ...NEWS,
    'site.yaml': `${CONFIG}theme: mine\n`,
    'themes/mine/templates/.keep': '',
  })
  const builtin = site.read('public/news/n.html')
  site.write({ 'themes/mine/dofiles/default.news.html.do': 'redo-ifchange "$2.converted"; echo "theme $2"' })
  assert.deepEqual((await site.deploy()).written, ['news/n.html'])
  assert.equal(site.read('public/news/n.html'), 'theme build/n.md\n')
  site.write({
    'dofiles/default.news.html.do.ts':
      'export default async (job) => `site ${await job.value(job.base + ".converted", "title")}`',
  })
  await site.deploy()
  assert.equal(site.read('public/news/n.html'), 'site N')
  site.write({ dofiles: null, 'themes/mine/dofiles': null })
  await site.deploy()
  assert.equal(site.read('public/news/n.html'), builtin)
})

test('a failing rule or filter is named, and leaves public/ as it was', async () => {
  const site = await builtSite({ ...posts('a'), ...NEWS })
  const before = site.stamps('public')
  site.write({
    'dofiles/default.news.html.do': 'echo "no luck" >&2; exit 3',
    'content/bad.mime': 'Title: Bad\nContent-Type: text/x-bad\n\nx',
    'dofiles/text_x-bad.typeconvert': '#!/bin/sh\necho refused >&2; exit 1',
    'content/unrun.mime': 'Title: Unrun\nContent-Type: text/x-unrun\n\nx',
    'dofiles/text_x-unrun.typeconvert': 'cat',
  })
  const stderr = await site.failure()
  assert.match(stderr, /no luck\nredo: build\/n\.md\.news\.html: dofiles\/default\.news\.html\.do failed \(exit 3\)/)
  assert.match(stderr, /^content\/bad\.mime:\d+: dofiles\/text_x-bad\.typeconvert failed \(refused\)/m)
  assert.match(stderr, /^dofiles\/text_x-unrun\.typeconvert:1: it cannot be run; use "chmod/m)
  assert.deepEqual(site.stamps('public'), before)
})

test('a generated post is still generated after the loss of the state', async () => {
  const site = await builtSite({
    ...posts('a'),
    number: '1',
    'content/report.md.do': 'redo-ifchange ../number; echo "Number $(cat ../number)"',
  })
  site.write({ '.redopress': null, build: null, number: '2' })
  await site.deploy()
  assert.match(site.read('public/posts/report.html'), /Number 2/)
})

test('a generated post goes with its do file', async () => {
  const site = await builtSite({ ...posts('a'), 'content/report.md.do': 'echo Generated' })
  site.write({ 'content/report.md.do': null })
  await site.deploy()
  assert.ok(!site.has('public/posts/report.html') && !site.has('content/report.md'))
})

test('a generated post that was edited by hand is kept, with or without the state', async () => {
  const site = await builtSite({ 'content/report.md.do': 'echo Generated' })
  site.write({ 'content/report.md': 'Mine' })
  assert.match((await site.deploy()).stderr, /you modified it/)
  site.write({ '.redopress': null })
  await site.deploy()
  assert.equal(site.read('content/report.md'), 'Mine')
  assert.match(site.read('public/posts/report.html'), /Mine/)
})

test('an altered or unrecorded file in a generated folder is rebuilt', async () => {
  const site = await builtSite(posts('a', 'b'))
  const right = site.contents('public')
  for (const damage of [
    { 'public/posts/a.html': 'altered', 'build/b.md.converted': 'altered' },
    { '.redopress': null, 'build/a.md.augmented': 'left over' },
  ]) {
    site.write(damage)
    assert.doesNotMatch((await site.deploy()).stderr, /modified/)
    assert.deepEqual(site.contents('public'), right)
  }
})

test("a site's own targets build from any folder, and from another project's script", async () => {
  const site = await siteWith({
    ...posts('a'),
    'dofiles/count.do': 'redo-ifchange build/a.md.converted; wc -l <build/a.md.converted',
  })
  await site.ok(['redo', 'count'], { cwd: 'content' })
  assert.ok(Number(site.read('count')) > 0)
  const outer = await siteWith({ 'site.yaml': null, 'all.do': `cd '${site.dir}'; redo-ifchange deploy` })
  await outer.ok(['redo'])
  assert.ok(site.has('public/posts/a.html'))
})

test("after kill -9 in a site's rule, the next run gives the right site", async () => {
  const site = await builtSite({ ...posts('a'), ...NEWS })
  const before = site.contents('public')
  site.write({ ...posts('a', 'b'), 'dofiles/default.news.html.do': `echo page >$3; : >started; ${awaitFile('go')}` })
  const { child, done } = site.start(['redo', 'deploy'], { detached: true })
  await until(() => site.has('started'))
  process.kill(-child.pid, 'SIGKILL')
  await done
  assert.deepEqual(site.contents('public'), before)
  site.write({ go: '' })
  await site.deploy()
  assert.deepEqual(
    site.files('build').filter((name) => name.endsWith('.tmp')),
    [],
  )
  await site.assertNotStale()
})

test('a site runs scripts in parallel without -j', { skip: availableParallelism() < 2 }, async () => {
  const site = await siteWith({
    'dofiles/a.do': `: >a.started; ${awaitFile('b.started')}`,
    'dofiles/b.do': `: >b.started; ${awaitFile('a.started')}`,
  })
  await site.ok(['timeout', '30', 'redo', 'a', 'b'])
})

test('a generated post that was edited by hand outlives its do file', async () => {
  const site = await builtSite({ 'content/report.md.do': 'echo Generated' })
  for (const change of [{ 'content/report.md': 'Mine', 'content/report.md.do': null }, posts('a')]) {
    site.write(change)
    assert.doesNotMatch((await site.deploy()).stderr, /modified/)
    assert.match(site.read('public/posts/report.html'), /Mine/)
  }
})
