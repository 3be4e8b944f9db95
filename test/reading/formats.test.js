import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import { bodyOf } from './converted.js'

const YAML = '---\ntitle: Café “one”\ndate: 2020-02-19\ntags: [a, b]\nauthor: Ann\nmood: calm\n---\n'
const HEADERS = 'Title: Café “one”\nDate: 2020-02-19\nTag: a\nTag: b\nAuthor: Ann\nMood: calm\n'
const HEAD =
  '<title>Caf&eacute; “one”</title>\n<meta content="2020-02-19" name="date"/><meta name="keywords" content="a, b"/>\n' +
  '<meta name="author" content="Ann"/><meta name="mood" content="calm"/><style>p { color: red }</style>'

const SAMPLES = {
  'yaml.md': `${YAML}Text é.\n`,
  'toml.markdown':
    '+++\ntitle = "Café “one”"\ndate = 2020-02-19\nauthor = "Ann"\nmood = "calm"\n[taxonomies]\ntags = ["a", "b"]\n+++\nText é.\n',
  'json.md':
    '{\n\t"title": "Café “one”", "date": "2020-02-19",\n\t"tags": ["a", "b"], "author": "Ann", "mood": "calm"\n}\nText é.\n',
  'unfenced.md': `${HEADERS}\nText é.\n`,
  'plain.mime': `${HEADERS}\nText é.\n`,
  'creole.mime': `${HEADERS}Content-Type: Text/Creole; charset=utf-8\n\nText é.\n`,
  'headers.htm': `${HEADERS}\n<p>Text é.\n`,
  'fenced.html': `${YAML}<p>Text é.</p>\n`,
  'whole.xhtml': `<?xml version="1.0"?>\n<!DOCTYPE html>\n<html><head>${HEAD}</head>\n<body><p>Text é.</p></body></html>\n`,
  'keywords.org':
    '#+title: Café “one”\n#+date: <2020-02-19 Wed>\n#+filetags: :a:b:\n#+author: Ann\n#+mood: calm\n\nText é.\n',
  'text.txt': `${YAML}Text é.\n`,
  'table.tsv': `${YAML}Text é.\n`,
}

const SAVINGS = {
  clean: (text) => text,
  bom: (text) => `\ufeff${text}`,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  cr: (text) => text.replaceAll('\n', '\r'),
  utf16: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  windows: (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94'), 'latin1'),
  blank: (text) => `\n${text}`,
  capitals: (text) => text.replace(/\b(?:title|date|tag|author|filetags)\b/gi, (key) => key.toUpperCase()),
}

test('every format, however it is saved, gives the same post', async () => {
  const cases = Object.keys(SAVINGS).flatMap((saving) =>
    Object.keys(SAMPLES).map((name) => [`${saving}-${name}`, SAVINGS[saving](SAMPLES[name])]),
  )
  const ids = cases.filter(([name]) => name.endsWith('.xhtml')).map(([name]) => [`${name}.id`, `urn:x:${name}\n`])
  const site = await siteWith()
  site.write(Object.fromEntries([...cases, ...ids].map(([name, data]) => [`content/${name}`, data])))
  assert.doesNotMatch((await site.deploy()).stderr, /warning/)
  const before = new Map(cases.map(([name]) => [name, site.augmented(name).id]))
  await site.commit()
  await site.deploy()
  for (const [name] of cases) {
    const { title, created, tags, authors, params, id } = site.augmented(name)
    const expected = ['Café “one”', '2020-02-19T00:00:00+00:00', ['a', 'b'], ['Ann'], 'calm']
    assert.deepEqual([title, created, tags, authors, params.mood], expected, name)
    assert.equal(id, before.get(name), `${name} keeps its id when it is committed`)
    assert.equal(bodyOf(site, name).textContent.trim(), 'Text é.', name)
  }
  assert.equal(site.augmented('clean-whole.xhtml').id, 'urn:x:clean-whole.xhtml')
})

test('site.yaml may be saved in the same ways', async () => {
  const site = await siteWith({ 'content/a.md': 'Text.' })
  for (const [name, save] of Object.entries(SAVINGS).filter(([each]) =>
    ['bom', 'utf16', 'windows', 'cr', 'capitals'].includes(each),
  )) {
    site.write({ 'site.yaml': save(`title: Café: “${name}” #1\nurl: https://example.org/\nGemini: Yes\n`) })
    await site.deploy()
    assert.equal(site.read('public/index.gmi').split('\n')[0], `# Café: “${name}” #1`)
  }
})

test('each body is converted by its type', async () => {
  const site = await builtSite({
    'content/quoted.mime': 'Title: A long\n  title\nTag: web dev\n\nTag: no\nTitle: <b>&\n',
    'content/verse.mime': 'Content-Type: text/prose\n\none <1>\ntwo\n\n\nthree\n',
    'content/marked.mime': 'Content-Type: text/markdown\n\n# From *here*\n\n## Part\n',
    'content/open.htm':
      '<h1>From h1</h1>\n<h2>A part</h2><div><p>open</div></div></article><pre><code class="language-js">let a</code></pre>',
    'content/closed.xhtml':
      '---\n---\n<html><head><title>T</title></head><body><h1>T</h1><div id="a"/><p><![CDATA[1 < 2]]></p></body></html>',
    'content/cells.tsv': 'a\tb\n<i>\t"x ""y""\nz"\n\n5" nail\n',
    'content/cells.tsv.id': 'urn:x:cells\n',
    'content/latin2.mime': Buffer.from(
      'Title: \xa3\xf3d\xbc\nContent-Type: text/plain; charset=iso-8859-2\n\nx',
      'latin1',
    ),
  })
  const texts = (name, selector) =>
    [...bodyOf(site, name).querySelectorAll(selector)].map((element) => element.textContent)
  const titles = ['quoted.mime', 'marked.mime', 'open.htm', 'closed.xhtml', 'latin2.mime'].map(
    (name) => site.augmented(name).title,
  )
  assert.deepEqual(titles, ['A long title', 'From here', 'From h1', 'T', 'Łódź'])
  assert.deepEqual(
    [site.augmented('quoted.mime').tags, texts('quoted.mime', 'pre')],
    [['web dev'], ['Tag: no\nTitle: <b>&']],
  )
  assert.deepEqual(texts('verse.mime', 'p.stanza:first-child span.line'), ['one <1>', 'two'])
  assert.equal(texts('verse.mime', 'p.stanza').length, 2)
  assert.deepEqual(texts('marked.mime', 'h1, h2#part'), ['Part'])
  assert.deepEqual(site.texts('posts/open.html', 'article h2#a-part, article .keyword'), ['A part', 'let'])
  assert.deepEqual([texts('closed.xhtml', 'h1, #a'), texts('closed.xhtml', 'p')], [[''], ['1 < 2']])
  assert.deepEqual(
    [texts('cells.tsv', 'thead th'), texts('cells.tsv', 'td')],
    [
      ['a', 'b'],
      ['<i>', 'x "y"z', '5" nail', ''],
    ],
  )
})

test('blocks and the home text keep their headings and meta tags', async () => {
  const site = await builtSite({
    'content/blocks/head.html': '<meta name="date" content="any"><link rel="me" href="https://example.org/me">',
    'content/blocks/header.md': '# Banner',
    'content/index.org': '* Welcome',
    'content/a.md': 'Text.',
  })
  assert.equal(site.page('posts/a.html').querySelectorAll('head meta[name=date], head link[rel=me]').length, 2)
  assert.deepEqual(site.texts('index.html', '#banner, #welcome'), ['Banner', 'Welcome'])
})

test('files that are not posts are copied as they are, or left alone', async () => {
  const copied = {
    'whole.html': '<!-- note -->\n<!DOCTYPE html><title>T</title><p>x',
    'old.htm': '<HTML><BODY>x</BODY></HTML>',
    'proof.html': 'site-verification: proof.html',
    'notes.txt': 'Title: no\n\nx',
    'data.txt': '{"a": 1}\n',
    'data.tsv': 'a\tb\n',
    'other.textile': '---\ntitle: x\n---\nh1. x',
  }
  const left = {
    '_index.md': '+++\n+++',
    '_layouts/post.html': '<p>',
    '_config.yml': '',
    'secret.rst': '---\ndraft: true\n---\n',
    'skip/a.md': 'x',
    '.a.txt': 'x',
  }
  const site = await siteWith({
    ...copied,
    ...left,
    'static/raw.md': post(),
    'site.yaml': `${CONFIG}content: .\nignore: skip\n`,
  })
  const { stderr } = await site.deploy()
  for (const [name, text] of Object.entries({ ...copied, 'raw.md': post() })) {
    assert.equal(site.read(`public/${name}`), text)
  }
  assert.deepEqual(
    site.files('public').filter((name) => /^(?:posts|_|secret|skip|\.|site\.yaml)/.test(name)),
    [],
  )
  assert.match(stderr, /^other\.textile:1: warning: .*copied as it is.*\nsecret\.rst:1: warning: .*withheld/m)
  await site.commit({ 'notes.txt': post({ title: 'Now a post' }) })
  await site.deploy()
  assert.deepEqual([site.has('public/notes.txt'), site.has('public/posts/notes.html')], [false, true])
})

test('one run names every file that cannot be read, with its line', async () => {
  const cases = {
    'type.mime': ['Content-Type: text/x-foo\n\nx', /1: .*dofiles\/text_x-foo\.typeconvert/],
    'escape.mime': ['Title: x\nContent-Type: ../../x\n\nx', /2: .*not a media type/],
    'joined.mime': ['Title: x\nThe body.', /2: .*blank line/],
    'day.org': ['#+title: date: x\n#+DATE: 03/04/2020\n', /2: .*ambiguous/],
    'block.org': ['#+title: x\n\na\n#+begin_comment\nsecret', /4: .*never closed/],
    'meta.html': ['<title>x</title>\n\n<meta name="date" content="2024-02-31"><p>x', /3: .*February 2024 has 29 days/],
    'toml.md': ['+++\n\ndate = 2024-02-31\n+++\n', /3: .*February 2024 has 29 days/],
    'open.md': ['---\ntitle: x\n\ntext', /1: .*never closed/],
    'script.md': ['---js\n{ title: process.exit(0) }\n---\n', /1: .*never run/],
    'dots.md': ['---\ntags: [..]\n---\n', /2: .*no letter or digit/],
    'out.md': ['---\npermalink: /../x\n---\n', /2: .*not a path inside/],
    'pattern.md': ['---\npermalink: /:year/:title/\n---\n', /2: .*placeholder/],
  }
  const site = await siteWith(
    Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [`content/${name}`, text])),
  )
  const messages = await site.failure()
  for (const [name, [, pattern]] of Object.entries(cases)) {
    assert.match(messages, new RegExp(`^content/${name}:${pattern.source}`, 'm'))
  }
})
