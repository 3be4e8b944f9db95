// Features and themes as folders and packages, and the built-in features as no more than that.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, symlinkSync, unlinkSync } from 'node:fs'
import { test } from 'node:test'
import { ESLint } from 'eslint'
import { Project, ROOT } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts, siteWith } from '../helpers/site.js'

const withFeature = (lines = '') => ({ 'site.yaml': `${CONFIG}features: [./features/x]\n${lines}` })

function copyOfPackage(...names) {
  const copy = new Project()
  for (const name of [...names, 'themes', 'package.json']) {
    cpSync(`${ROOT}/${name}`, copy.path(name), { recursive: true })
  }
  symlinkSync(`${ROOT}/node_modules`, copy.path('node_modules'))
  return copy
}

test("a feature's rules, templates and files serve the site, after the site's own", async () => {
  const site = await builtSite({
    ...posts('a'),
    ...withFeature(),
    'features/x/dofiles/output/x.txt.do': 'echo rule',
    'features/x/dofiles/output/y.txt.do': 'echo feature',
    'dofiles/output/y.txt.do': 'echo site',
    'features/x/static/x.css': 'style',
    'features/x/templates/post.liquid': '{{ post.title }} {{ post.mood }} {{ site.size }} {{ content }}',
    'features/x/index.js': `export default {
      settings: { size: { type: 'integer', default: 3, description: 'A size.' } },
      transforms: { body: (text) => text.replace('Text', '*Words*') },
      variables: { post: { mood: async ({ url }) => url + '<' } },
    }`,
    'features/x/package.json': '{ "type": "module" }',
    'content/b.md': post({ title: 'B', mood: 'own' }),
  })
  assert.deepEqual(
    ['x.txt', 'y.txt', 'x.css', 'posts/a.html', 'posts/b.html'].map((name) => site.read(`public/${name}`)),
    ['rule\n', 'site\n', 'style', 'A /posts/a.html&lt; 3 <p><em>Words</em> of a.</p>', 'B own 3 <p>Some text.</p>'],
  )
  site.write({ 'site.yaml': CONFIG })
  await site.deploy()
  await site.assertNotStale()
})

test('a fault in a feature or in its setting is reported at its line', async () => {
  const settings = "export const settings = { size: { type: 'integer', minimum: 1, description: '' } }\n"
  const site = await siteWith({ ...posts('a'), ...withFeature('size: 0\n'), 'features/x/index.ts': settings })
  assert.match(await site.failure(), /^site\.yaml:4: "0" is not a valid size; give a whole number from 1$/m)
  site.write({ ...withFeature(), 'features/x/index.ts': settings.replace('size', 'title') })
  assert.match(await site.failure(), /^features\/x\/index\.ts:1: the setting "title" is taken/)
  site.write({ 'features/x/index.ts': "\nexport const transforms = { html: () => { throw new Error('no') } }\n" })
  assert.equal(await site.failure(), 'features/x/index.ts:2: no\n')
  site.write({ 'site.yaml': `${CONFIG}features: [redopress-absent]\n` })
  assert.match(await site.failure(), /^site\.yaml:3: .*npm install redopress-absent/)
})

test('a theme may be a package, and is followed when its link is pointed at another version', async () => {
  const site = await siteWith({
    ...posts('a'),
    'site.yaml': `${CONFIG}theme: "@someone/look"\n`,
    'node_modules/@someone/.keep': '',
    'node_modules/.store/1/templates/post.liquid': 'one',
    'node_modules/.store/2/templates/post.liquid': 'two',
  })
  for (const [version, text] of [
    [1, 'one'],
    [2, 'two'],
  ]) {
    symlinkSync(`../.store/${version}`, site.path('node_modules/@someone/look'))
    await site.deploy()
    assert.equal(site.read('public/posts/a.html'), text)
    unlinkSync(site.path('node_modules/@someone/look'))
  }
})

test('a plugin that reads a file through its job is never stale', async () => {
  const site = await builtSite({
    ...posts('a'),
    'content/b.html': '<p>Text</p>',
    'site.yaml': `${CONFIG}plugins: [./rehype-sign.mjs]\n`,
    'name.txt': 'First',
    'rehype-sign.mjs':
      "export default () => async (tree, file) => void tree.children.push({ type: 'text', value: await file.data.job.read('name.txt') })",
  })
  site.write({ 'name.txt': 'Second' })
  await site.deploy()
  for (const page of ['a', 'b']) assert.match(site.read(`public/posts/${page}.html`), /Second/)
})

test('a feature that is off has no target', async () => {
  const site = await builtSite(posts('a'))
  assert.doesNotMatch((await site.ok(['redo-targets'])).stdout, /search|images|gemini|sharp/)
})

test("without its features' folders and lines, the product builds a site without them", async () => {
  const copy = copyOfPackage('src', 'dofiles', 'packaging', 'tsconfig.json', 'package-lock.json')
  const build = async (...removed) => {
    const list = copy
      .read('src/features/index.ts')
      .replace(new RegExp(`^  '?(?:${removed.join('|')})'?:.*\n`, 'gm'), '')
    copy.write({
      ...Object.fromEntries(removed.map((name) => [`src/features/${name}`, null])),
      'src/features/index.ts': list,
    })
    await copy.ok(['npm', 'run', 'build', '--', '--no-types'])
    const site = await siteWith({ ...posts('a'), 'content/b.md': post({ aliases: ['/old.html'] }) })
    await site.ok(['node', copy.path('dist/bin/redo.cjs')])
    return site.files('public').filter((name) => !/^(?:posts\/[ab]\.html|theme\.css)$/.test(name))
  }
  assert.deepEqual(await build('lists', 'feeds'), ['old.html', 'robots.txt', 'sitemap.xml'])
  assert.deepEqual(await build(...readdirSync(`${ROOT}/src/features`).filter((name) => name !== 'index.ts')), [])
})

test('lint refuses an import up the layers, a circle, and a feature that reaches past the public interface', async () => {
  const eslint = new ESLint({ cwd: ROOT })
  const faults = [
    ['src/base/text/x.ts', '../../model/post.ts', /src\/base\/ lies below src\/model\//],
    ['src/redo/graph/x.ts', '../build/run.ts', /closes a circle/],
    ['src/features/feeds/x.ts', '../../model/post.ts', /A feature imports "redopress"/],
    ['src/features/feeds/x.ts', '../lists/paging.ts', /A feature imports "redopress"/],
    ['src/commands/x.ts', '../features/feeds/index.ts', /Only src\/features\/index\.ts/],
  ]
  for (const [filePath, specifier, message] of faults) {
    const [{ messages }] = await eslint.lintText(`export type * from '${specifier}'\n`, { filePath })
    assert.match(messages.map((each) => each.message).join(), message)
  }
})

test("without Liquid's private parts, or Node's, the site is the same", async () => {
  const copy = copyOfPackage('dist')
  const liquid = copy.read('dist/lib/liquidjs.cjs')
  assert.ok(liquid.includes('_parsePartialFile'))
  copy.write({
    'dist/lib/liquidjs.cjs': liquid.replace(/\b(?:_parsePartialFile|_parseLayoutFile|_render|findScope)\b/g, '$&Gone'),
    'preload.cjs': 'delete process.binding',
  })
  const site = await builtSite({
    ...posts('a', 'b'),
    'templates/page.liquid': "{% echo post.title %}{% include 'list', posts: site.pages %}{{ site.pages[0].summary }}",
    'content/pages/c.md': post({ title: '<C>' }),
  })
  const other = site.copy()
  await other.ok(['node', '--require', copy.path('preload.cjs'), copy.path('dist/bin/redo.cjs')], {
    env: { XDG_CACHE_HOME: copy.path('cache') },
  })
  assert.deepEqual(other.contents('public'), site.contents('public'))
})
