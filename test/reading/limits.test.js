import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, siteWith } from '../helpers/site.js'
import { bodyOf } from './converted.js'

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n')
const BOMB = `a0: &a0 [x]\n${lines(30, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`)}`
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } }

test('input past a limit is refused by name, in bounded memory', async () => {
  const cases = {
    'long.md': ['word '.repeat(2_200_000), /10 MiB/],
    'long.txt': [`---\ndraft: true\n---\n${'word '.repeat(2_200_000)}`, /10 MiB/],
    'meta.md': [`---\na: ${'x'.repeat(300_000)}\n---\n`, /256 KiB/],
    'meta.mime': [lines(50_000, (i) => `Key${i}: x`), /256 KiB/],
    'meta.org': [lines(50_000, (i) => `#+key${i}: x`), /256 KiB/],
    'bomb.md': [`---\n${BOMB}\n---\n`, /expands past/],
    'cycle.md': ['---\na: &a [*a]\n---\n', /nests deeper/],
    'yaml.md': [`---\na: ${'['.repeat(50_000)}\n---\n`, /nests deeper/],
    'toml.md': [`+++\n${'a.'.repeat(5000)}a = 1\n+++\n`, /nests deeper/],
    'tags.md': [`---\ntags: ${lines(501, (i) => ` t${i}`)}\n---\n`, /500 tags/],
    'dense.md': ['a\n\n'.repeat(600_000), /markup characters/],
    'quote.md': [`${'> '.repeat(200_000)}a`, /limit of 500/],
    'emphasis.md': [`${'*a '.repeat(5000)}b${' a*'.repeat(5000)}`, /limit of 500/],
    'div.md': ['<div>'.repeat(200_000), /limit of 500/],
    'div.html': ['<div>'.repeat(200_000), /limit of 500/],
    'list.mime': [`Content-Type: text/creole\n\n${lines(600, (i) => `${'*'.repeat(i + 1)} a`)}`, /limit of 500/],
    'list.org': [`${'- '.repeat(5000)}a`, /limit of 500/],
  }
  const site = await siteWith()
  site.write(
    Object.fromEntries(
      Object.entries(cases).map(([name, [text]]) => [`content/${name.replace('.', '-')}.${name.split('.')[1]}`, text]),
    ),
  )
  const messages = await site.failure(SMALL_HEAP)
  for (const [name, [, pattern]] of Object.entries(cases)) {
    assert.match(messages, new RegExp(`^content/${name.replace('.', '-')}\\.\\w+:\\d+: .*${pattern.source}`, 'm'))
  }
})

test('deep and long input within the limits is kept whole', async () => {
  const site = await builtSite({
    'content/deep.md': `${'> '.repeat(400)}a`,
    'content/long.org': '* H\n\nSome *text*.\n\n'.repeat(2000),
  })
  assert.equal(bodyOf(site, 'deep.md').querySelectorAll('blockquote').length, 400)
  assert.equal(bodyOf(site, 'long.org').querySelectorAll('strong').length, 2000)
})
