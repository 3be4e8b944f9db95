import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { ROOT } from '../helpers/project.js'
import { idsIn, moveIn, oldBlog, page, yamlPost } from './blogs.js'

const ONE = 'The first post tells of a long walk by the river, and of the herons that stood there all day.'
const TWO = 'The second post is about bread, which needs flour, water, salt and a great deal of patience.'
const item = (path, id) => `<item><title>x</title><link>https://old.example/${path}</link><guid>${id}</guid></item>`

test('the built site of an unknown generator gives URLs, feeds and ids; compare tells what is lacking', async () => {
  const site = await oldBlog({
    'writing/one.md': yamlPost('title: A walk\ndate: 2020-01-01', `${ONE}\n\n![heron](/media/heron.png)`),
    'writing/two.md': yamlPost('title: Bread\ndate: 2020-01-02', TWO),
    'writing/twin.md': yamlPost('title: Twins\ndate: 2019-01-02', 'Two old pages have these very same words in them.'),
    'pictures/heron.png': 'a heron',
    'out/p/17.html': page('A walk', `<p>${ONE}</p><p><img src="/media/heron.png" alt="heron"></p>`),
    'out/p/18/index.html': page('Bread', `<p>${TWO}</p>`),
    'out/a.html': page('Twins', '<p>Two old pages have these very same words in them.</p>'),
    'out/b.html': page('Twins', '<p>Two old pages have these very same words in them.</p>'),
    'out/c#/feed.xml': `<rss><channel>${item('p/17.html', 'old:17')}</channel></rss>`,
    'out/media/heron.png': 'a heron',
    'out/rss': `<rss><channel>${item('p/18/', '18')}${item('p/17.html', 'old:17')}</channel></rss>`,
  })
  assert.equal((await site.run(['redopress', 'import'])).status, 2)
  assert.match((await site.run(['redopress', 'import', '--against', 'nowhere'])).stderr, /"nowhere" is not a folder/)
  const report = await moveIn(site, '--against', 'out')
  assert.match(report, /writing\/twin\.md:1: several old pages fit it, so no URL was pinned/)
  assert.deepEqual(idsIn(site, 'rss'), ['18', 'old:17'])

  assert.match(report, /the feed \/c#\/feed\.xml has a sign/)
  site.write({ 'out/c#/feed.xml': null })
  const first = await site.run(['redopress', 'compare', 'out'])
  assert.equal(first.status, 1)
  assert.match(first.stdout, /Lacking posts \(2\):\n {2}\/a\.html\n {2}\/b\.html\n/)

  site.write({
    'imported.yaml': `${site.read('imported.yaml')}  # Mine.\n  twin.md: {permalink: /a.html, aliases: [/b.html]}\n`,
  })
  const pins = site.read('imported.yaml')
  await site.ok(['redopress', 'import', '--against', 'out'])
  assert.equal(site.read('imported.yaml'), pins)
  const { stdout } = await site.ok(['redopress', 'compare', 'out'])
  assert.equal(
    stdout,
    'kept: post URLs 4/4 (1 by redirect), same text 4/4, pictures 1/1, other pages 0/0, files 1/1, feeds 1/1, feed ids 2/2\n',
  )

  site.write({
    'writing/two.md': yamlPost('title: Bread\ndate: 2020-01-02', TWO.replace('salt', 'sugar')),
    'imported.yaml': pins.replace('old:17', 'new:17'),
  })
  const { status, stdout: json } = await site.run(['redopress', 'compare', 'out', '--json'])
  const { texts, ids } = JSON.parse(json)
  assert.equal(status, 1)
  assert.deepEqual(
    texts.differing.map(({ source, old, new: now }) => [source, old.slice(0, 4), now.slice(0, 5)]),
    [['writing/two.md', 'salt', 'sugar']],
  )
  assert.deepEqual(ids.lacking, [{ feed: '/rss', id: 'old:17', reason: 'it is now new:17' }])
})

test("the manual's steps and its imported.yaml work as shown", async () => {
  const manual = readFileSync(`${ROOT}/docs/moving-in.md`, 'utf8')
  const [steps, pins] = ['sh', 'yaml'].map(
    (language) => new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(manual)[1],
  )
  const site = await oldBlog({
    'blog/_posts/2020-01-02-Hello.md': yamlPost('title: A walk', ONE),
    'blog/_posts/2020-03-04-other.md': yamlPost('title: Bread', TWO),
    'old/walk/index.html': page('A walk', `<p>${ONE}</p>`),
    'old/bread/index.html': page('Bread', `<p>${TWO}</p>`),
  })
  assert.match((await site.ok(['sh', '-ec', steps], { cwd: 'blog' })).stdout, /post URLs 2\/2, same text 2\/2/)
  site.write({ 'blog/imported.yaml': pins })
  await site.ok(['redo'], { cwd: 'blog' })
  assert.match(site.read('blog/public/2020/Hello.html'), /herons/)
  assert.match(site.read('blog/public/feed.atom'), /<id>https:\/\/example\.org\/2020\/Hello<\/id>/)
})
