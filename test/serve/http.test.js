import assert from 'node:assert/strict'
import { readFileSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { until } from '../helpers/project.js'
import { post, posts, siteWith } from '../helpers/site.js'
import { serve } from './helpers.js'

test('it serves the preview with the right types, ranges and 404 page, and nothing else', async (t) => {
  const site = await siteWith({
    ...posts('a', 'é b'),
    'content/drafts/d.md': post({ title: 'D' }),
    'static/song.mp3': '0123456789',
    'static/empty.bin': '',
  })
  const { get, url } = await serve(t, site)
  assert.match((await get('/posts/d.html')).text, /DRAFT/)
  assert.equal((await get('/posts/%C3%A9-b.html?x=1')).status, 200)
  assert.equal(site.has('public'), false)

  const types = {
    '/': 'text/html; charset=utf-8',
    '/theme.css': 'text/css; charset=utf-8',
    '/feed.atom': 'application/atom+xml',
    '/song.mp3': 'audio/mpeg',
    '/empty.bin': 'application/octet-stream',
  }
  for (const [path, type] of Object.entries(types)) assert.equal((await get(path)).headers['content-type'], type)
  const ranges = {
    '2-4': [206, '234', 'bytes 2-4/10'],
    '7-': [206, '789', 'bytes 7-9/10'],
    '-2': [206, '89', 'bytes 8-9/10'],
    '8-99': [206, '89', 'bytes 8-9/10'],
    '10-': [416, '', 'bytes */10'],
  }
  for (const [range, expected] of Object.entries(ranges)) {
    const { status, text, headers } = await get('/song.mp3', { headers: { range: `bytes=${range}` } })
    assert.deepEqual([status, text, headers['content-range']], expected)
  }
  assert.equal((await get('/song.mp3', { method: 'HEAD' })).headers['content-length'], '10')
  assert.equal((await get('/posts')).headers.location, '/posts/')
  assert.equal((await get('//posts')).headers.location, '/posts/')

  symlinkSync(site.path('site.yaml'), site.path('preview/link.txt'))
  for (const path of [
    '/nothing',
    '/../site.yaml',
    '/%2e%2e/site.yaml',
    '/..%2fsite.yaml',
    '/posts/..%2f..%2fsite.yaml',
    '/link.txt',
    '/%00',
    '/%zz',
  ]) {
    const { status, text } = await get(path)
    assert.equal(status, 404, path)
    assert.match(text, /href="\/theme\.css"/)
  }
  assert.equal((await get('/', { headers: { host: 'example.com' } })).status, 403)
  assert.equal((await get('/', { headers: { host: `localhost.example.com:${url.port}` } })).status, 403)
  assert.equal((await get('/', { method: 'POST' })).status, 405)

  const taken = await site.run(['redopress', 'serve', '--port', url.port])
  assert.deepEqual(
    [taken.status, taken.stderr],
    [1, `redopress serve: port ${url.port} is taken; choose another with --port\n`],
  )
  assert.equal((await site.run(['redopress', 'serve', '--port', 'eighty'])).status, 2)
})

test('it listens on loopback only', { skip: process.platform !== 'linux' }, async (t) => {
  const { url } = await serve(t, await siteWith())
  const port = Number(url.port).toString(16).toUpperCase().padStart(4, '0')
  const listening = [...readFileSync('/proc/net/tcp', 'utf8').matchAll(new RegExp(`(\\w+):${port} 0+:0000 0A`, 'g'))]
  assert.deepEqual(
    listening.map(([, address]) => address),
    ['0100007F'],
  )
})

test('a site with a sub-path is served under it, and --open shows that', async (t) => {
  const site = await siteWith({
    ...posts('a'),
    'site.yaml': 'url: https://example.org/blog/\n',
    browser: '#!/bin/sh\necho "$1" >opened.tmp; mv opened.tmp opened\n',
  })
  const { get, url, child, done } = await serve(t, site, ['--open'], { env: { BROWSER: site.path('browser') } })
  assert.equal(url.pathname, '/blog/')
  assert.equal((await get('/')).headers.location, '/blog/')
  assert.deepEqual([(await get('/blog/posts/a.html')).status, (await get('/posts/a.html')).status], [200, 404])
  assert.match((await get('/blog/nothing')).text, /href="\/blog\/theme\.css"/)
  await until(() => site.has('opened'))
  assert.equal(site.read('opened'), `${url}\n`)
  child.kill('SIGINT')
  assert.equal((await done).status, 0)
})

test('a deploy works while it runs, and holds neither drafts nor the reload script', async (t) => {
  const site = await siteWith({ ...posts('a'), 'content/drafts/d.md': post() })
  const { get } = await serve(t, site)
  assert.match((await get('/')).text, /EventSource/)
  await site.deploy()
  assert.doesNotMatch(JSON.stringify([site.contents('public'), site.contents('preview')]), /EventSource/)
  assert.equal(site.has('public/posts/d.html'), false)
  await site.assertNotStale()
})
