import assert from 'node:assert/strict'
import { test } from 'node:test'
import { CONFIG, post, posts, siteWith } from '../helpers/site.js'

const APPEND =
  "(options) => (tree) => { tree.children.push({ type: 'paragraph', children: [{ type: 'text', value: word + (options?.end ?? '') }] }) }"

test('a plugin may be a package, an ES module or CommonJS, and its imports are dependencies', async () => {
  const site = await siteWith({
    ...posts('a'),
    'site.yaml': `${CONFIG}plugins:\n  remark:\n    - remark-local\n    - plugins/module.js: {end: "!"}\n    - ./plugins/common.cjs\n`,
    'node_modules/remark-local/package.json': '{"type": "module", "exports": "./index.js"}',
    'node_modules/remark-local/index.js': `const word = 'package'\nexport default ${APPEND}`,
    'plugins/module.js': `import word from './word.mjs'\nexport default ${APPEND}`,
    'plugins/word.mjs': 'export default "module"',
    'plugins/common.cjs': `const word = require('./word.json')\nmodule.exports = ${APPEND}`,
    'plugins/word.json': '"common"',
  })
  const added = async (files) => {
    site.write(files)
    assert.match((await site.deploy()).stderr, /^\d+ files? written[^\n]*\n$/)
    return site.texts('posts/a.html', 'article > p').slice(1)
  }
  assert.deepEqual(await added({}), ['package', 'module!', 'common'])
  assert.deepEqual(await added({ 'plugins/word.mjs': 'export default "new"' }), ['package', 'new!', 'common'])
  assert.deepEqual(await added({ 'plugins/word.json': '"newer"' }), ['package', 'new!', 'newer'])
  assert.deepEqual(await added({ 'site.yaml': CONFIG }), [])
})

test('a bad plugin is reported once, with its line', async () => {
  const site = await siteWith({
    ...posts('a', 'b'),
    'broken.ts': 'type A = 1\nthrow new Error("boom")',
    'value.js': 'export default 1',
    'setup.js': '\nexport default () => { throw new Error("wrong options") }',
  })
  const cases = [
    ['remark-absent', /^site\.yaml:4: the plugin "remark-absent" was not found; run "npm install remark-absent"/],
    ['./absent.js', /^site\.yaml:4: .*check the path/],
    ['./broken.ts', /^broken\.ts:2: boom/],
    ['./value.js', /^site\.yaml:4: "\.\/value\.js" is not a plugin/],
    ['./setup.js', /^site\.yaml:4: the plugin "\.\/setup\.js" would not start \(wrong options\)/],
  ]
  for (const [name, message] of cases) {
    site.write({ 'site.yaml': `${CONFIG}plugins:\n  - ${name}\n` })
    const stderr = await site.failure()
    assert.match(stderr, message)
    assert.equal(stderr.trimEnd().split('\n').length, 1, stderr)
  }
})

test('a plugin that rejects one post names that post and the line', async () => {
  const site = await siteWith({
    'content/a.md': post({ title: 'A', body: 'Fine.\n\n> Quoted.' }),
    'site.yaml': `${CONFIG}plugins: [./lint.js]\n`,
    'lint.js': 'export default () => (tree, file) => file.fail("no quotes", tree.children[1])',
  })
  assert.match(await site.failure(), /^content\/a\.md:7: .*no quotes/)
})
