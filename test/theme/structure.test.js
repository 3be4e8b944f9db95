import assert from 'node:assert/strict'
import { test } from 'node:test'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { builtSite, CONFIG, post } from '../helpers/site.js'
import { launch, openTab } from './chromium.js'

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="300"/>'

test('series, terms, sections, languages and cards have no script, no axe violation and no sideways scroll', async (t) => {
  const fields = { date: '2020-01-01', series: 'Parts', categories: ['Long'.repeat(15)], tags: ['x'] }
  const site = await builtSite({
    'site.yaml': `${CONFIG}permalink: /{slug}/\nsections: true\ntaxonomies: [series, categories]\nlanguages: [en, fr]\nparams: {list: covers}\n`,
    'content/docs/_index.md': post({ title: 'Docs' }),
    'content/docs/more/_index.md': post({ title: 'More' }),
    'content/docs/a.md': post({ ...fields, cover: 'a.svg' }),
    'content/docs/a.fr.md': post(fields),
    'content/docs/b.md': post({ ...fields, body: 'Text.\n\n![B](b.svg)' }),
    'content/docs/a.svg': PICTURE,
    'content/docs/b.svg': PICTURE,
  })
  const sources = [...site.page('index.html').querySelectorAll('.cards img')].map((image) => image.getAttribute('src'))
  assert.deepEqual(sources.sort(), ['docs/a.svg', 'docs/b.svg'])

  const browser = await launch()
  t.after(() => browser.close())
  const { tab, failures } = await openTab(browser, 'file://', { viewport: { width: 360, height: 700 } })
  for (const folder of ['', 'a/', 'fr/a/', 'docs/', 'series/', 'series/parts/']) {
    await tab.goto(pathToFileURL(site.path(`public/${folder}index.html`)).href)
    assert.deepEqual(
      await tab.$eval('html', (root) => [root.scrollWidth, root.querySelector('script')]),
      [360, null],
      folder,
    )
    await tab.evaluate(axe.source)
    for (const colorScheme of ['light', 'dark']) {
      await tab.emulateMedia({ colorScheme })
      const { violations } = await tab.evaluate(() =>
        globalThis.axe.run({ preload: false, resultTypes: ['violations'] }),
      )
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        `${folder}, ${colorScheme}`,
      )
    }
  }
  assert.deepEqual(failures, [])
})
