// ejected-1.tar.gz is a site with every rule and template of the first release ejected, with its history, output and
// state. Its record.json lists what that release gave. Never make either again.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { ROOT } from '../helpers/project.js'
import { Site, siteWith } from '../helpers/site.js'

async function frozen() {
  const site = new Site()
  await site.ok(['tar', '-xzf', `${import.meta.dirname}/ejected-1.tar.gz`, '--no-same-owner'])
  return site
}

const record = JSON.parse((await frozen()).read('record.json'))

function assertAsRecorded(site) {
  // The index's other files are named by their hashes.
  assert.deepEqual(
    site.files('public').filter((name) => !/^pagefind\/(?!pagefind\.js$)/.test(name)),
    record.urls,
  )
  for (const [feed, ids] of Object.entries(record.ids)) {
    assert.deepEqual(
      [...site.read(`public/${feed}`).matchAll(/<id>(.*?)<\/id>/g)].map(([, id]) => id),
      ids,
    )
  }
  for (const [page, variables] of Object.entries(record.variables)) {
    const now = /id="variables">\n([^]*?)<\/script>/.exec(site.read(`public/${page}`))[1]
    // The theme has gained words since, after the last of those.
    assert.equal(now.replace(/("task":"[^"]*"),[^}]*/g, '$1'), variables, page)
  }
  assert.match(site.read('public/robots.txt'), /^# public\/robots\.txt\nUser-agent/)
  assert.match(site.read('public/sitemap.xml'), /<\/urlset>\n<!-- public\/sitemap\.xml -->\n$/)
}

test('a site with every rule of the first release ejected keeps its URLs, ids, variables and targets', async () => {
  const site = await frozen()
  assert.doesNotMatch((await site.deploy()).stderr, /warning/)
  assertAsRecorded(site)
  assert.deepEqual((await site.deploy()).jobs, [])
  await site.ok(['redo', 'check', 'preview', 'dry-run'])
  assert.equal(site.has('preview/posts/secret.html'), true)
  await site.ok(['redo-ifchange', ...record.targets])
  assert.deepEqual(
    record.targets.filter((target) => !site.has(target)),
    [],
  )

  await site.commit({ 'content/new.md': '# New', 'content/link.md': null })
  await site.deploy()
  assert.deepEqual([site.has('public/posts/new.html'), site.has('public/posts/link.html')], [true, false])
  await site.assertNotStale()
  await site.ok(['redo', 'clean'])
  assert.deepEqual(site.files('public'), [])
})

test("so does that site with today's rules", async () => {
  const site = await frozen()
  const isOwn = (name) => /^dofiles\/output\/(?!default\.do)/.test(name)
  for (const name of record.ejectable) if (name.startsWith('dofiles/') && !isOwn(name)) site.write({ [name]: null })
  await site.deploy()
  assertAsRecorded(site)
})

test('every export and every name to eject of the first release is still there', async () => {
  const api = await import(`${ROOT}/dist/index.js`)
  for (const name of record.exports) assert.ok(name in api, name)
  for (const name of record.steps) assert.equal(typeof api.site[name], 'function', name)
  const site = await siteWith()
  await site.ok(['redopress', 'eject', ...record.ejectable])
  assert.deepEqual(
    record.ejectable.filter((name) => !site.has(name)),
    [],
  )
})
