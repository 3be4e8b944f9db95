// Each short cut, against the plain way of getting the same answer.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { siteWith } from '../helpers/site.js'
import { load } from './modules.js'

const { plainYamlFields, yamlFields, differingLines, Table, formatTable, formatPost, parsePost } = load(
  'base/fields/yaml.ts',
  'redo/tables/changes.ts',
  'redo/tables/tables.ts',
  'model/post.ts',
)
const { readLooseLog, readLog } = load('base/git/loose.ts', 'base/git/log.ts')

const { linksIn, replaceLocalLinks, MARKUP } = load('base/links/scan.ts', 'base/text/html.ts')

const RUNS = { seed: 20200219, numRuns: 1000 }

test('plain front matter is read as the YAML parser reads it', () => {
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom('a', 'é', '1.10', 'null', ' ', ', ') },
    fc.constantFrom(...':#"\'[]{}-?&*!|>%@`\\/~\t\u00a0\u2028\u3000：😀'),
  )
  const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''))
  const value = fc.oneof(
    text,
    text.map((each) => `"${each}"`),
    text.map((each) => `[${each}]`),
  )
  const line = fc
    .tuple(fc.constantFrom('title', 'tags', 'x-y', 'constructor'), value)
    .map(([key, typed]) => `${key}: ${typed}\n`)
  const readAll = (fields) => fields.unusedKeys().map((key) => [key, fields.raw(key), fields.data(key)])
  let taken = 0
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const block = { file: 'a.md', text: `\n${lines.join('')}`, firstLine: 1 }
    const plain = plainYamlFields(block)
    if (plain && ++taken) assert.deepEqual(readAll(plain), readAll(yamlFields(block)))
  })
  fc.assert(property, { ...RUNS, numRuns: 40_000 })
  assert.ok(taken > 3000, `only ${taken} blocks took the short cut`)
})

test('comparing two tables finds the key of every line that only one has', () => {
  const row = fc.record({
    length: fc.constantFrom(1, 40, 700, 3000),
    change: fc.constantFrom(...Array(12).fill('none'), 'edit', 'add', 'drop', 'move'),
  })
  const property = fc.property(fc.array(row, { maxLength: 60, size: 'max' }), (rows) => {
    const lines = rows.map(({ length, change }, i) => ({ change, text: `k${i}: "${'é'.repeat(length)}"\n` }))
    const before = lines.filter(({ change }) => change !== 'add').map(({ text }) => text)
    const kept = lines
      .filter(({ change }) => change !== 'drop')
      .toSorted((a, b) => (a.change === 'move') - (b.change === 'move'))
    const after = kept.map(({ text, change }) => (change === 'edit' ? text.replace('é"', 'e"') : text))
    const found = differingLines(Buffer.from(before.join('')), Buffer.from(after.join('')))
    const keyOf = (line) => line.split(':')[0]
    const missed = [...before, ...after].filter(
      (text) => before.includes(text) !== after.includes(text) && !found.map(keyOf).includes(keyOf(text)),
    )
    assert.deepEqual(missed, [])
    if (rows.every(({ change, length }) => change === 'none' && length < 3000)) assert.deepEqual(found, [])
  })
  fc.assert(property, RUNS)
})

test('a long table gives the same values as a short one', () => {
  const key = fc.string({ unit: fc.constantFrom(...'ab:" \\\n\ud800'), maxLength: 3 })
  const property = fc.property(fc.array(fc.tuple(key, fc.nat())), key, (entries, asked) => {
    const text = formatTable([...entries, ['padding', 'x'.repeat(70_000)]])
    assert.equal(new Table(text, 'table').get(asked), new Map(entries).get(asked))
  })
  fc.assert(property, RUNS)
})

test('any header comes back as it was written', () => {
  const key = fc.string({ unit: fc.constantFrom(...'ab:" .-\\\n'), maxLength: 4 })
  const property = fc.property(
    fc.array(fc.tuple(key, fc.oneof(key, fc.array(key)))),
    fc.constantFrom('', 'a: 1\n---\nb'),
    (entries, body) => {
      const post = { ...Object.fromEntries(entries), body }
      assert.deepEqual(parsePost(formatPost(post)), post)
    },
  )
  fc.assert(property, RUNS)
})

test('deep Markdown is found on any line, whatever ends the one before', () => {
  const { isDeepMarkdown } = load('pipeline/convert/common/nesting.ts')
  for (const before of ['', 'a\n', 'a\r', 'a\r\n']) {
    assert.deepEqual(
      [500, 501].map((depth) => isDeepMarkdown(`${before}${'> '.repeat(depth)}b`)),
      [false, true],
    )
  }
  assert.equal(isDeepMarkdown(`a ${'> '.repeat(600)}`), false)
})

test('new commits are read from their files as git log reports them, or left to it', async () => {
  const site = await siteWith({ 'content/a.md': 'a' })
  const gitDir = site.path('.git')
  const checkout = { gitDir, workTree: site.dir, objects: `${gitDir}/objects` }
  const step = fc.record({
    files: fc.dictionary(
      fc.constantFrom('content/a.md', 'content/e\u0301 "x".md', 'content/new/deep/b.md', 'content/new.md', 'c'),
      fc.oneof({ weight: 9, arbitrary: fc.nat().map(String) }, fc.constant(null)),
      { maxKeys: 2 },
    ),
    shell: fc.constantFrom(
      ...Array(9).fill(':'),
      'chmod +x site.yaml',
      'ln -sf "$$" link.md',
      'git gc -q',
      'rm -f link.md',
    ),
    message: fc.constantFrom(
      'Plain',
      'É  %s ☃',
      'Title\n\nBody',
      'Title\n\nBody',
      'Two\nlines',
      ' Indented',
      'A\n\nCo-authored-by: B <b@c>',
      'Tab\there',
    ),
    author: fc.constantFrom('A <a@b>', 'Dr. É, Jr. <x+y@z>', 'No Address <>', 'A <a@b>'),
    date: fc.constantFrom('2020-01-01T00:00:00Z', '2020-01-01T00:10:00-00:30', '1999-12-31T23:59:59+13:45'),
  })
  let since = await site.git('rev-parse', 'HEAD')
  let taken = 0
  for (const [i, { files, shell, ...options }] of fc.sample(step, { ...RUNS, numRuns: 120 }).entries()) {
    await site.ok(['sh', '-c', shell])
    await site.commit(files, options)
    if (i % 5 === 0) continue
    const head = await site.git('rev-parse', 'HEAD')
    const loose = readLooseLog(checkout.objects, head, since)
    if (loose && ++taken) assert.deepEqual(loose, await readLog(checkout, head, since, () => {}))
    since = head
  }
  assert.ok(taken > 15, `only ${taken} logs took the short cut`)
})

test('passing over tags that hold no link finds the same links as stopping at each', () => {
  const whole = ['<a href="x">', '<a href="https://e.org/">', '<span class="a">', '</span>', '<script>', '</script>']
  const broken = [
    '<a',
    '<p',
    '<style',
    ' class="',
    ' id="',
    ' href="',
    ' src=y',
    'http://e.org',
    '"',
    '>',
    '<!--',
    '-->',
  ]
  const html = fc.array(fc.constantFrom(...whole, ...broken), { maxLength: 14 }).map((pieces) => pieces.join(''))
  const isLocal = ({ url }) => !url.startsWith('http')
  const agrees = (text) => {
    // With a further space, no tag has a shape that is passed over.
    const expected = [...text.matchAll(MARKUP)].flatMap(([tag]) => linksIn(tag.replace(/^<\w+(?=[ >])/, '$& ')))
    assert.deepEqual(linksIn(text), expected)
    const local = []
    replaceLocalLinks(text, (link) => void local.push(link))
    assert.deepEqual(local.filter(isLocal), expected.filter(isLocal))
  }
  fc.assert(fc.property(html, agrees), RUNS)
})
