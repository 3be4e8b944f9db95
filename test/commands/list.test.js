import assert from 'node:assert/strict'
import { test } from 'node:test'
import { CONFIG, post, siteWith } from '../helpers/site.js'

test('list shows the state, date, title and URL of every post, and can filter them', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}timezone: Asia/Tokyo\n`,
    'content/a.md': post({ title: 'A\x1b', date: '2020-01-01T20:00:00Z', tags: ['Go'] }),
    'content/b.md': post({ title: 'B', unlisted: true }),
    'content/c.md': post({ title: 'C', date: '2999-01-01', tags: ['go'] }),
    'content/d/index.md': post({ title: 'D', draft: true, date: '2019-01-02' }),
    'content/d/e.md': post({ title: 'E', date: '2019-01-01' }),
    'content/pages/f.md': post({ title: 'F' }),
    'content/index.md': 'Welcome',
  })
  site.write({ 'content/g.md': post({ title: 'G' }), 'content/h.md': post({ date: 'never' }) })
  const list = (...args) => site.ok(['redopress', 'list', ...args])
  const { stdout, stderr } = await list()
  assert.deepEqual(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.split(/ +/).join(' ')),
    [
      'uncommitted - G https://example.org/posts/g.html',
      'broken - h content/h.md',
      'scheduled 2999-01-01 C https://example.org/go/c.html (it is withheld until 2999-01-01T00:00:00+09:00)',
      'unlisted 2021-06-01 B https://example.org/posts/b.html',
      'published 2020-01-02 A? https://example.org/go/a.html',
      'draft 2019-01-02 D https://example.org/posts/d.html (it has "draft: true")',
      'withheld 2019-01-01 E https://example.org/posts/e.html (it lies in the folder of a post that is not published, content/d/index.md)',
      'published - F https://example.org/f.html',
    ],
  )
  assert.match(stderr, /^content\/h\.md:2: /)
  assert.deepEqual(
    JSON.parse((await list('--tag', 'GO', '--json')).stdout).map(({ path }) => path),
    ['content/c.md', 'content/a.md'],
  )
  assert.deepEqual(JSON.parse((await list('--drafts', '--json')).stdout), [
    {
      state: 'draft',
      kind: 'post',
      date: '2019-01-02T00:00:00+09:00',
      title: 'D',
      slug: 'd',
      tags: ['posts'],
      path: 'content/d/index.md',
      url: 'https://example.org/posts/d.html',
      reason: 'it has "draft: true"',
    },
  ])
  assert.match((await site.run(['redopress', 'list', '--tag', 'psots'])).stderr, /did you mean "posts"\?/)
  assert.equal(site.has('public') || site.has('preview'), false)
})
