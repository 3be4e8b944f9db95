import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

const BODY = [
  'É 😀 Inline $a_1 * b_1 * c$, and `$code$`.',
  'It costs $5 for *this* and $6 for [that](https://example.org/), or $7-$8. Then $x$.',
  '$$\n\\frac{1}{2}\n$$',
  '$$y^2$$',
  '```math\nz\n```',
  '<b>HTML</b> and \\$9.',
].join('\n\n')

for (const parser of ['', 'remark']) {
  test(`math: true gives MathML and leaves prices and code alone (${parser || 'fast'} parser)`, async () => {
    const site = await siteWith({
      'site.yaml': `${CONFIG}math: true\n`,
      'content/a.md': post({ body: BODY }),
      'content/off.md': post({ math: 'no', body: '$x$' }),
    })
    await site.deploy({ env: { REDOPRESS_PARSER: parser } })
    assert.deepEqual(site.texts('posts/a.html', 'math:not([display])'), ['a1∗b1∗c', 'x'])
    assert.deepEqual(site.texts('posts/a.html', 'math[display=block]'), ['12', 'y2', 'z'])
    assert.deepEqual(site.texts('posts/a.html', 'article code'), ['$code$'])
    assert.ok(site.texts('posts/a.html', 'p').includes('It costs $5 for this and $6 for that, or $7-$8. Then x.'))
    assert.deepEqual(site.texts('posts/a.html', 'article em'), ['this'])
    assert.deepEqual(site.texts('posts/off.html', 'math'), [])
  })
}

test('one post can switch maths on, the setting reaches the rest, and bad TeX is an error with its line', async () => {
  const site = await builtSite({
    'content/on.md': post({ math: true, body: '$x$' }),
    'content/plain.md': post({ title: 'P', body: '$y$' }),
  })
  assert.deepEqual([site.texts('posts/on.html', 'math'), site.texts('posts/plain.html', 'math')], [['x'], []])
  site.write({ 'site.yaml': `${CONFIG}math: true\n` })
  await site.deploy()
  assert.deepEqual(site.texts('posts/plain.html', 'math'), ['y'])
  site.write({ 'content/on.md': post({ math: true, body: 'One <b>b</b>.\n\n$\\nosuch{x}$' }) })
  assert.match(await site.failure(), /content\/on\.md:7: a formula is not valid TeX \(.*\\nosuch/)
})
