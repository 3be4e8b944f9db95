// Text that a post holds and its page does not show, and the reverse.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import { bodyOf } from './converted.js'

const flavored = (flavor) => ({ 'site.yaml': `${CONFIG}markdown: {flavor: ${flavor}}\n` })
const warningsIn = ({ stderr }, pattern) =>
  stderr
    .split('\n')
    .flatMap((line) => (pattern.test(line) ? /^content\/(\S+:\d+): warning/.exec(line)[1] : []))
    .sort()
const textsOf = (site, source, selector) =>
  [...bodyOf(site, source).querySelectorAll(selector)].map(({ textContent }) => textContent.replace('↩', '').trim())

test('a footnote that is not shown is warned of, and the goldmark flavor shows those that Hugo does', async () => {
  const notes = ['[^self]: A book [^self]', '[^a]: First[^deep]', '[^deep]: Deep', '[^none]: None', '[^A]: Again']
  const site = await siteWith({
    'content/a.md': post({ title: 'A', body: ['Text[^a] `[^none]`', '', ...notes].join('\n') }),
    'content/b.org': '#+title: B\nText[fn:1]\n\n[fn:1] One\n[fn:2] Two[fn:2]\n',
    'content/plain.md': post({ title: 'Plain' }),
  })
  assert.deepEqual(warningsIn(await site.deploy(), /footnote .* not shown/), [
    'a.md:10',
    'a.md:11',
    'a.md:7',
    'b.org:5',
  ])
  assert.deepEqual(textsOf(site, 'a.md', 'li'), ['First2', 'Deep'])
  // Naming any flavor adds styles to every page.
  site.write(flavored('github'))
  await site.deploy()
  site.write(flavored('goldmark'))
  const run = await site.deploy()
  assert.deepEqual(warningsIn(run, /footnote .* not shown/), ['a.md:10', 'a.md:11', 'b.org:5'])
  assert.deepEqual(textsOf(site, 'a.md', 'li'), ['First3', 'A book 2', 'Deep'])
  assert.ok(!run.pages.includes('posts/plain.html'))
  await site.ok(['redo', 'check'])
})

test('a script, style sheet or comment that takes the rest of a post is warned of', async () => {
  const site = await siteWith({
    'content/a.md': post({ title: 'A', body: 'One\n\n<style>\np {}\n\nTwo' }),
    'content/b.html': post({ title: 'B', body: '<p>One</p>\n<!-- note\n<p>Two</p>' }),
    'content/c.md': post({ title: 'C', body: '<script>\na("<!--")\n</script>\n\n`<!--` and\n\n    <style>\n    p {}' }),
  })
  assert.deepEqual(warningsIn(await site.deploy(), /nothing after this/), ['a.md:7', 'b.html:6'])
})

const NOTE = [
  '%% secret above %%',
  '# Title %%secret%%',
  '',
  'One %%secret%%two, `%%code%%` %% secret `%%` secret %%',
  '%%secret line%%',
  'three %%secret',
  '',
  '# secret [[secret]]',
  '```',
  '%% secret',
  '```',
  '    secret %% four',
  '',
  '- a',
  '\t- b %%secret ` %% c `d` %%secret%%',
  '',
  '```mermaid',
  '%% kept',
  '```',
  '',
  '{{< figure >}}',
  '',
  '%%',
  'secret to the end',
].join('\n')

test('the obsidian flavor keeps comments out of every output', async () => {
  const site = await siteWith({
    'site.yaml': `${flavored('obsidian')['site.yaml']}gemini: true\n`,
    'content/a.md': NOTE,
  })
  const run = await site.deploy()
  assert.doesNotMatch(
    Object.keys(site.stamps('public'))
      .map((name) => site.read(`public/${name}`))
      .join(),
    /secret/,
  )
  assert.equal(site.augmented('a.md').title, 'Title')
  assert.deepEqual(textsOf(site, 'a.md', 'p, li li, pre'), [
    'One two, %%code%%\nthree  four',
    'b  c d',
    '%% kept',
    '{{< figure >}}',
  ])
  assert.deepEqual(warningsIn(run, /shortcode|never closed/), ['a.md:21', 'a.md:23'])
})

test('in another flavor a comment is warned of, if the post lies in a vault', async () => {
  const site = await siteWith({
    'content/notes/deep/a.md': '# Title %%one%%\n\n`%%code%%`\n\n%%two%%',
    'content/notes/code.md': '```\n%% a %%\n```\n\n\\%%b\\%%',
    'content/b.md': '%%three%%',
  })
  const pattern = /markdown: \{flavor: obsidian\}/
  assert.deepEqual(warningsIn(await site.deploy(), pattern), [])
  site.write({ 'content/notes/.obsidian/app.json': '{}' })
  assert.deepEqual(warningsIn(await site.deploy(), pattern), ['notes/deep/a.md:1', 'notes/deep/a.md:5'])
  site.write({ '.obsidian/app.json': '{}' })
  assert.deepEqual(warningsIn(await site.deploy(), pattern), ['b.md:1', 'notes/deep/a.md:1', 'notes/deep/a.md:5'])
})

test('brackets that name no post stay, and a link to a withheld post keeps only its label', async () => {
  const code = 'x[[1]][[2]] df[["a"]] f(x)[[i]] [[1, 2]]'
  const site = await siteWith({
    'templates/post.liquid': '<main>{{ content }}</main><aside>{{ post.description }}</aside>',
    'content/a.md': post({ title: 'A', body: `${code} [[Bug #12]] [[A & B]] [[Held]] [[Secret|label]]` }),
    'content/b.org': '#+title: B\n[[No such]]',
    'content/held.md': post({ title: 'Held', draft: true }),
    'content/drafts/x.md': post({ title: 'Secret' }),
  })
  const { stderr } = await site.deploy()
  const shown = `${code} [[Bug #12]] [[A & B]] Held label`
  assert.deepEqual(site.texts('posts/a.html', 'main, aside'), [shown, shown])
  assert.deepEqual(site.texts('posts/b.html', 'main'), ['No such'])
  assert.deepEqual(stderr.match(/(?<=a\.md:5: warning: [^"]*")[^"]*/g), ['Bug #12', 'A & B', 'Held', 'Secret'])
  await site.commit({ 'content/bug.md': post({ title: 'Bug #12' }) })
  await site.deploy()
  assert.match(site.read('public/posts/a.html'), /<a href="bug.html">Bug #12<\/a>/)
  await site.assertNotStale()
})

test('a summary has no footnote marks, and no ids', async () => {
  const body = '## Start\n\nOne[^1] <a id="x"></a>[two](#end).\n\n<!--more-->\n\n## End\n\n[^1]: Note'
  const site = await builtSite({
    'templates/index.liquid': '<main>{% for each in posts %}{{ each.summary }}{% endfor %}</main>',
    'content/a.md': post({ title: 'A', date: '2020-01-03', body }),
    'content/b.md': post({ title: 'B', date: '2020-01-02', body: 'Three[^1].\n\n[^1]: Note' }),
    'content/c.org': '#+title: C\n#+date: 2020-01-01\nFour[fn:1].\n\n[fn:1] Note\n',
  })
  assert.deepEqual(site.texts('index.html', 'main p'), ['One two.', 'Three.', 'Four.'])
  assert.deepEqual(site.read('public/index.html').match(/(?:id|href)="[^"]*"/g), ['href="posts/a.html#end"'])
  assert.deepEqual(site.texts('posts/a.html', 'sup a'), ['1'])
})
