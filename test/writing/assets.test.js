import assert from 'node:assert/strict'
import { rmSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { installPacked } from '../helpers/packed.js'
import { CONFIG, post, siteWith } from '../helpers/site.js'
import { assertProblems, dated } from './support.js'

/** A page for each asset, so that one's failure does not hide another's. */
const linking = (...names) => ({
  'templates/post.liquid': '<a href="{{ post.asset | asset }}">a</a>',
  ...Object.fromEntries(names.map((asset, i) => [`content/p${i}.md`, post({ asset, date: '2020-01-01' })])),
})
const compiled = ({ jobs }) => jobs.flatMap((job) => /assets\/(.*)\.asset\.compiled$/.exec(job)?.[1] ?? []).sort()

test('assets are bundled, made again for the files that were read, and their old copies removed', async () => {
  const site = await siteWith({
    ...linking('main.scss', 'plain.css', 'app.ts', 'logo.svg'),
    'content/hidden.md': post({ asset: 'secret.txt', draft: true }),
    'assets/main.scss': '@use "parts/colours";\na { b { color: colours.$ink } }\n',
    'assets/parts/_colours.scss': '$ink: red;\n',
    'assets/parts/_unused.scss': 'not Sass {',
    'assets/plain.css': '@import "parts/more.css";\n\np {\n  margin: 0px;\n}\n',
    'assets/parts/more.css': 'i { background: url(dot.png?v=1) }\nb { background: url(https://example.net/a.png) }\n',
    'assets/parts/dot.png': 'one',
    'assets/app.ts': 'import { word } from "./word"\nconsole.log(word as string)\n',
    'assets/word.js': 'export const word = "first"\n',
    'assets/logo.svg': '<svg/>',
    'assets/secret.txt': 'Secret',
  })
  const published = () => site.files('public/assets').map((name) => name.replace(/\.[\da-f]{12}\./, '.'))
  const nameOf = (stem) => site.files('public/assets').find((name) => name.startsWith(`${stem}.`))
  const textOf = (stem) => site.read(`public/assets/${nameOf(stem)}`).trim()
  await site.deploy()
  assert.deepEqual(published(), ['app.js', 'dot.png', 'logo.svg', 'main.css', 'plain.css'])
  assert.equal(site.page('posts/p0.html').querySelector('a').getAttribute('href'), `../assets/${nameOf('main')}`)
  assert.equal(textOf('main'), 'a b{color:red}')
  assert.equal(
    textOf('plain'),
    `i{background:url(${nameOf('dot')}?v=1)}b{background:url(https://example.net/a.png)}p{margin:0}`,
  )
  assert.match(textOf('app'), /"first"/)

  const before = nameOf('plain')
  site.write({
    'assets/parts/_unused.scss': '',
    'assets/parts/dot.png': 'two',
    'assets/word.ts': 'export const word: string = "second"\n',
  })
  rmSync(site.path('content/p3.md'))
  assert.deepEqual(compiled(await site.deploy()), ['app.ts', 'plain.css'])
  assert.deepEqual(published(), ['app.js', 'dot.png', 'main.css', 'plain.css'])
  assert.notEqual(nameOf('plain'), before)
  assert.match(textOf('app'), /"second"/)

  site.write({ 'assets/parts/_colours.scss': '$ink: tan;\n' })
  const run = await site.deploy()
  assert.deepEqual([compiled(run), run.pages], [['main.scss'], ['posts/p0.html']])
  await site.assertNotStale()
})

test('a wrong asset is an error at its line, and none reaches among the posts', async () => {
  const site = await siteWith({
    ...linking('a.scss', 'b.ts', 'c.css', 'd.css', 'e.js', 'f.txt', 'none.css', '../site.yaml'),
    'assets/a.scss': '@use "part";\n',
    'assets/_part.scss': '\na { color: $nothing }\n',
    'assets/b.ts': '\nconst = 1\n',
    'assets/c.css': '\na { background: url(none.png) }\n',
    'assets/d.css': '\na { background: url(../content/drafts/a.png) }\n',
    'assets/e.js': '\nimport "not-installed"\n',
    'content/drafts/a.png': 'Secret',
  })
  symlinkSync('../content/drafts/a.png', site.path('assets/f.txt'))
  assertProblems(await site.failure(), [
    ['assets/_part.scss:2', /Undefined variable/],
    ['assets/b.ts:2', /Expected/],
    ['assets/c.css:2', /add assets\/none\.png/],
    ['assets/d.css:2', /lies outside/],
    ['assets/e.js:2', /npm install not-installed/],
    ['assets/f.txt:1', /lies outside/],
    ['templates/post.liquid:1', /add assets\/none\.css/],
    ['templates/post.liquid:1', /no path of a file in assets/],
  ])
})

test('a package that is missing is an error that gives the command to install it', async () => {
  const options = installPacked()
  const site = await siteWith({ ...linking('a.scss'), 'assets/a.scss': 'a { color: red }' })
  const assertNeeds = async (...names) => {
    const messages = await site.failure(options)
    assert.deepEqual([...messages.matchAll(/run "npm install (.*?)"/g)].map(([, name]) => name).sort(), names, messages)
  }
  await assertNeeds('esbuild', 'sass')
  site.write({ 'site.yaml': `${CONFIG}cards: true\n`, 'templates/post.liquid': '{{ post.imageUrl }}' })
  await assertNeeds('@takumi-rs/core')
  const body = '```mermaid\ngraph LR; A-->B\n```'
  site.write({ 'site.yaml': `${CONFIG}markdown: {diagrams: true}\n`, ...dated({ 'a.md': body, 'b.md': body }) })
  await assertNeeds('beautiful-mermaid')
})
