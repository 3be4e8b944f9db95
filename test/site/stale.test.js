// After each kind of change, public/ is what a clean build gives.
import assert from 'node:assert/strict'
import { symlinkSync, unlinkSync } from 'node:fs'
import { test } from 'node:test'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

const tagged = (title, ...tags) => post({ title, tags, date: '2020-02-01' })

test('a new post is in the home page, its tags, the feeds and the sitemap', async () => {
  const site = await builtSite({ 'content/old.md': tagged('Old', 'news') })
  await site.commit({ 'content/fresh.md': post({ title: 'Fresh', tags: ['news', 'art'] }) })
  await site.deploy()
  assert.deepEqual(site.texts('index.html', '.posts li > a'), ['Fresh', 'Old'])
  assert.deepEqual(site.texts('news/index.html', '.posts li > a'), ['Fresh', 'Old'])
  assert.deepEqual(site.texts('art/index.html', '.posts li > a'), ['Fresh'])
  for (const file of ['feed.atom', 'feed.rss', 'feed.json', 'news/feed.atom', 'art/feed.rss', 'sitemap.xml']) {
    assert.match(site.read(`public/${file}`), /https:\/\/example\.org\/news\/fresh\.html/, file)
  }
  await site.assertNotStale()
})

test('renaming a tag, or removing its last post, removes its folder', async () => {
  const site = await builtSite({ 'content/a.md': tagged('A', 'before'), 'content/b.md': tagged('B', 'lonely') })
  await site.commit({ 'content/a.md': tagged('A', 'after'), 'content/b.md': null })
  await site.deploy()
  assert.deepEqual(site.files('public/after'), ['a.html', 'feed.atom', 'feed.rss', 'index.html'])
  assert.equal(site.has('public/before'), false)
  assert.equal(site.has('public/lonely'), false)
  assert.deepEqual(
    site.files('build').filter((name) => /before|lonely/.test(name)),
    [],
  )
  await site.assertNotStale()
})

test('retitling a post rebuilds it and its neighbours only', async () => {
  const site = await builtSite(posts('a', 'b', 'c', 'd'))
  await site.commit({ 'content/b.md': post({ title: 'New', date: '2020-01-02' }) })
  const { pages, jobs } = await site.deploy()
  assert.deepEqual(pages, ['posts/a.html', 'posts/b.html', 'posts/c.html'])
  assert.deepEqual(
    jobs.filter((name) => name.includes('d.md')),
    [],
  )
  assert.match(site.texts('posts/a.html', 'a[rel=next]')[0], /New$/)
  assert.match(site.texts('posts/c.html', 'a[rel=prev]')[0], /New$/)
})

test('a post that is deleted, reslugged or made a draft leaves no page, in build/ either', async () => {
  const site = await builtSite(posts('deleted', 'reslugged', 'withdrawn', 'kept'))
  await site.commit({
    'content/deleted.md': null,
    'content/reslugged.md': post({ slug: 'other', date: '2020-01-02' }),
    'content/withdrawn.md': post({ draft: true, date: '2020-01-03' }),
  })
  await site.deploy()
  assert.deepEqual(site.files('public/posts'), ['feed.atom', 'feed.rss', 'index.html', 'kept.html', 'other.html'])
  assert.deepEqual(
    site.files('build').filter((name) => /deleted|withdrawn.*html/.test(name)),
    [],
  )
  await site.assertNotStale()
})

test('editing a nested partial rebuilds the pages that used it, and no other', async () => {
  const site = await builtSite({
    'content/a.md': tagged('A', 'news'),
    'content/b.md': tagged('B', 'art'),
    'templates/post.news.liquid': "{% include 'outer' %}",
    'templates/outer.liquid': "<p>{% render 'parts/inner' %}</p>",
    'templates/parts/inner.liquid': 'one',
  })
  site.write({ 'templates/parts/inner.liquid': 'two' })
  const { jobs, written } = await site.deploy()
  assert.equal(site.read('public/news/a.html'), '<p>two</p>')
  assert.deepEqual(written, ['news/a.html'])
  assert.deepEqual(
    jobs.filter((name) => /\.(?:html|list)$/.test(name)),
    ['build/a.md.news.html', 'public/news/a.html'],
  )
})

test('a template or a do file for one tag takes effect, and stops when it is removed', async () => {
  const site = await builtSite({ 'content/a.md': tagged('A', 'news', 'art') })
  const original = site.contents('public')
  site.write({ 'templates/post.news.liquid': 'liquid {{ post.title }}' })
  assert.deepEqual((await site.deploy()).written, ['news/a.html'])
  assert.equal(site.read('public/news/a.html'), 'liquid A')

  site.write({
    'dofiles/default.news.html.do': 'redo-ifchange "$2.converted"\nsed -n \'s/^title: /shell /p\' "$2.converted"\n',
  })
  assert.deepEqual((await site.deploy()).written, ['news/a.html'])
  assert.equal(site.read('public/news/a.html'), 'shell "A"\n')

  site.write({ dofiles: null, templates: null })
  await site.deploy()
  assert.deepEqual(site.contents('public'), original)
})

test('a feed that is built alone holds converted HTML', async () => {
  const site = await builtSite(posts('a'))
  site.write({ 'content/a.md': post({ date: '2020-01-01', body: 'Now *emphatic*.' }) })
  assert.deepEqual((await site.redo('public/feed.atom')).written, ['feed.atom'])
  assert.match(site.read('public/feed.atom'), /Now <em>emphatic<\/em>/)
})

test('two targets that share a changed input are both rebuilt, one run apart', async () => {
  const site = await builtSite({ 'content/a.md': tagged('Before', 'news', 'art') })
  site.write({ 'content/a.md': tagged('After', 'news', 'art') })
  await site.ok(['redo-ifchange', 'public/news/a.html'])
  assert.deepEqual(site.texts('art/a.html', 'article h1'), ['Before'])
  await site.ok(['redo-ifchange', 'public/art/a.html'])
  assert.deepEqual(
    [...site.texts('news/a.html', 'article h1'), ...site.texts('art/a.html', 'article h1')],
    ['After', 'After'],
  )
})

test('an output that was built alone is removed once it has no source', async () => {
  const site = await builtSite(posts('a'))
  site.write({ 'content/extra.md': tagged('Extra', 'posts') })
  await site.redo('public/posts/extra.html')
  site.write({ 'content/extra.md': null })
  await site.deploy()
  await site.assertNotStale()
})

test('a link among the posts costs no work until it is pointed elsewhere', async () => {
  const site = await siteWith({ 'one/a.md': post(), 'two/b.md': post(), 'content/c.md': post() })
  symlinkSync('../one', site.path('content/linked'))
  await site.deploy()
  assert.deepEqual((await site.deploy()).jobs, [])
  unlinkSync(site.path('content/linked'))
  symlinkSync('../two', site.path('content/linked'))
  await site.deploy()
  assert.deepEqual([site.has('public/posts/a.html'), site.has('public/posts/b.html')], [false, true])
})

test('a generated post is made once, and removed once', async () => {
  const site = await builtSite({ 'content/report.md.do': 'echo "# Report"' })
  assert.deepEqual([site.has('public/posts/report.html'), (await site.deploy()).jobs], [true, []])
  site.write({ 'content/report.md.do': null })
  await site.deploy()
  assert.deepEqual(
    [site.has('content/report.md'), site.has('public/posts/report.html'), (await site.deploy()).jobs],
    [false, false, []],
  )
})

test('a change of layout moves every file', async () => {
  const site = await builtSite({ ...posts('a', 'b'), 'static/posts.txt': 'kept' })
  site.write({
    'site.yaml': `${CONFIG}permalink: /{year}/{slug}/\ntagPath: /tags/{tag}/\n`,
    'static/posts': 'a file where a folder was',
  })
  await site.deploy()
  assert.equal(site.has('public/2020/a/index.html'), true)
  await site.assertNotStale()
})

test('altered and deleted files are rebuilt, and so is everything after the state is lost', async () => {
  const site = await builtSite(posts('a', 'b', 'c'))
  const original = site.contents('public')
  site.write({ 'public/posts/a.html': 'scribble', 'public/feed.rss': null, 'build/b.md.converted': 'scribble' })
  await site.deploy()
  assert.deepEqual(site.contents('public'), original)

  site.write({ '.redopress': null, 'content/c.md': null, 'build/a.md.augmented': '---\ntitle: "Forged"\n---\n' })
  await site.deploy()
  await site.assertNotStale()
})

test('a stage that is deleted or replaced is made again by the next run', async () => {
  const site = await builtSite(posts('a', 'b'))
  const stages = [
    'build/a.md.augmented',
    'build/a.md.converted',
    'build/a.md.posts.html',
    'build/.site/feeds/site.atom',
  ]
  for (const stage of stages) {
    const right = site.read(stage)
    for (const damage of [`rm ${stage}`, `echo damaged >new; mv new ${stage}`]) {
      await site.ok(['sh', '-c', `sleep 0.02; ${damage}`])
      assert.ok((await site.deploy()).jobs.includes(stage), damage)
      assert.equal(site.read(stage), right)
    }
  }
})

test('a stage that is damaged in place is made again before anything uses it', async () => {
  const user = 'export default async (job) => (await job.fingerprints(["build/a.md.converted"]), "")'
  const site = await builtSite({
    ...posts('a', 'b'),
    'own.do.ts': user,
    'script.do': 'redo-ifchange build/a.md.converted',
  })
  const right = site.read('build/a.md.converted')
  const uses = [
    () => site.ok(['redo-ifchange', 'all', 'build/a.md.converted']),
    () => site.ok(['redo', 'all', 'own']),
    () => site.ok(['redo', 'all', 'script']),
    () => site.commit({ 'templates/post.liquid': '{{ content }}' }).then(() => site.deploy()),
    () => site.commit({ 'content/c.md': post() }).then(() => site.deploy()),
  ]
  for (const use of uses) {
    site.write({ 'build/a.md.converted': 'damaged', 'build/a.md.augmented': 'damaged' })
    await use()
    assert.equal(site.read('build/a.md.converted'), right, String(use))
    await site.assertNotStale()
  }
})
