import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { ROOT } from '../helpers/project.js'
import { CONFIG, post, siteWith } from '../helpers/site.js'

const POLYTONIC = `${ROOT}/node_modules/@fontsource-variable/inter/files/inter-greek-ext-wght-normal.woff2`
const dated = (fields) => post({ date: '2020-01-01', ...fields })
const drawn = ({ jobs }) => jobs.flatMap((job) => /cards\/(.*)\.md\.card\.png$/.exec(job)?.[1] ?? []).sort()

test('a post that names no picture gets a card, which is drawn again only when what it shows changes', async () => {
  const site = await siteWith({
    'site.yaml': `${CONFIG}cards: true\n`,
    'content/a.md': dated({ title: 'A <b> 🎉' }),
    'content/blank.md': dated({ title: 'word '.repeat(100), cover: { image: '' } }),
    'content/greek.md': dated({ title: 'ἀρχή' }),
    'content/own.md': dated({ image: 'https://example.net/a.png' }),
    'content/hidden.md': dated({ draft: true }),
  })
  const imageOf = (name) => site.page(`posts/${name}.html`).querySelector('[property="og:image"]')?.content
  const first = await site.deploy()
  assert.match(first.stderr, /^content\/greek\.md:1: warning: .* lack "ἀ".*cardFonts/m)
  assert.deepEqual(site.files('public/cards'), ['posts/a.png', 'posts/blank.png'])
  assert.deepEqual(['a', 'blank', 'greek', 'own'].map(imageOf), [
    'https://example.org/cards/posts/a.png',
    'https://example.org/cards/posts/blank.png',
    undefined,
    'https://example.net/a.png',
  ])
  const png = readFileSync(site.path('public/cards/posts/a.png'))
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [1200, 630])

  site.write({
    'content/a.md': dated({ title: 'A <b> 🎉', mood: 'calm', body: 'Other text.' }),
    'content/blank.md': dated({ title: 'Short' }),
  })
  assert.deepEqual(drawn(await site.deploy()), ['blank'])

  cpSync(POLYTONIC, site.path('fonts/greek.woff2'))
  site.write({
    'site.yaml': `${CONFIG}cards: true\ncardFonts: [fonts/greek.woff2]\n`,
    'templates/preview-card.liquid': '<div style="font-size: 90px">{{ post.title }}</div>',
    'content/blank.md': dated({ draft: true }),
  })
  const last = await site.deploy()
  assert.doesNotMatch(last.stderr, /warning/)
  assert.deepEqual(drawn(last), ['a', 'greek'])
  assert.deepEqual(site.files('public/cards'), ['posts/a.png', 'posts/greek.png'])
  await site.assertNotStale()
})
