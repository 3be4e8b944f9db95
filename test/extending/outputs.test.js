// A site's own outputs: claims, the list of posts, and what a failure leaves.
import assert from 'node:assert/strict'
import { chmodSync, statSync } from 'node:fs'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

const rule = (body) => `import * as api from 'redopress'\nexport default async (job) => ${body}\n`
const claiming = (...lines) => ({ 'dofiles/site/own.claims.do': `cat <<'END'\n${lines.join('\n')}\nEND\n` })

test('the list of posts has what is published and listed, and in the preview the drafts too', async () => {
  const site = await builtSite({
    'site.yaml': 'title: Test\nurl: https://example.org/blog/\n',
    'content/é.md': post({ title: 'Shown', date: '2020-01-01', tags: ['News'] }),
    'content/quiet.md': post({ unlisted: true }),
    'content/draft.md': post({ title: 'Draft', draft: true }),
    'content/pages/about.md': '# About',
    'dofiles/output/all.json.do': 'redo-ifchange "$REDOPRESS_POSTS"; cat "$REDOPRESS_POSTS"',
    'dofiles/output/spread.json.do.ts': rule('JSON.stringify((await api.posts(job)).map((each) => ({ ...each })))'),
    'content/count.txt.do': 'redo-ifchange "$REDOPRESS_POSTS"; grep -c source "$REDOPRESS_POSTS"',
  })
  const expected = {
    source: 'é.md',
    title: 'Shown',
    url: '/news/%C3%A9.html',
    permalink: 'https://example.org/blog/news/%C3%A9.html',
    created: '2020-01-01T00:00:00+00:00',
    modified: '2021-06-01T12:00:00+00:00',
    tags: ['News'],
    authors: ['Author One'],
    converted: site.path('build/é.md.converted'),
  }
  assert.deepEqual(JSON.parse(site.read('public/all.json')), [expected])
  assert.deepEqual(JSON.parse(site.read('public/spread.json')), [
    { ...expected, kind: 'post', language: 'en', lists: ['tags/news'] },
  ])
  assert.equal(site.read('public/count.txt'), '1\n')
  await site.redo('preview')
  assert.deepEqual(
    JSON.parse(site.read('preview/all.json')).map(({ title }) => title),
    ['Draft', 'Shown'],
  )
})

test('a TypeScript rule depends only on the posts and fields that it reads', async () => {
  const site = await builtSite({
    ...posts('a', 'b', 'c'),
    'dofiles/output/two.txt.do.ts': rule('(await api.posts(job)).slice(0, 2).map(({ title }) => title).join()'),
  })
  const reruns = async (files) => {
    await site.commit(files)
    return (await site.deploy()).jobs.includes('build/.site/output/two.txt')
  }
  assert.equal(await reruns({ 'content/c.md': post({ title: 'C', date: '2020-01-03', tags: ['x'] }) }), false)
  assert.equal(await reruns({ 'content/a.md': post({ title: 'Other', date: '2020-01-01' }) }), false)
  assert.equal(await reruns({ 'content/old.md': post({ date: '2019-01-01' }) }), false)
  assert.equal(await reruns({ 'content/b.md': post({ title: 'New', date: '2020-01-02' }) }), true)
  assert.equal(site.read('public/two.txt'), 'C,New')
})

test('a rule that reads a field of many posts is never stale', async () => {
  const many = Array.from({ length: 130 }, (_, i) => [`content/${i}.md`, post({ title: `T${i}`, date: '2020-01-01' })])
  const site = await builtSite({
    ...Object.fromEntries(many),
    'dofiles/output/all.txt.do.ts': rule('[...(await api.posts(job))].map(({ title }) => title).sort().join()'),
  })
  await site.commit({ 'content/0.md': post({ title: 'A', date: '2020-01-01' }) })
  await site.deploy()
  assert.match(site.read('public/all.txt'), /^A,T1,/)
  await site.commit({ 'content/0.md': post({ title: 'A', date: '2020-01-01', body: 'More.' }) })
  assert.equal((await site.deploy()).jobs.includes('build/.site/output/all.txt'), false)
})

test('a new post reruns one part of each table, and only the claims that it touches', async () => {
  const site = await builtSite({
    ...posts(...'abcdefghijklmnopqrstuvwxyz'),
    'content/moved.md': post({ aliases: ['/old/'], tags: ['other'] }),
    'content/a.png': 'image',
  })
  await site.commit({ 'content/a.org': '#+slug: new\n' })
  const { jobs } = await site.deploy()
  const inParts = jobs.filter((name) => name.includes('/parts/')).map((name) => name.replace(/.*\/(?:\w\.)?/, ''))
  const ofLists = ['loose.published-part', 'loose.staged-part']
  // The page of its neighbour lies in another part.
  const twice = ['published-part', 'published-part', 'staged-part', 'staged-part']
  assert.deepEqual(inParts.sort(), ['catalog-part', ...ofLists, 'pages-part', 'plan-part', ...twice])
  assert.deepEqual(
    jobs.filter((name) => /redopress-\w+\.claims|withheld|other/.test(name)),
    ['build/.site/redopress-lists.claims'],
  )
})

test('an output that is no longer claimed is removed, with its stage', async () => {
  const own = {
    ...claiming('/x/: "build/.site/x.own"'),
    'dofiles/site/default.own.do': 'echo "<a href=gone.html>x</a>"',
    'dofiles/output/a/b.txt.do': 'echo "$1"',
    'dofiles/default.plain.txt.do': ':',
    'content/CNAME.do': 'echo name',
    'templates/post.liquid.do': 'echo "{{ post.outputs[\'plain.txt\'] }}"',
  }
  const site = await builtSite({ ...posts('a'), ...own, 'site.yaml': `${CONFIG}outputs: {plain.txt: "/{slug}.txt"}\n` })
  assert.deepEqual(
    ['a/b.txt', 'a.txt', 'posts/a.html'].map((name) => site.read(`public/${name}`)),
    ['public/a/b.txt\n', '', '../a.txt\n'],
  )
  assert.match((await site.run(['redo', 'check'])).stderr, /the link to "gone\.html" is broken/)
  site.write({ ...Object.fromEntries(Object.keys(own).map((name) => [name, null])), 'site.yaml': CONFIG })
  await site.deploy()
  await site.assertNotStale()
  assert.deepEqual(
    site.files().filter((name) => /\.own|own\.|b\.txt|plain|CNAME|post\.liquid/.test(name)),
    [],
  )
})

test('a bad claim is an error that names its rule, and public/ stays as it was', async () => {
  const site = await builtSite({ ...posts('a'), 'static/s.txt': 's', 'dofiles/site/folder.do': 'mkdir "$3"' })
  const before = site.stamps('public')
  const faults = [
    ['/../x: "site.yaml"', /^dofiles\/site\/own\.claims\.do:1: .*leads out of the output/],
    ['/a/%2e%2e/%2e%2e/x: "site.yaml"', /leads out of the output/],
    ['/.git/config: "site.yaml"', /no published file may have/],
    ['x.txt: "site.yaml"', /is not a URL in the site/],
    ['/x?y: "site.yaml"', /has a query/],
    ['/x: site.yaml', /line 1 of .* is no claim/],
    ['just words', /line 1 of .* is no claim/],
    ['/x: 7', /names no target/],
    ['/x: "public/index.html"', /is an output itself/],
    ['/x: "content"', /content is a folder, but public\/x needs a file/],
    ['/x: "build/.site/folder"', /^dofiles\/site\/folder\.do:1: .*is a folder/],
    ['/posts/a.html: "site.yaml"', /own\.claims\.do:1: its URL \/posts\/a\.html is also that of content\/a\.md/],
    ['/s.txt: "site.yaml"', /also that of static\/s\.txt/],
    ['/feed.atom: "site.yaml"', /also that of dofiles\/site\/own\.claims\.do/],
    ['/x: "site.yaml"\n/x: "static/s.txt"', /it gives the URL \/x to both site\.yaml and static\/s\.txt/],
    ['/posts: "site.yaml"', /clashes with/],
  ]
  for (const [line, message] of faults) {
    site.write({ ...claiming(line), 'content/a.md': post({ body: line }) })
    assert.match(await site.failure(), message)
    assert.deepEqual(site.stamps('public'), before, line)
  }
})

test("a rule in output/ replaces a generated file, and takes an author's only to rework it", async () => {
  const site = await builtSite({
    ...posts('a'),
    'static/s.txt': 'small',
    'dofiles/output/robots.txt.do': 'echo mine',
    'dofiles/output/s.txt.do': 'redo-ifchange static/s.txt; tr a-z A-Z <static/s.txt',
    'dofiles/output/feed.txt.do': 'redo-ifchange public/feed.atom; head -c 5 public/feed.atom',
  })
  assert.deepEqual(
    ['robots.txt', 's.txt', 'feed.txt'].map((name) => site.read(`public/${name}`)),
    ['mine\n', 'SMALL', '<?xml'],
  )
  site.write({ 'dofiles/output/s.txt.do': 'printf SMALL' })
  assert.match(await site.failure(), /^dofiles\/output\/s\.txt\.do:1: its URL \/s\.txt is also that of static\/s\.txt/)
})

test('a rule that fails while public/ is being written leaves it as it was', async () => {
  const failing = 'dofiles/output/default.xml.do'
  for (const isStateLost of [false, true]) {
    const site = await builtSite({ ...posts('a', 'b'), 'content/c.md': post({ tags: ['lonely'] }) })
    const before = [site.stamps('public'), site.contents('public')]
    site.write({
      [failing]: 'exit 1',
      'content/a.md': '# New',
      'content/c.md': null,
      'content/d.md': post({ tags: ['new'] }),
    })
    for (const run of [1, 2]) {
      assert.match(await site.failure(), /default\.xml\.do failed/)
      assert.deepEqual([site.stamps('public'), site.contents('public')], before, `run ${run}`)
      assert.equal(site.has('public/new'), false)
    }
    site.write({ [failing]: null, ...(isStateLost && { '.redopress': null }) })
    await site.deploy()
    await site.assertNotStale()
  }
})

test('a do file that nothing will run gets a warning that says where it belongs', async () => {
  const misplaced = {
    'llms.txt.do': 'dofiles/output/llms.txt.do',
    'dofiles/humans.txt.do': 'dofiles/output/humans.txt.do',
    'dofiles/outputs/x.txt.do': 'dofiles/output/x.txt.do',
    'dofiles/years.claims.do': 'belongs in dofiles/site/',
    'dofiles/default.atom.do': 'belongs in dofiles/site/',
    'dofiles/site/default.converted.do': 'belongs in dofiles/ itself',
    'dofiles/default.plain.txt.do': 'outputs: {plain.txt',
    'content/default.notes.html.do': 'belongs in dofiles/',
    'static/ads.txt.do': 'dofiles/output/ads.txt.do',
  }
  const inPlace = {
    'upload.do': ':',
    'dofiles/default.video.html.do': ':',
    'dofiles/site/stats.json.do': 'echo 1',
    'dofiles/output/x.do': 'redo-ifchange build/.site/stats.json',
  }
  const site = await builtSite({ ...Object.fromEntries(Object.keys(misplaced).map((name) => [name, ':'])), ...inPlace })
  const warnings = (await site.deploy()).stderr.split('\n').filter((line) => line.includes('warning'))
  assert.deepEqual(warnings.map((line) => line.split(':')[0]).sort(), Object.keys(misplaced).sort())
  for (const line of warnings) assert.ok(line.includes(misplaced[line.split(':')[0]]), line)
})

test('with the posts in the root, a command there is not published', async () => {
  const site = await builtSite({ 'site.yaml': `${CONFIG}content: .\n`, 'upload.do': 'exit 1', 'CNAME.do': 'echo x' })
  assert.deepEqual([site.has('public/upload'), site.read('public/CNAME')], [false, 'x\n'])
})

test('an output with no rule, or a wrong URL, is an error at its line', async () => {
  const site = await siteWith({ ...posts('a', 'b'), 'site.yaml': `${CONFIG}outputs:\n  pdf: "/{slug}.pdf"\n` })
  assert.equal(await site.failure(), 'site.yaml:3: no rule makes the output "pdf"; add dofiles/default.pdf.do\n')
  site.write({ 'site.yaml': `${CONFIG}outputs:\n  pdf: "/../{slug}.pdf"\n` })
  assert.match(await site.failure(), /^site\.yaml:4: the output "pdf" has no valid URL/)
})

test('two posts with one alias, or two files with one path, get a warning that names both', async () => {
  const site = await builtSite({
    'content/old.md': post({ date: '2020-01-01', redirect_from: '/was/' }),
    'content/new.md': post({ date: '2020-01-02', aliases: ['/was/', '/posts/old.html'] }),
    'content/a.png': 'content',
    'static/a.png': 'static',
  })
  const { stderr } = await site.deploy()
  assert.match(
    stderr,
    /^content\/new\.md:1: warning: its alias \/was\/index\.html is left out, since content\/old\.md/m,
  )
  assert.match(stderr, /^content\/new\.md:1: warning: its alias \/posts\/old\.html is left out/m)
  assert.match(stderr, /^static\/a\.png:1: warning: it is left out, since content\/a\.png/m)
  assert.match(site.read('public/was/index.html'), /posts\/old\.html/)
  assert.equal(site.read('public/a.png'), 'content')
})

test('a source that only its owner may read is published for all to read', async () => {
  const site = await siteWith({ 'static/a.txt': 'a' })
  chmodSync(site.path('static/a.txt'), 0o600)
  await site.deploy()
  assert.equal(statSync(site.path('public/a.txt')).mode & 0o777, 0o644)
})
