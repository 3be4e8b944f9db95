// Bad input: one run reports all of it, and the deployed site stays as it was.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

const placesIn = (stderr) =>
  stderr
    .trim()
    .split('\n')
    .map((line) => /^(\S+:\d+): .+; .+$/.exec(line)?.[1] ?? `malformed: ${line}`)
    .sort()

test('one run reports every bad file with its line and a remedy, and leaves public/ alone', async () => {
  const site = await builtSite(posts('a', 'b', 'c'))
  const before = site.stamps('public')
  const bad = {
    'site.yaml': `${CONFIG}pageSize: many\n`,
    'content/date.md': '---\ntitle: Date\ndate: 2024-02-31\n---\n',
    'content/open.md': '---\ntitle: Never closed\n\nText.\n',
    'content/toml.md': '+++\ntitle = "Fine"\ntags = [oops\n+++\n',
    'content/script.md': '---js\nrequire("fs").writeFileSync("ran", "")\n---\n',
    'content/twin.md': post({ title: 'Twin', slug: 'B', date: '2019-01-01' }),
    'templates/post.liquid': '<p>\n{{ post.title | no_such_filter }}\n',
  }
  site.write({ ...bad, 'content/a.md': post({ title: 'A good edit' }), 'content/c.md': null })
  const stderr = await site.failure()
  const expected = [
    'content/date.md:3',
    'content/open.md:1',
    'content/script.md:1',
    'content/toml.md:3',
    'content/twin.md:3',
    'site.yaml:3',
    'templates/post.liquid:2',
  ]
  assert.deepEqual(placesIn(stderr), expected)
  assert.match(stderr, /^content\/twin\.md:3: .*content\/b\.md/m)
  assert.deepEqual(site.stamps('public'), before)
  assert.equal(site.has('ran'), false)
  assert.deepEqual(placesIn(await site.failure()), expected)

  site.write({ ...Object.fromEntries(Object.keys(bad).map((name) => [name, null])), 'site.yaml': CONFIG })
  await site.deploy()
  await site.assertNotStale()
})

test('a template that fails as it runs, or names a missing one, is reported at its own line', async () => {
  const site = await siteWith({
    ...posts('a'),
    'templates/post.liquid': "\n\n{% include 'absent' %}",
    'templates/tags.liquid': "{% include 'loop' %}",
    'templates/loop.liquid': "\n{% include 'loop' %}",
    'templates/archive.liquid': "{{ 'now' | date }}",
  })
  assert.deepEqual(placesIn(await site.failure()), [
    'templates/archive.liquid:1',
    'templates/loop.liquid:2',
    'templates/post.liquid:3',
  ])
  assert.equal(site.has('public'), false)
})

test('an output folder that would hold sources is refused', async () => {
  const site = await siteWith(posts('a'))
  for (const output of ['.', 'content', '..', 'content/out', 'templates', '.git']) {
    site.write({ 'site.yaml': `${CONFIG}output: ${output}\n` })
    assert.deepEqual(placesIn(await site.failure()), ['site.yaml:3'], output)
  }
  assert.equal(await site.git('status', '--porcelain'), 'M site.yaml')
})

test('an unknown setting gets the nearest known one, in every run', async () => {
  const site = await builtSite({ 'site.yaml': `${CONFIG}permalnk: /{slug}/\n` })
  assert.match((await site.deploy()).stderr, /^site\.yaml:3: warning: .*did you mean "permalink"/m)
})

test('a site.yaml in a legacy code page gets a warning at its first garbled line', async () => {
  const site = await builtSite({
    'site.yaml': Buffer.from('url: https://example.org/\ntitle: \xcf\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0\n', 'latin1'),
  })
  assert.match((await site.deploy()).stderr, /^site\.yaml:2: warning: it is not UTF-8/m)
})

test('a wrong call exits with 2, and an unknown target with 1', async () => {
  const site = await siteWith()
  assert.equal((await site.run(['redo', '--no-such-flag'])).status, 2)
  const { status, stderr } = await site.run(['redo', 'public/nothing.html', 'build/nothing.md.converted', 'nothing'])
  assert.equal(status, 1)
  assert.equal(
    stderr
      .trim()
      .split('\n')
      .filter((line) => /nothing.*; check/.test(line)).length,
    3,
    stderr,
  )
})
