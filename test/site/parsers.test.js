// The fast Markdown path against remark-parse, which is the reference.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import spec from 'commonmark-spec'
import fc from 'fast-check'
import { siteWith } from '../helpers/site.js'
import { load } from '../reading/modules.js'

const { byShortPath, throughUnified, NO_PLUGINS } = load(
  ...['native/short-path', 'unified', 'plugins'].map((name) => `pipeline/convert/${name}.ts`),
)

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

/** Each is close to something that the short path has to refuse. */
const PLAIN = [
  '## Title\n\nSome *text*, a [link](https://example.org/?a=1|2), ![a picture](a.png) and `code`.\n\n> - Quoted',
  '```rust\nfn main() -> Vec<u8> { a[0] % 2 }\n```',
  '| a | b |\n|--|--|\n| https://example.org/a | ~~gone~~ |',
  'It takes 3~5 days in `~/work`. See https://example.org/a, and “www.example.org ”.',
  'A ~single~ tilde.',
  'A note[^a], `[[code]]` and <kbd>Ctrl</kbd>.\n\n[^a]: With <b>HTML</b>.',
  '<details open>\n<summary>More</summary>\n\n## In it\n\n<img src=a.png width=10>\n\n</details>\n\n<h2 id="in-it">x</h2>',
  '<!-- a &gt; b -->\n\n<script>\nif (a < b) write("<h1>&gt;</h1>")\n</script>\n\n<table><tr><td>x</table>',
  '**注意**，这是**重点**。见 https://zh.wikipedia.org/wiki/中文 或[这里](https://example.org/)，\n然后继续。',
]
const EXAMPLES = spec.tests.map(({ markdown }) => markdown.replaceAll('→', '\t'))

const filesOf = (bodies) =>
  Object.fromEntries(
    bodies.map((body, i) => [`content/${i + 1}.md`, `---\ntitle: Example\ndate: 2020-01-01\n---\n${body}`]),
  )

test('both parsers give the same site for every CommonMark example, and for GFM', async () => {
  const bodies = [...EXAMPLES, ...GFM, ...PLAIN]
  assert.ok(bodies.length > 650)
  const fast = await siteWith(filesOf(bodies))
  const reference = fast.copy()
  await Promise.all([fast.ok(['redo']), reference.ok(['redo'], { env: { REDOPRESS_PARSER: 'remark' } })])
  for (const [i, body] of bodies.entries()) {
    assert.equal(fast.read(`build/${i + 1}.md.converted`), reference.read(`build/${i + 1}.md.converted`), body)
  }
  assert.deepEqual(fast.contents('public'), reference.contents('public'))
})

/** Says on stderr when a process or a thread reads the library that every other path needs. */
const SPY = `const fs = require('node:fs')
const { openSync } = fs
fs.openSync = (path, ...rest) => {
  if (String(path).endsWith('remark-rehype.cjs')) fs.writeSync(2, 'long path\\n')
  return openSync(path, ...rest)
}`

test('a build takes the short path for plain posts, and for most of the examples', async () => {
  const taken = []
  for (const body of EXAMPLES) if ((await byShortPath(body)) !== undefined) taken.push(body)
  assert.ok(taken.length > 500, `only ${taken.length} examples took the short path`)
  for (const body of PLAIN) assert.notEqual(await byShortPath(body), undefined, body)

  const site = await siteWith({ ...filesOf([...taken, ...PLAIN]), 'spy.cjs': SPY })
  const spied = { env: { NODE_OPTIONS: `--require "${site.path('spy.cjs')}"` } }
  assert.doesNotMatch((await site.ok(['redo'], spied)).stderr, /long path/)
  site.write({ 'content/1.md': 'A <textarea>form</textarea>.' })
  assert.match((await site.ok(['redo'], spied)).stderr, /long path/)
})

const MARKDOWN = [
  ...['\n', '\n\n', ' ', 'a', '# ', '- ', '> ', '*', '`', '```js\n', '\n```\n', '[^a]', '\n\n[^a]: n', '[x](y)'],
  ...['| a |\n|:-|\n| b ', '&gt;', '&amp;', '<', '>', '&#13;', '[[w]]', '{#i}', '<!-- c > -->', '<!--', '"', '    '],
]
const HTML = [
  ...['<br/>', '<img alt="a<b" width="1.50">', '<img src=a width=010>', '<a id="a">', '<td colspan=2>', '<x@y.z>'],
  ...['<div class="a  b">', '<code class="language-js">', '<video controls="controls">', '<a name=x />'],
  ...'div p b a pre code table tr li h2 details script iframe noscript svg'
    .split(' ')
    .flatMap((name) => [`<${name}>`, `</${name}>`, `<${name}>a &gt; b</${name}>`]),
]

test('whatever the short path takes of a jumble of Markdown and HTML, it writes as unified does', async () => {
  const part = fc.oneof(fc.constantFrom(...MARKDOWN), fc.constantFrom(...HTML))
  let withHtml = 0
  for (const parts of fc.sample(fc.array(part, { minLength: 2, maxLength: 9 }), { seed: 1, numRuns: 1500 })) {
    const text = parts.join('')
    const html = await byShortPath(text)
    if (html === undefined) continue
    if (parts.some((each) => HTML.includes(each))) withHtml++
    assert.equal(html, await throughUnified(text, { plugins: NO_PLUGINS, usesReferenceParser: false }), text)
  }
  assert.ok(withHtml > 200, `only ${withHtml} with HTML took it`)
})
