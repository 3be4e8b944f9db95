// What Git says of a post: dates, authors, revisions and id.
import assert from 'node:assert/strict'
import { symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { CONFIG, post, siteWith } from '../helpers/site.js'
import { assertLikeFreshClone, day, factsOf, move, text } from './repository.js'

const TWO = 'Author Two <two@example.org>'

test('renames keep a history, and copies and reused names start their own', async () => {
  const names = ['moved', 'copied', 'deleted', 'renamed', 'é', 'o\u0308', 'a "b" c', '-dash', 'mode']
  const site = await siteWith(Object.fromEntries(names.map((name) => [`content/${name}.md`, text(name)])))
  await site.commit(
    { 'content/moved.md': text('moved', 'edit'), 'content/deleted.md': null },
    { author: TWO, message: 'Edit "it" $(x)' },
  )
  await site.deploy()
  const [moved, renamed] = [factsOf(site, 'moved.md'), factsOf(site, 'renamed.md')]
  assert.deepEqual(moved.revisions, [
    { date: day(1), author: 'Author One', subject: 'Commit 1' },
    { date: day(2), author: 'Author Two', subject: 'Edit "it" $(x)' },
  ])

  await site.ok(['chmod', '+x', 'content/mode.md'])
  const moves = { ...move(site, 'moved.md', 'b/moved.md'), ...move(site, 'renamed.md', 'new-name.md') }
  await site.commit(
    { ...moves, 'content/copy.md': text('copied'), 'content/deleted.md': text('other') },
    { author: TWO },
  )
  await site.commit({ 'content/renamed.md': text('a third') })
  await site.deploy()
  assert.deepEqual(factsOf(site, 'b/moved.md'), moved)
  assert.deepEqual([moved.created, moved.modified, moved.authors], [day(1), day(2), ['Author One', 'Author Two']])
  assert.deepEqual(factsOf(site, 'new-name.md'), renamed)
  for (const name of ['copy', 'deleted']) {
    assert.deepEqual(
      [factsOf(site, `${name}.md`).created, factsOf(site, `${name}.md`).authors],
      [day(3), ['Author Two']],
    )
  }
  assert.equal(factsOf(site, 'renamed.md').created, day(4))
  for (const name of names.slice(4)) assert.equal(factsOf(site, `${name}.md`).modified, day(1), name)
  const ids = ['copy.md', 'copied.md', 'renamed.md', 'new-name.md'].map((source) => factsOf(site, source).id)
  assert.equal(new Set(ids).size, 4)
  await assertLikeFreshClone(site)
})

test('a post is created when it stops being a draft, in drafts/ or in its front matter', async () => {
  const flagged = (name, flag, ...edits) => text(name, ...edits).replace('---\n', `---\n${flag}\n`)
  const site = await siteWith({
    'content/drafts/a.md': text('a'),
    'content/b.md': flagged('b', 'draft: true'),
    'content/c.md': flagged('c', 'published: false'),
    'content/d.org': '#+TITLE: D\n#+DRAFT: t\n\nText\n',
    'content/e.html': '<meta content="true" name="draft"><meta name="tags" content="posts"><title>E</title><p>Text',
    'content/f.md': flagged('f', 'status: draft'),
    'content/again.md': text('again'),
    'content/quoted.md': text('quoted', '```\ndraft: true\n```'),
  })
  await site.commit(
    {
      'content/drafts/a.md': text('a', 'x'),
      'content/b.md': flagged('b', 'draft: true', 'x'),
      'content/again.md': flagged('again', 'draft: yes'),
    },
    { message: 'Secret plans', author: TWO },
  )
  await site.deploy()
  const { id } = factsOf(site, 'again.md')
  site.write({
    'content/d.org': '#+TITLE: D\n\nText\n',
    'content/e.html': site.read('content/e.html').replace('true', 'false'),
    'content/f.md': text('f'),
  })
  await site.commit({
    ...move(site, 'drafts/a.md', 'a.md'),
    'content/b.md': text('b', 'x'),
    'content/c.md': text('c'),
    'content/again.md': text('again'),
  })
  await site.deploy()
  for (const name of ['a.md', 'b.md', 'c.md', 'd.org', 'e.html', 'f.md']) {
    const { created, modified, revisions } = factsOf(site, name)
    assert.deepEqual([created, modified, revisions.map(({ subject }) => subject)], [day(3), day(3), ['Commit 3']], name)
  }
  assert.deepEqual(factsOf(site, 'b.md').authors, ['Author One', 'Author Two'])
  assert.deepEqual(
    factsOf(site, 'again.md').revisions.map(({ subject }) => subject),
    ['Commit 1', 'Commit 3'],
  )
  assert.deepEqual([factsOf(site, 'again.md').created, factsOf(site, 'again.md').id], [day(3), id])
  assert.equal(factsOf(site, 'quoted.md').created, day(1))
  await assertLikeFreshClone(site)
})

test('people go through .mailmap, a listed sweep counts for nothing, and no setting of the user matters', async () => {
  const site = await siteWith(
    { 'content/old.md': text('a'), 'content/é.md': text('b') },
    { date: '2021-06-01T23:30:00-07:00' },
  )
  const message = 'Edit\n\nCo-authored-by: Zoë Three <three@example.org>\nco-authored-by: four@example.org'
  await site.commit({ 'content/old.md': text('a', 'x') }, { author: 'one <home@example.org>', date: day(5), message })
  await site.commit(move(site, 'old.md', 'a.md'))
  await site.commit(
    { 'content/a.md': text('a', 'x', 'swept'), 'content/é.md': text('b', 'swept') },
    { author: TWO, date: day(9) },
  )
  await site.deploy()
  assert.equal(factsOf(site, 'é.md').modified, day(9))
  const sweep = await site.git('rev-parse', 'HEAD')
  await site.commit({
    '.mailmap': 'Author One <one@example.org> <home@example.org>\n',
    '.git-blame-ignore-revs': `# Reformat\n${sweep}\n`,
  })
  await site.deploy()
  const { created, modified, authors } = factsOf(site, 'a.md')
  assert.deepEqual(
    [created, modified, authors],
    ['2021-06-01T23:30:00-07:00', day(5), ['Author One', 'Zoë Three', 'four']],
  )
  assert.deepEqual([factsOf(site, 'é.md').modified, factsOf(site, 'é.md').authors], [created, ['Author One']])
  for (const [name, bytes] of Object.entries(site.contents('public'))) assert.doesNotMatch(bytes, /@example/, name)

  site.write({
    '.git/other-mailmap': 'Wrong <one@example.org>\n',
    '.git/user-config': `[diff]\nrenames = false\nrenameLimit = 1\norderFile = /missing\nrelative = true\n[log]\nshowRoot = false\nshowSignature = true\ndate = relative
[color]\nui = always\n[core]\nabbrev = 5\ncommentChar = C\n[i18n]\nlogOutputEncoding = latin1\n[format]\npretty = oneline\n[trailer]\nseparators = "="
[mailmap]\nfile = ${site.path('.git/other-mailmap')}\n`,
  })
  await assertLikeFreshClone(site, {
    env: { GIT_CONFIG_GLOBAL: site.path('.git/user-config'), TZ: 'Asia/Tokyo', LC_ALL: 'tr_TR.UTF-8' },
  })
})

test('ids are frozen, and the same before and after the first commit', async () => {
  const site = await siteWith({ 'content/undated.md': text('u') })
  site.write({
    'content/a.md': post({ title: 'A', date: '2020-02-19' }),
    'content/2020-03-01-b.md': text('b'),
    'content/crlf.md': '\ufeff---\r\ntitle: C\r\nDate: Feb 19, 2020\r\n---\r\nText\r\n',
    'content/made.md.do': 'printf -- "---\\ntitle: Made\\nda%s: 2020-01-05\\n---\\nText\\n" te\n',
    'notes/real.md': post({ title: 'Linked', date: '2020-02-20' }),
  })
  symlinkSync('../notes/real.md', site.path('content/linked.md'))
  const ids = (...sources) => sources.map((source) => factsOf(site, source).id)
  const sources = ['a.md', 'undated.md', '2020-03-01-b.md', 'crlf.md', 'made.md', 'linked.md']
  await site.deploy()
  const before = ids(...sources)
  // The SHA-1 of "content/a.md\n2020-02-19", and of "content/undated.md\n1622548800". No release may change them.
  assert.deepEqual(before.slice(0, 2), [
    'urn:uuid:e5d7343c-c3a2-5bb6-ab4c-586a60cef071',
    'urn:uuid:cf7e1c16-2056-530d-bfc2-aaaf0509ec1a',
  ])
  await site.commit()
  await site.deploy()
  assert.deepEqual(ids(...sources), before)

  await site.commit(move(site, 'a.md', 'z.md'))
  await site.commit({
    'content/z.md': post({ title: 'Z', slug: 'zed', date: '2019-01-01' }),
    'content/a.md': post({ title: 'Another', date: '2020-02-19' }),
  })
  await site.deploy()
  assert.deepEqual(ids('z.md'), [before[0]])
  assert.notDeepEqual(ids('a.md'), [before[0]])

  await site.git('mv', 'content', 'posts')
  await site.commit({ 'site.yaml': 'title: New\nurl: https://example.com/\ncontent: posts\n' })
  await site.deploy()
  assert.deepEqual(ids('z.md', 'undated.md', 'crlf.md'), [before[0], before[1], before[3]])
})

test('an edit that is not committed has the dates of the last commit, and one commit reruns one post', async () => {
  const site = await siteWith({ 'content/a.md': text('a'), 'content/b.md': text('b') })
  site.write({ 'content/a.md': text('a', 'Fresh words') })
  await site.deploy()
  assert.match(site.read('public/feed.atom'), /Fresh words/)
  assert.equal(factsOf(site, 'a.md').modified, day(1))
  await site.commit()
  assert.deepEqual(
    (await site.deploy()).jobs.filter((job) => job.endsWith('.augmented')),
    ['build/a.md.augmented'],
  )
  assert.equal(factsOf(site, 'a.md').modified, day(2))
  assert.deepEqual((await site.deploy()).jobs, [])
})

test('templates get the revisions, and links to the source and its history', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}sourceUrl: https://example.com/blob/{path}\nhistoryUrl: https://example.com/log?file={path}\n`,
    'templates/post.liquid': `{% for each in post.revisions %}<p>{{ each.date }} {{ each.author }}: {{ each.subject }}</p>{% endfor %}
<a href="{{ post.sourceUrl }}"></a><a href="{{ post.historyUrl }}"></a>`,
    'content/drafts/a.md': text('a'),
  })
  await site.commit(move(site, 'drafts/a.md', 'a #1&.md'), { message: 'Publish' })
  await site.commit(
    { 'content/a #1&.md': text('a', 'x') },
    { message: '<script>"$(x)"</script>', author: 'A & "B" b <b@example.org>' },
  )
  await site.deploy()
  assert.deepEqual(site.texts('posts/a-1.html', 'p'), [
    `${day(2)} Author One: Publish`,
    `${day(3)} A & "B" b: <script>"$(x)"</script>`,
  ])
  const links = [...site.page('posts/a-1.html').querySelectorAll('a')].map((link) => link.getAttribute('href'))
  assert.deepEqual(links, [
    'https://example.com/blob/content/a%20%231%26.md',
    'https://example.com/log?file=content/a%20%231%26.md',
  ])
})

test('new commits are appended to a long history, which is written anew before it doubles', async () => {
  const names = Array.from({ length: 60 }, (_, i) => `post-${i}`)
  const site = await siteWith(Object.fromEntries(names.map((name) => [`content/${name}.md`, text(name)])))
  await site.deploy()
  const history = () => site.read('build/.site/site.history')
  const first = history()
  await site.commit({ ...move(site, 'post-1.md', 'moved.md'), 'content/post-2.md': null }, { author: TWO })
  await site.deploy()
  assert.ok(history().startsWith(first) && history().length < first.length + 1000)
  await site.commit({ 'content/post-2.md': text('another') }, { author: TWO })
  await site.deploy()
  assert.deepEqual(factsOf(site, 'post-2.md').authors, ['Author Two'])
  for (const word of ['one', 'two']) {
    await site.commit(Object.fromEntries(names.slice(3).map((name) => [`content/${name}.md`, text(name, word)])))
    await site.deploy()
  }
  assert.equal(history().match(/post-9\.md":|post-9\.md:/g).length, 1)
  await assertLikeFreshClone(site)
})
