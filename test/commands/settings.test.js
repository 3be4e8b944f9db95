// site.schema.json and docs/settings.md stay in step with what the program reads.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import Ajv from 'ajv'
import { load } from 'js-yaml'
import { Project, ROOT } from '../helpers/project.js'

const schema = JSON.parse(readFileSync(`${ROOT}/site.schema.json`, 'utf8'))
const names = Object.keys(schema.properties).sort()
const isValid = new Ajv({ allowUnionTypes: true }).compile(schema)

const WITHOUT_DEFAULT = `title: Test
description: About things
author: [One, Two]
url: https://example.org/blog/
id: tag:example.org,2024:blog
deploy: ../www
pages: [now.md]
ignore: "*.xcf"
params: {colour: teal}
nav: [{About: /about.html}, {title: Code, url: "https://example.org/code"}]
words: {archive: All}
sourceUrl: https://example.org/blob/{path}
historyUrl: https://example.org/log/{path}
plugins: [remark-emoji]
taxonomies: {series: "/s/{term}/"}
languages: {en: {}}
defaults: {"notes/**": {template: note}}
feeds: [{path: /index.xml, format: rss}]
shortcodes: hugo
cardFonts: [fonts/a.ttf]
static: {pictures: /img/}
overrides: {"old/**": {url: null}}
redirects: {/old/: /new/}
postFolder: posts
linkPrefixes: {"~pictures/": /img/}
`

async function configOf(text) {
  const site = new Project({ 'site.yaml': text })
  await site.ok(['redo', 'build/.site/config'])
  const { problems, notices, ...table } = load(site.read('build/.site/config'))
  return {
    problems,
    notices,
    settings: Object.fromEntries(Object.entries(table).filter(([key]) => !key.startsWith('site/'))),
  }
}

test('the schema has every setting, word and default, and no other', async () => {
  assert.ok(isValid(load(WITHOUT_DEFAULT)), JSON.stringify(isValid.errors))
  const { settings, problems, notices } = await configOf(WITHOUT_DEFAULT)
  assert.deepEqual([problems, notices], [[], []])
  assert.deepEqual(Object.keys(settings).sort(), names)
  assert.deepEqual(Object.keys(settings.words), Object.keys(schema.properties.words.properties))
  for (const name of names.filter((each) => !(each in load(WITHOUT_DEFAULT)))) {
    assert.deepEqual(settings[name], schema.properties[name].default, name)
  }
})

test('the schema and the program refuse the same wrong values', async () => {
  const lines = [
    'title: [a]',
    'language: "not one"',
    'url: example.org',
    'id: plain',
    'permalink: /{year}/',
    'tagPath: /tags/',
    'pageSize: 0',
    'feedSize: many',
  ]
  lines.push(
    'params: text',
    'nav: [about]',
    'words: text',
    'sourceUrl: https://example.org/',
    'historyUrl: "{path}"',
    'math: perhaps',
    'search: 7',
    'images: []',
    'gemini: {}',
  )
  for (const line of [...lines, 'titel: Test']) assert.equal(isValid(load(line)), false, line)
  const { problems } = await configOf(lines.join('\n'))
  assert.deepEqual(
    problems.map(({ line }) => line).sort((a, b) => a - b),
    lines.map((_, i) => i + 1),
  )
})

test('the manual has a row for every setting, and names every word', () => {
  const manual = readFileSync(`${ROOT}/docs/settings.md`, 'utf8')
  const rows = [...manual.matchAll(/^\| `(\w+)` \|/gm)].map(([, name]) => name)
  assert.deepEqual(
    names.filter((name) => !rows.includes(name)),
    [],
  )
  assert.deepEqual(
    Object.keys(schema.properties.words.properties).filter((word) => !manual.includes(`\`${word}\``)),
    [],
  )
})

test('init makes a site that fits the schema and passes its own check', async () => {
  const folder = new Project()
  await folder.ok(['redopress', 'init', 'blog'])
  assert.ok(isValid(load(folder.read('blog/site.yaml'))))
  await folder.ok(['redo', 'check'], { cwd: 'blog' })
  for (const taken of ['blog', 'blog/site.yaml']) {
    assert.equal((await folder.run(['redopress', 'init', taken])).status, 2)
  }
})
