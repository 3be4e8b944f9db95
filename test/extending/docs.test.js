// The examples of the docs, run from the packed package.
import assert from 'node:assert/strict'
import { readFileSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { installPacked } from '../helpers/packed.js'
import { ROOT } from '../helpers/project.js'
import { CONFIG, siteWith } from '../helpers/site.js'
import { Build } from '../redo/support.js'
import { filesIn, pageOf } from './examples.js'

const page = pageOf('extending.md')

test('the examples of extending.md', async (t) => {
  const packed = installPacked()
  const files = filesIn(page)
  const site = await siteWith({
    ...files,
    'site.yaml': CONFIG + files['site.yaml'],
    'content/smile.md': 'Hello :smile:',
    'content/pages/about.md': '# About',
    'content/drafts/secret.md': '# Secret',
  })
  symlinkSync(`${ROOT}/node_modules/remark-emoji`, site.path('node_modules/remark-emoji'))
  await site.deploy(packed)
  const converted = async (changes) => {
    site.write(changes)
    return (await site.deploy(packed)).jobs
      .filter((job) => job.endsWith('.converted'))
      .map((job) => job.slice('build/'.length, -'.converted'.length))
  }
  const edited = (file, from, to) => ({ [file]: site.read(file).replace(from, to) })
  const MARKDOWN = ['clip.md', 'pages/about.md', 'report.md', 'smile.md']

  await t.test('llms.txt in shell, JSON in TypeScript, and a file among the posts', () => {
    const lines = site.read('public/llms.txt').trimEnd().split('\n')
    assert.deepEqual([lines.length, lines.at(-1)], [6, '- [A clip](https://example.org/notes/clip.html)'])
    assert.deepEqual(JSON.parse(site.read('public/api/recent.json')).at(-1), {
      title: 'A clip',
      url: '/notes/clip.html',
    })
    assert.equal(site.read('public/CNAME'), 'blog.example.org\n')
  })

  await t.test('a text copy of each post', () => {
    assert.deepEqual(site.files('public/text'), ['clip.txt', 'loud.txt', 'plain.txt', 'report.txt', 'smile.txt'])
    assert.equal(site.read('public/text/clip.txt'), 'Now *showing*.\n')
  })

  await t.test('pages per year', async () => {
    assert.deepEqual(site.texts('2021/index.html', 'h1'), ['2021'])
    const links = [...site.page('2021/index.html').querySelectorAll('.posts a')].map((a) => a.getAttribute('href'))
    assert.deepEqual([links.length, links.at(-1)], [5, '../notes/clip.html'])
    site.write({ 'content/old.html': '---\ndate: 2001-01-01\n---\n<p>Old</p>' })
    const years = (await site.deploy(packed)).jobs.filter((job) => job.endsWith('.year'))
    assert.deepEqual(years, ['build/.site/years/2001.year'])
    await converted({ 'content/old.html': null })
  })

  await t.test('a generated template', () => assert.deepEqual(site.texts('about.html', '.visits'), ['42 visits']))

  await t.test('a feature that is a package, with a setting of its own', async () => {
    assert.deepEqual(site.texts('notes/clip.html', '.thanks, .mail'), [
      'Thank you for reading',
      'THANK YOU FOR READING!',
    ])
    assert.equal(site.page('notes/clip.html').querySelector('.mail').getAttribute('href'), 'mailto:?subject=A%20clip')
    await converted(edited('site.yaml', 'Thank you for reading', 'Bye <3'))
    assert.deepEqual(site.texts('notes/clip.html', '.thanks'), ['Bye <3'])
    await converted(edited('node_modules/redopress-thanks/index.ts', 'class="thanks"', 'class="end"'))
    assert.deepEqual(site.texts('notes/clip.html', '.end'), ['Bye <3'])
    assert.doesNotMatch((await site.redo('check', packed)).stderr, /warning/)
  })

  await t.test('a new format', () => {
    assert.deepEqual(site.texts('posts/plain.html', 'article > p:not([class])'), ['One < two.'])
    assert.ok(site.texts('index.html', 'a').includes('Plain'))
  })

  await t.test('a filter', async () => {
    assert.deepEqual(site.texts('posts/loud.html', 'article > p:not([class])'), ['GOOD MORNING'])
    assert.deepEqual(await converted(edited('dofiles/text_x-shout.typeconvert', 'a-z A-Z', 'o 0')), ['loud.mime'])
    assert.deepEqual(site.texts('posts/loud.html', 'article > p:not([class])'), ['g00d m0rning'])
  })

  await t.test("one tag's own rendering", async () => {
    assert.match(site.read('public/video/clip.html'), /class="cinema">\n<p>Now <em>showing/)
    assert.deepEqual(site.texts('notes/clip.html', 'h1'), ['A clip'])

    site.write({ 'content/dot.html': '---\ntitle: Dot\ndate: 2001-01-01\ntags: my.video\n---\n<p>Dot</p>' })
    assert.match(await site.failure(packed), /has caught the tag my\.TAG, give that a rule of its own/)
    await converted({ 'dofiles/default.my.video.html.do.ts': /with the line `(.*)`/.exec(page)[1] })
    assert.deepEqual(site.texts('my.video/dot.html', 'h1'), ['Dot'])
    await converted({ 'content/dot.html': null, 'dofiles/default.my.video.html.do.ts': null })
  })

  await t.test('a generated post, and why it changed', async () => {
    assert.equal(site.augmented('report.md').title, 'Visits')
    assert.match(site.augmented('report.md').created, /^2021-06-01/)
    assert.deepEqual(await converted({ 'data/visits.txt': '43\n' }), ['report.md'])
    assert.match(site.read('public/posts/report.html'), /There were 43 visits/)
    const [, command, output] = /```console\n\$ (.*)\n([^]*?)```/.exec(page)
    assert.equal((await site.ok(command.split(' '), packed)).stdout, output)
  })

  await t.test('plugins', async () => {
    assert.match(site.read('public/posts/smile.html'), /Hello 😄[^]*<address>The editor/)
    const everyPlugged = (sources) =>
      assert.deepEqual(
        sources.filter((source) => source.endsWith('.md')),
        MARKDOWN,
      )
    everyPlugged(await converted(edited('site.yaml', 'The editor', 'The author')))
    everyPlugged(await converted(edited('plugins/rehype-sign.ts', 'address', 'cite')))
    assert.deepEqual(site.texts('posts/smile.html', 'cite'), ['The author'])
  })

  await t.test('a rule in TypeScript', async () => {
    assert.deepEqual(site.texts('posts/smile.html', '.words'), ['2 words'])
    assert.deepEqual(await converted(edited('dofiles/words.ts', '\\S+', '\\S')), MARKDOWN)
    assert.deepEqual(site.texts('posts/smile.html', '.words'), ['12 words'])
  })

  await t.test('the same rules serve the preview', async () => {
    await site.redo('preview', packed)
    assert.equal(site.read('preview/video/clip.html'), site.read('public/video/clip.html'))
    assert.match(site.read('preview/llms.txt'), /Secret/)
    assert.match(site.read('preview/posts/plain.html'), /One &lt; two/)
  })

  await t.test('nothing is left to do, and nothing is stale', async () => {
    assert.deepEqual((await site.deploy(packed)).jobs, [])
    await site.assertNotStale(packed)
  })
})

test('extending.md names every export and every member of Job', async () => {
  const members = [
    ...readFileSync(`${ROOT}/src/redo/interface/job.ts`, 'utf8')
      .split('interface Job')[1]
      .matchAll(/^ {2}(?:readonly )?(\w+)/gm),
  ].map(([, name]) => name)
  const reference = page.slice(page.indexOf('## Reference'))
  assert.ok(members.includes('ifchange'))
  for (const name of [...members, ...Object.keys(await import(`${ROOT}/dist/index.js`))]) {
    assert.match(reference, new RegExp(`\`${name}[(\`]`))
  }
})

test('the example of redo.md', async (t) => {
  const build = new Build({
    ...filesIn(pageOf('redo.md')),
    'main.c': '#include "status.h"\nint main() { return STATUS; }\n',
    'status.h': '#define STATUS 3\n',
  })
  if ((await build.run(['sh', '-c', 'command -v cc'])).status !== 0) return t.skip('there is no C compiler')
  await build.ok(['redo', 'hello'])
  assert.deepEqual(await build.update('hello'), [])
  build.write({ 'status.h': '#define STATUS 4\n' })
  await build.update('hello')
  assert.equal((await build.run([build.path('hello')])).status, 4)
})
