// Mistakes in a site's own rules and features: what each is told, and that none leaves a trace.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

const claiming = (...lines) => ({ 'dofiles/site/own.claims.do': `cat <<'END'\n${lines.join('\n')}\nEND\n` })
const withFeatures = (...names) => ({
  'site.yaml': `${CONFIG}features: [${names.map((name) => `./features/${name}`)}]\n`,
})

test('a rule in output/ that writes $1 fails, and public/ stays as it was', async () => {
  const good = { 'dofiles/output/w.txt.do': 'echo good' }
  const site = await builtSite({ ...posts('a'), ...good })
  const before = site.contents('public')
  const faults = [
    ['w.txt.do', 'echo half >"$1"; exit 1'],
    ['w.txt.do', 'rm "$1"; exit 1', /failed/],
    ['v.txt.do', 'echo v >"$1"'],
    ['gal.do', 'mkdir -p $1; echo x >$1/a'],
    ['default.xml.do', 'echo half >"$1"'],
    [
      't.txt.do.ts',
      "import fs from 'node:fs'\nexport default (job) => fs.writeFileSync(`${job.folder}/${job.target}`, 't')",
    ],
  ]
  for (const [name, text, message = /wrote \S+ directly/] of faults) {
    site.write({ [`dofiles/output/${name}`]: text })
    assert.match(await site.failure(), message)
    assert.deepEqual(site.contents('public'), before, text)
    site.write({ [`dofiles/output/${name}`]: null, ...good })
  }
  await site.deploy()
  assert.equal(site.has('public/gal'), false)
  await site.assertNotStale()
})

test('a rule that makes a folder where a file is needed leaves nothing behind', async () => {
  const rules = ['dofiles/output/g2.do', 'content/g3.do', 'content/g4.md.do']
  const all = (text) => Object.fromEntries(rules.map((rule) => [rule, text]))
  const site = await builtSite(posts('a'))
  for (const rule of rules) {
    site.write({ ...all(null), [rule]: 'mkdir $3; echo x >$3/a' })
    assert.match(await site.failure(), new RegExp(`^${rule}:1: what it made is a folder`, 'm'))
    assert.deepEqual(
      site.files().filter((name) => /\/g\d(?:\.md)?\/a$/.test(name)),
      [],
    )
  }
  site.write(all('echo mended'))
  await site.deploy()
  assert.deepEqual([site.read('public/g2'), site.read('public/g3')], ['mended\n', 'mended\n'])
})

test('a stage that was a folder may become a file', async () => {
  const site = await builtSite({
    'dofiles/site/kit.do': 'mkdir $3; echo x >$3/a',
    'dofiles/output/x.do': 'redo-ifchange build/.site/kit',
  })
  site.write({ 'dofiles/site/kit.do': 'echo file' })
  await site.deploy()
  assert.equal(site.read('build/.site/kit'), 'file\n')
})

test('a claim on what is withheld is refused, but not in the preview', async () => {
  const site = await builtSite({
    ...posts('a'),
    'content/drafts/s.md': '# Secret',
    'content/drafts/s.csv': 'secret',
    'content/d.md': post({ draft: true }),
    ...claiming('/raw.md: "content/a.md"'),
  })
  for (const target of ['content/drafts/s.md', 'content/drafts/s.csv', 'build/d.md.converted', './content/d.md']) {
    site.write(claiming(`/raw.md: "${target}"`))
    assert.match(await site.failure(), /^dofiles\/site\/own\.claims\.do:1: the claim "\/raw\.md" .* is withheld/)
    assert.equal(site.read('public/raw.md'), site.read('content/a.md'))
  }
  await site.redo('preview')
  assert.equal(site.read('preview/raw.md'), site.read('content/d.md'))
})

test("the site's file wins over a feature's rule, and an earlier feature over a later one", async () => {
  const index = (name) =>
    `export const filters = { who: () => '${name}' }\nexport const variables = { site: { who: () => '${name}' } }`
  const site = await builtSite({
    ...posts('a'),
    ...withFeatures('f', 'g'),
    'features/f/index.ts': index('f'),
    'features/g/index.ts': index('g'),
    'templates/post.liquid': '{{ 1 | who }} {{ site.who }}',
    'features/f/dofiles/output/th.txt.do': 'echo feature',
    'static/th.txt': 'site',
    'features/f/dofiles/output/up.txt.do': 'redo-ifchange static/up.txt; tr a-z A-Z <static/up.txt',
    'static/up.txt': 'up',
  })
  assert.deepEqual(
    ['th.txt', 'up.txt', 'posts/a.html'].map((name) => site.read(`public/${name}`)),
    ['site', 'UP', 'f f'],
  )
  site.write({ 'static/th.txt': null, ...withFeatures('g', 'f') })
  assert.doesNotMatch((await site.deploy()).stderr, /warning/)
  assert.deepEqual([site.read('public/th.txt'), site.read('public/posts/a.html')], ['feature\n', 'g g'])
})

test('a feature that exports or returns the wrong thing is named', async () => {
  const site = await siteWith({ ...posts('a'), ...withFeatures('f') })
  const faults = [
    ['transforms = { body() {} }', '"transforms.body" returned no string'],
    ['transforms = { html: async () => 1 }', '"transforms.html" returned no string'],
    ['transforms = { shown() {} }', '"transforms.shown" returned no string'],
    ['variables = { site: { x: 1 } }', '"variables.site.x" is not a function'],
    ['filters = () => 1', '"filters" is not an object'],
  ]
  for (const [code, message] of faults) {
    site.write({ 'features/f/index.ts': `export const ${code}` })
    assert.match(await site.failure(), new RegExp(`^features/f/index.ts:1: ${message}`))
  }
  site.write({ 'features/f/index.ts': 'export const transform = {}\nexport default { transforms: { HTML: String } }' })
  const warnings = (await site.deploy()).stderr.match(/^features\/f\/index\.ts:1: warning: .*/gm)
  assert.deepEqual(
    warnings.map((line) => line.match(/".*?"/g).join(' ')),
    ['"transform" "transforms"', '"transforms.HTML" "transforms.html"'],
  )
})

test('a claim with an unknown key or a missing target names its rule', async () => {
  const site = await siteWith(claiming(...['a', 'b'].map((url) => `/${url}: {"target": "site.yaml", "list": true}`)))
  assert.deepEqual((await site.deploy()).stderr.match(/.*not a key.*/g), [
    'dofiles/site/own.claims.do:1: warning: "list" is not a key of a claim; did you mean "listed"?',
  ])
  for (const target of ['absent.txt', 'build/.site/absent.txt']) {
    site.write(claiming(`/x: "${target}"`))
    assert.match(await site.failure(), new RegExp(`^dofiles/site/own.claims.do:1: the claim "/x" names ${target}`, 'm'))
  }
})

test('a rule with the wrong name, or in the wrong place in a feature, gets a warning', async () => {
  const idle = {
    'dofiles/output/x.txt.do.js': 'only .do and .do.ts',
    'dofiles/output/x.txt.do.py': '#! line',
    'dofiles/site/x.claim.do': 'dofiles/site/x.claims.do',
    'features/f/dofiles/q.txt.do': 'features/f/dofiles/output/q.txt.do',
  }
  const site = await siteWith({
    ...withFeatures('f'),
    ...Object.fromEntries(Object.keys(idle).map((name) => [name, ':'])),
    'features/f/dofiles/default.pdf.do': ':',
  })
  const warnings = (await site.deploy()).stderr.split('\n').filter((line) => line.includes('warning'))
  assert.deepEqual(warnings.map((line) => line.split(':')[0]).sort(), Object.keys(idle))
  for (const line of warnings) assert.ok(line.includes(idle[line.split(':')[0]]), line)
})
