import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts } from '../helpers/site.js'

const BODY = [
  'See [*B*](b.md) and\n[tags](/tags.html).',
  '## Part',
  '- one ![A cat](cat.png)\n- two',
  '> Quoted',
  '````sh\n```\n  x\n````',
  '=> not a link',
  '| a | bb |\n|-|-|\n| ccc | $\\frac{1}{x+1}$ |',
].join('\n\n')

const GEMTEXT = `# A

2020-02-19 · Ann

See B and tags.

=> b.gmi B
=> https://example.org/tags.html tags

## Part

* one
* two

=> ../cat.png A cat

> Quoted

\`\`\`sh
 \`\`\`
  x
\`\`\`

 => not a link

\`\`\`
a    bb
ccc  1/(x+1)
\`\`\`

=> ../index.gmi Test
`

test('gemini: true writes each post and an index, through a rule that a site can replace', async () => {
  const site = await builtSite({
    'site.yaml': `${CONFIG}gemini: true\nmath: true\n`,
    ...posts('b'),
    'content/a.md': post({ title: 'A', date: '2020-02-19', author: 'Ann', body: BODY }),
    'content/cat.png': 'png',
    'content/draft.md': post({ draft: true }),
    'content/quiet.md': post({ unlisted: true, permalink: '/quiet/' }),
  })
  const gemtexts = () => site.files('public').filter((name) => name.endsWith('.gmi'))
  assert.deepEqual(gemtexts(), ['index.gmi', 'posts/a.gmi', 'posts/b.gmi', 'quiet/index.gmi'])
  assert.equal(site.read('public/posts/a.gmi'), GEMTEXT)
  assert.equal(site.read('public/index.gmi'), '# Test\n\n=> posts/a.gmi 2020-02-19 A\n=> posts/b.gmi 2020-01-01 B\n')

  site.write({ 'content/b.md': post({ title: 'B', date: '2020-01-01', body: 'New.' }) })
  assert.deepEqual(
    (await site.deploy()).written.filter((name) => name.endsWith('.gmi')),
    ['posts/b.gmi'],
  )
  site.write({ 'dofiles/site/default.gmi.do': 'echo mine\n' })
  await site.deploy()
  assert.equal(site.read('public/posts/a.gmi'), 'mine\n')
  site.write({ 'site.yaml': CONFIG })
  await site.deploy()
  assert.deepEqual(gemtexts(), [])
})
