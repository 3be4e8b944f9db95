import assert from 'node:assert/strict'
import { test } from 'node:test'
import { siteWith } from '../helpers/site.js'

const EDITOR = { 'editor.sh': '#!/bin/sh\nprintf "%s\\n" "$@" >>"$(dirname "$0")/opened"\n' }

test('new writes a draft whose title and tags read back as they were typed', async () => {
  const site = await siteWith(EDITOR)
  const env = { EDITOR: site.path('editor.sh') }
  const cases = [
    [['Redo: a "tour" #1', '--tags', 'build tools, C++'], 'redo-a-tour-1.md', ['build tools', 'C++']],
    [['No', '--tags', 'a', '360'], 'no.md', ['a', '360']],
    [['Index'], 'index/index.md', ['posts']],
    [['007 ../../Привет'], '007-..-..-привет.md', ['posts']],
    [['word '.repeat(80).trim()], `${'word-'.repeat(11)}word.md`, ['posts']],
  ]
  for (const [args, file] of cases) {
    assert.equal((await site.ok(['redopress', 'new', ...args], { env })).stdout, `content/drafts/${file}\n`)
  }
  const listed = JSON.parse((await site.ok(['redopress', 'list', '--json'])).stdout)
  for (const [[title], file, tags] of cases) {
    const row = listed.find(({ path }) => path === `content/drafts/${file}`)
    assert.deepEqual(
      [row.state, row.title, row.tags, row.slug],
      ['draft', title, tags, file.replace(/(?:\/index)?\.md$/, '')],
    )
  }
  assert.equal(site.has('opened'), false)

  site.write({ 'content/drafts/no.md': 'My work' })
  const again = await site.run(['redopress', 'new', 'no'])
  assert.deepEqual([again.status, site.read('content/drafts/no.md')], [1, 'My work'])
  for (const args of [['???'], ['Two', 'words'], ['Fine', '--tags', '..']]) {
    assert.equal((await site.run(['redopress', 'new', ...args])).status, 2, args.join(' '))
  }
  assert.equal(site.has('content/drafts/fine.md'), false)
})

test(
  'new opens the editor in a terminal, and edit always does',
  { skip: process.platform !== 'linux' && "it needs util-linux's script" },
  async () => {
    const site = await siteWith({ ...EDITOR, "content/it's $(here).md": '---\ndate: broken\n---\n' })
    const env = { VISUAL: `${site.path('editor.sh')} --wait`, EDITOR: 'false' }
    await site.ok(['script', '-qec', 'redopress new Hello', '/dev/null'], { env })
    await site.ok(['redopress', 'edit', 'here'], { env })
    assert.deepEqual(site.read('opened').split('\n'), [
      '--wait',
      site.path('content/drafts/hello.md'),
      '--wait',
      site.path("content/it's $(here).md"),
      '',
    ])
    assert.match(
      (await site.run(['redopress', 'edit', 'hello'])).stderr,
      /no editor is set; .* content\/drafts\/hello\.md/,
    )
    assert.match(
      (await site.run(['redopress', 'edit', 'hello'], { env: { EDITOR: 'false' } })).stderr,
      /the editor "false" failed/,
    )
  },
)

test('new --date writes the date that is given, or the present', async () => {
  const site = await siteWith()
  await site.ok(['redopress', 'new', 'Then', '--date', 'Feb 19, 2020'])
  await site.ok(['redopress', 'new', 'Now', '--date', '--tags', 'a', 'b'])
  const [now, then] = JSON.parse((await site.ok(['redopress', 'list', '--json'])).stdout)
  assert.deepEqual([then.date.slice(0, 10), now.tags], ['2020-02-19', ['a', 'b']])
  assert.ok(Math.abs(Date.parse(now.date) - Date.now()) < 60_000, now.date)
  const { status, stderr } = await site.run(['redopress', 'new', 'Never', '--date', '2024-02-31'])
  assert.deepEqual([status, site.has('content/drafts/never.md')], [2, false], stderr)
})
