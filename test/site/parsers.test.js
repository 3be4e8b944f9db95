// The fast Markdown path against remark-parse, which is the reference.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import spec from 'commonmark-spec'
import { siteWith } from '../helpers/site.js'

const GFM = [
  '| a | b |\n|:--|--:|\n| `x\\|y` | ~~z~~ |\n| only one |\n| 1 | 2 | 3 |',
  '- [ ] to do\n- [x] done\n\n  loose\n- plain',
  'www.example.com/a_(b), someone@example.com and https://example.com/?q=1&r=2.',
  'One[^a] two[^b] one again[^a] none[^c].\n\n[^b]: Second.\n\n    With a paragraph.\n\n[^a]: First.\n[^unused]: Never shown.',
  '# Title\n\n## *Two* `words` & "more"\n\n## Two words & "more"\n\n## Own {#own}\n\n##\n\n## Ünï çödé 日本語',
  '```rust,ignore\nfn main() { println!("<&>"); }\n```\n\n```nonesuch\n<x>\n```\n\n```js title="a"\nlet a = `b`\n```',
  ...['js', 'rust', 'python', 'css', 'html', 'toml', 'sh', 'diff', 'markdown', 'php'].map(
    (name) => `\`\`\`${name}\n# a <b c="d">&amp; { e: 'f' } /g/ \`\${1}\` // h\n+ fn i()\n\`\`\``,
  ),
  'A [[wiki link]], `[[code]]`, [[a|b]] and ![a "b" <c>](<x y.png> "t & \'u\'").',
  'Line  \nbreak\\\nagain, a \u00a0 space, &nbsp;&copy;&#x1F600; and [ü](/ü?a=%zz&b=%20#é).',
]

test('both parsers give the same site for every CommonMark example, and for GFM', async () => {
  const bodies = [...spec.tests.map(({ markdown }) => markdown.replaceAll('→', '\t')), ...GFM]
  assert.ok(bodies.length > 650)
  const files = bodies.map((body, i) => [`content/${i + 1}.md`, `---\ntitle: Example\ndate: 2020-01-01\n---\n${body}`])
  const fast = await siteWith(Object.fromEntries(files))
  const reference = fast.copy()
  await Promise.all([fast.ok(['redo']), reference.ok(['redo'], { env: { REDOPRESS_PARSER: 'remark' } })])
  for (const [i, body] of bodies.entries()) {
    assert.equal(fast.read(`build/${i + 1}.md.converted`), reference.read(`build/${i + 1}.md.converted`), body)
  }
  assert.deepEqual(fast.contents('public'), reference.contents('public'))
})
