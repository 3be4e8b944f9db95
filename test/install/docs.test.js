// The manual's own examples, and the manual as a site.
import assert from 'node:assert/strict'
import { cpSync } from 'node:fs'
import { test } from 'node:test'
import { Project, ROOT } from '../helpers/project.js'
import { Site, siteWith } from '../helpers/site.js'

const checkout = new Project({}, ROOT)
const blocksOf = (page, language) => [...checkout.read(`docs/${page}`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text)

test('the commands on the start page give the site that it describes', async () => {
  const [, ...steps] = blocksOf('start.md', 'sh')
  const home = new Site()
  await home.ok(['sh', '-ec', steps.join('')])
  const blog = new Site({}, home.path('blog'))
  assert.deepEqual(blog.texts('notes/my-first-post.html', 'article p em'), ['world'])
  assert.deepEqual(JSON.parse(blog.read('public/feed.json')).items.map(({ title }) => title).sort(), ['Hello', 'My first post'])
})

test('the settings page\'s examples are valid, but for plugins that are not installed', async () => {
  const examples = blocksOf('settings.md', 'yaml').filter((text) => !text.startsWith('plugins:'))
  const site = await siteWith({ 'site.yaml': examples.join(''), 'content/a.md': '# A\n' })
  assert.match((await site.redo('all')).stderr, /^\d+ files written.*\n$/)
  assert.deepEqual(site.texts('posts/a.html', 'header nav a'), ['About', 'Topics', 'Code', 'All posts'])
})

test('the manual builds as the project\'s own site, with no warning and no broken link', async () => {
  const site = await siteWith()
  for (const name of ['site.yaml', 'content', 'docs']) cpSync(checkout.path(name), site.path(name), { recursive: true, verbatimSymlinks: true })
  await site.commit()
  assert.match((await site.deploy()).stderr, /^\d+ files written.*\n$/)
  await site.ok(['redo', 'check'])
  for (const page of checkout.files('docs').filter((name) => name.endsWith('.md'))) {
    assert.equal(site.texts(page.replace(/md$/, 'html'), 'h1').length, 1, page)
    assert.ok(checkout.read('README.md').includes(`(docs/${page})`), `the README does not list ${page}`)
  }
})
