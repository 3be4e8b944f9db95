import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, post, posts } from '../helpers/site.js'

const NAMES = Array.from({ length: 25 }, (_, i) => `p${i}`)
const site = await builtSite({
  ...posts(...NAMES),
  'site.yaml': 'title: Test\nurl: https://example.org/blog/\n',
  'content/own.md': post({ title: 'Own', date: '2019-01-01', permalink: '/é b/' }),
})
const lines = async (...args) =>
  (await site.ok(['redopress', ...args])).stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.trim())

test('why gives the chain from the source, before and after the build', async () => {
  site.write({ 'content/p3.md': site.read('content/p3.md').replace('Text', 'Words') })
  const chain = [
    'content/p3.md changed',
    '-> build/p3.md.augmented',
    '-> build/p3.md.converted',
    '-> build/p3.md.posts.html',
    '-> public/posts/p3.html',
  ]
  assert.deepEqual(await lines('why', 'public/posts/p3.html'), [
    'public/posts/p3.html may be rebuilt by the next run:',
    ...chain,
  ])
  await site.deploy()
  assert.deepEqual(await lines('why', 'public/posts/p3.html'), [
    'public/posts/p3.html is up to date. Why it was last built:',
    ...chain,
  ])
})

test("why follows a neighbour's title through the plan", async () => {
  site.write({ 'content/p3.md': site.read('content/p3.md').replace('P3', 'New') })
  await site.deploy()
  const chain = await lines('why', '/posts/p4.html')
  assert.deepEqual([chain[1], chain.at(-1)], ['content/p3.md changed', '-> public/posts/p4.html'])
  assert.ok(chain.some((line) => /^-> build\/\.site\/parts\/\w\.plan-part$/.test(line)))
})

test('why takes any spelling of a URL, and explains what is no target', async () => {
  const spellings = {
    '/': 'index.html',
    '/blog/posts/': 'posts/index.html',
    'https://example.org/blog/%C3%A9%20b/#top': 'é b/index.html',
    'posts/p1.html': 'posts/p1.html',
  }
  for (const [url, file] of Object.entries(spellings)) {
    assert.ok((await lines('why', url))[0].startsWith(`public/${file} is up to date`), url)
  }
  assert.match((await lines('why', 'content/p1.md'))[0], /is a source/)
  const { status, stderr } = await site.run(['redopress', 'why', '/posts/none.html'])
  assert.equal(status, 1)
  assert.match(stderr, /^redopress: \/posts\/none\.html is neither a target nor a page/)
})

test('the graph of a large site is folded by stage', async () => {
  const graph = await lines('graph')
  assert.deepEqual([graph[0], graph.at(-1)], ['digraph redo {', '}'])
  assert.ok(graph.includes('"build/**/*.augmented" -> "build/**/*.converted"'))
  assert.ok(graph.includes('"build/**/*.converted" [label="build/**/*.converted\\n26 files", shape=box]'))
  assert.ok(graph.filter((line) => line.includes('[label=')).length < 45)
  assert.equal((await site.ok(['redo-dot'])).stdout, (await site.ok(['redopress', 'graph'])).stdout)
  assert.ok((await lines('graph', 'build/p1.md.converted')).includes('"content/p1.md" -> "build/p1.md.augmented"'))
})
