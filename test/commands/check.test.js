import assert from 'node:assert/strict'
import { test } from 'node:test'
import { jobsIn } from '../helpers/project.js'
import { post, posts, siteWith } from '../helpers/site.js'
import { SAMPLE } from '../theme/sample.js'

const SETTINGS = 'title: Test\nurl: https://example.org/blog/\n'

async function check(site) {
  const { status, stderr } = await site.run(['redo', '-d', 'check'])
  return { status, jobs: jobsIn(stderr), lines: stderr.split('\n').filter((line) => /^\S+:\d+: /.test(line)) }
}

test('a sound site passes, and the check leaves public/ alone', async () => {
  const site = await siteWith({
    ...SAMPLE,
    'content/é.md': post({
      aliases: ['/old/'],
      body: `## Über

[a](#über) [b](everything.md#maths) [c](/blog/posts/) [d](/posts) [e](#top) [f](/old/#any) [g](mailto:a@example.org) [h](https://example.org/elsewhere)
[i](a.md?x=1#:~:text=Text) [[About]] <a name="old"></a> [j](#old) \`[k](code.md)\` <!-- <a href="comment.html"> -->

<img src="wide.svg" alt="">`,
    }),
  })
  assert.deepEqual(await check(site).then(({ status, lines }) => [status, lines]), [0, []])
  assert.equal(site.has('public'), false)
})

test('each broken link, anchor and image is reported once, where it was written', async () => {
  const lines = [
    '[a](gone.md)',
    '[b](b.md#prat)',
    '![c](no%20such.png)',
    '[d](#here)',
    '[e][ref]',
    '[f](drafts/idea.md)',
    '[[Nobody]]',
    '[g](https://example.org/blog/lost/)',
    '[ref]: /B.html',
  ]
  const site = await siteWith({
    'site.yaml': `${SETTINGS}nav:\n  - Now: /now.html\n`,
    'content/a.md': `---\ntags: [one, two]\n---\n${lines.join('\n\n')}\n`,
    'content/b.md': '# B\n\n## Part\n\n![](b.svg)\n\n<img src="https://example.com/c.png">\n',
    'content/b.svg': '<svg/>',
    'content/drafts/idea.md': post({ body: '[x](nowhere.md)' }),
    'content/blocks/footer.md': 'Text\n\n[Imprint](imprint.html)\n',
    'static/own.html': '<p>\n<a href="missing.css">x</a>\n',
    'templates/tags.liquid': '{% layout "layout" %}\n<a href="{{ root }}topics.html">x</a>\n',
  })
  const { status, lines: found } = await check(site)
  assert.equal(status, 1)
  assert.deepEqual(
    found.map((line) => /^(\S+ (?:warning: )?).*?("[^"]*")/.exec(line).slice(1).join('')),
    [
      'content/b.md:5: warning: "b.svg"',
      'content/b.md:7: warning: "https://example.com/c.png"',
      'content/a.md:4: "gone.md"',
      'content/a.md:6: "b.md#prat"',
      'content/a.md:8: "no%20such.png"',
      'content/a.md:10: "#here"',
      'content/a.md:14: "idea.md"',
      'content/a.md:16: "Nobody"',
      'content/a.md:18: "https://example.org/blog/lost/"',
      'content/a.md:20: "/B.html"',
      'content/blocks/footer.md:3: "imprint.html"',
      'site.yaml:4: "now.html"',
      'static/own.html:2: "missing.css"',
      'templates/tags.liquid:2: "topics.html"',
    ],
  )
  assert.match(found[3], /did you mean "#part"\?/)
  assert.deepEqual(await check(site), { status: 1, jobs: ['check'], lines: found })
})

test('only pages that changed are read again, and a change elsewhere can break a link', async () => {
  const site = await siteWith({
    ...posts('a', 'b', 'c'),
    'content/d.md': post({ body: '[x](e.md#part) ![](d.svg)' }),
    'content/d.svg': '<svg/>',
    'content/e.md': post({ body: '## Part' }),
  })
  assert.deepEqual(await check(site).then(({ status, lines }) => [status, lines.length]), [0, 1])
  site.write({ 'content/b.md': site.read('content/b.md').replace('Text', 'Words') })
  assert.deepEqual(
    (await check(site)).jobs.filter((name) => /scan|checked/.test(name)),
    ['build/.site/scans/posts/b.html.scan'],
  )
  site.write({ 'content/e.md': post({ body: '## Other' }), 'content/a.md': null })
  assert.match((await check(site)).lines.at(-1), /^content\/d\.md:4: the link to "e\.md#part" is broken/)
  await site.deploy()
  assert.equal(site.has('build/.site/scans/posts/a.html.scan'), false)
})

test('the picture of a post in a list needs no alt text', async () => {
  const site = await siteWith({
    'site.yaml': 'title: Test\nurl: https://example.org/\nparams: {list: covers}\n',
    'content/a.md': post({ cover: 'c.svg' }),
    'content/c.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  })
  await site.deploy()
  assert.match(site.read('public/index.html'), /<img src="c\.svg" alt=""/)
  assert.deepEqual(await check(site).then(({ status, lines }) => [status, lines]), [0, []])
})
