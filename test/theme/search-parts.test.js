import assert from 'node:assert/strict'
import { chmodSync } from 'node:fs'
import { test } from 'node:test'
import { gunzipSync } from 'node:zlib'
import * as pagefind from 'pagefind'
import { Project, ROOT } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts } from '../helpers/site.js'
import { launch, openTab, serve } from './chromium.js'

const SEARCH = `${CONFIG}search: true\n`
const SYLLABLES = { en: 'ka ro mi té lu sa né po'.split(' '), ru: 'ка ро ми те лу са не по'.split(' ') }

/** Enough for two parts of several pieces each. Words with low numbers are the commonest. */
const POSTS = Array.from({ length: 66 }, (_, i) => {
  const lang = i % 3 === 0 ? 'ru' : 'en'
  const word = (n) => [...n.toString(8)].map((digit) => SYLLABLES[lang][digit]).join('')
  const body = Array.from({ length: 250 + i }, (_, j) => word((j * j * 31 + i * 977) % (10 + j * j))).join(' ')
  const date = new Date(Date.UTC(2020, 0, 1 + i)).toISOString()
  return {
    title: `${word(i)} ${word(i % 5)}`,
    lang,
    date,
    tags: i % 4 ? [] : ['walrus'],
    body: `${body} well-known end.`,
  }
})
const FILES = {
  'site.yaml': `${SEARCH}permalink: /{slug}.html\nlanguages: {en: {}, ru: {}, zh-CN: {}}\n`,
  ...Object.fromEntries(POSTS.map((fields, i) => [`content/p${i}.md`, post(fields)])),
}

test("the parts give the same results as one index of pagefind's, in each language and in its own UI", async (t) => {
  t.after(() => pagefind.close())
  const site = await builtSite(FILES)
  const { languages } = JSON.parse(site.read('public/pagefind/pagefind-entry.json'))
  for (const { parts } of [languages.en, languages.ru]) assert.equal(parts.filter(({ cuts }) => cuts.length).length, 2)

  const { index } = await pagefind.createIndex()
  for (const [i, { title, lang, tags, body }] of POSTS.entries()) {
    const meta = { title, ...(tags.length > 0 && { tags: tags[0] }) }
    await index.addCustomRecord({
      url: `${lang === 'en' ? '' : '/ru'}/p${i}.html`,
      content: body,
      language: lang,
      meta,
    })
  }
  await index.writeFiles({ outputPath: site.path('public/whole/pagefind') })
  site.write({
    'public/ui.html': `<html lang="en"><div id="ui"></div><script src="pagefind/pagefind-ui.js"></script>
      <script>new PagefindUI({ element: '#ui' }).triggerSearch('walrus')</script>`,
  })

  const [browser, server] = await Promise.all([launch(), serve(site)])
  t.after(() => Promise.all([browser.close(), server.close()]))
  const { tab, failures } = await openTab(browser, server.url)
  await tab.goto(`${server.url}ui.html`)
  await tab.getByText('11 results for walrus').waitFor()
  await tab.waitForSelector('.pagefind-ui__result-link[href^="/blog/p"]')

  const search = (folder, lang, queries, options) =>
    tab.evaluate(
      async ([script, lang, queries, options]) => {
        globalThis.document.documentElement.lang = lang
        const instance = (await import(script)).createInstance(options)
        const found = []
        for (const query of queries) {
          const { results } = await instance.search(query)
          const top = await Promise.all(results.slice(0, 3).map((result) => result.data()))
          found.push([query, results.map(({ score }) => score), top.map((each) => each.raw_url + each.excerpt)])
        }
        return found
      },
      [`${server.url}${folder}/pagefind.js`, lang, queries, options],
    )
  for (const [lang, options] of [
    ['en', {}],
    ['ru', { noWorker: true }],
  ]) {
    const [a, b, c, d] = SYLLABLES[lang]
    const queries = ['end', 'walrus', '"well-known end"', `${b}${c} ${d}`, `${d}${a}`, ...SYLLABLES[lang]]
    const found = await search('pagefind', lang, queries, options)
    assert.equal(found[0][1].length, POSTS.filter((each) => each.lang === lang).length)
    // pagefind finds longer words only in the chunks that it has loaded, so it goes through the queries twice.
    const whole = await search('whole/pagefind', lang, [...queries, ...queries], options)
    assert.deepEqual(found, whole.slice(queries.length))
  }
  assert.deepEqual(failures, [])
})

test('an edit indexes one post and rewrites one part, and no series of changes leaves a trace', async () => {
  const site = await builtSite(FILES)
  const spy = new Project({
    pagefind: `#!/bin/sh\ntee "$0.input" | "${ROOT}/node_modules/@pagefind/${process.platform}-${process.arch}/bin/pagefind_extended" "$@"\n`,
    'no-hooks.cjs': `const Module = require('node:module')\nModule.register = Module.registerHooks = undefined\n`,
  })
  chmodSync(spy.path('pagefind'), 0o755)
  await site.commit({ 'content/p1.md': post({ ...POSTS[1], body: `A narwhal. ${POSTS[1].body}` }) })
  const { jobs, written } = await site.deploy({
    env: { PAGEFIND_BINARY_PATH: spy.path('pagefind'), NODE_OPTIONS: `--require ${spy.path('no-hooks.cjs')}` },
  })
  const sent = spy
    .read('pagefind.input')
    .split(',')
    .map((message) => /"url":"(.*?)"/.exec(atob(message))?.[1])
  assert.deepEqual(sent.filter(Boolean), ['/p1.html', 'sample'])
  assert.equal(jobs.filter((name) => /search-part$|claims$/.test(name)).length, 1)
  assert.equal(new Set(written.flatMap((name) => /\w+_p\d+_/.exec(name) ?? [])).size, 1)
  assert.equal(written.filter((name) => name.endsWith('.pf_fragment')).length, 1)

  await site.commit({
    'content/p2.md': post({ ...POSTS[2], date: '2019-01-01' }),
    'content/p3.md': post({ ...POSTS[3], lang: 'en' }),
    'content/p4.md': post({ ...POSTS[4], slug: 'moved', tags: [] }),
    'content/p1.md': post({ ...POSTS[1], body: 'A narwhal.', draft: true }),
    'content/wordless.md': post({ title: '…', body: '' }),
    'content/zh.md': post({ lang: 'zh-CN', body: '海象在游泳。' }),
  })
  await site.deploy()
  for (const [name, bytes] of Object.entries(site.contents('public/pagefind'))) {
    if (name.includes('.pf_')) assert.ok(!gunzipSync(Buffer.from(bytes, 'latin1')).includes('narwhal'), name)
  }
  await site.assertNotStale()

  await site.commit(Object.fromEntries([5, 6, 7, 8, 9].map((i) => [`content/p${i}.md`, null])))
  await site.deploy()
  assert.equal(JSON.parse(site.read('public/pagefind/pagefind-entry.json')).languages.en.parts, undefined)
  await site.assertNotStale()
})

test('a pagefind with another format makes the whole index itself', async () => {
  const site = await builtSite({ ...posts('a', 'b'), 'site.yaml': SEARCH })
  site.write({
    'node_modules/pagefind/package.json': '{"name":"pagefind","version":"1.99.0","type":"module","main":"index.js"}',
    'node_modules/pagefind/index.js': `import * as real from '${ROOT}/node_modules/pagefind/lib/index.js'
      export async function createIndex(options) {
        const { index } = await real.createIndex(options)
        const changed = (file) => (file.path.endsWith('.pf_index') ? { ...file, content: Buffer.from('new') } : file)
        const getFiles = async () => ({ errors: [], files: (await index.getFiles()).files.map(changed) })
        return { errors: [], index: { ...index, getFiles } }
      }`,
  })
  assert.match((await site.deploy()).stderr, /pagefind has a new format/)
  assert.deepEqual(Object.values(site.contents('public/pagefind/index')), ['new'])
  assert.equal(site.files('public/pagefind/fragment').length, 2)
  assert.doesNotMatch(site.read('public/pagefind/pagefind.js'), /^const fetch/)
})
