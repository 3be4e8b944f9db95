import assert from 'node:assert/strict'
import { after, before, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import axe from 'axe-core'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import { launch, openTab } from './chromium.js'
import { SAMPLE, UNCOMMITTED } from './sample.js'

const KINDS = [
  'index',
  'page/1',
  'posts/index',
  'posts/everything',
  'posts/a',
  'posts/link',
  'posts/new',
  'posts/arabic',
  'posts/notes',
  'about',
  'archive',
  'tags',
  'search',
  '404',
]

let browser, site
const urlOf = (each, name) => pathToFileURL(each.path(`public/${name}.html`)).href
const styleOf = (tab, selector, property) =>
  tab.$eval(selector, (element, name) => globalThis.getComputedStyle(element)[name], property)

/** The 404 page names the site's own address, which is answered from its files. */
async function tabOn(options) {
  const opened = await openTab(browser, 'file://', options)
  await opened.tab.route('https://example.org/blog/theme.css', (route) =>
    route.fulfill({ path: site.path('public/theme.css') }),
  )
  return opened
}

before(async () => {
  ;[browser, site] = await Promise.all([launch(), siteWith(SAMPLE)])
  site.write(UNCOMMITTED)
  await site.deploy()
})
after(() => browser?.close())

test('no kind of page scrolls sideways at 360 px, or has an axe violation in either colour scheme', async () => {
  const { tab } = await tabOn({ viewport: { width: 360, height: 700 } })
  const backgrounds = new Set()
  for (const name of KINDS) {
    await tab.goto(urlOf(site, name))
    assert.equal(await tab.$eval('html', (root) => root.scrollWidth), 360, name)
    await tab.evaluate(axe.source)
    for (const colorScheme of ['light', 'dark']) {
      await tab.emulateMedia({ colorScheme })
      backgrounds.add(await styleOf(tab, 'body', 'backgroundColor'))
      const { violations } = await tab.evaluate(() =>
        globalThis.axe.run({ preload: false, resultTypes: ['violations'] }),
      )
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
        `${name}, ${colorScheme}`,
      )
    }
  }
  assert.equal(backgrounds.size, 2)
})

test('the site can be read from file://, and asks for nothing outside it', async () => {
  const { tab, failures } = await tabOn()
  await tab.goto(urlOf(site, 'index'))
  for (const selector of [
    'nav a[href="archive.html"]',
    '.posts a[href$="everything.html"]',
    '.contents a[href="#maths"]',
    'a[rel=prev]',
    'a[rel=tag]',
    '.name',
  ]) {
    await tab.click(selector)
    await tab.waitForLoadState()
    assert.equal(await styleOf(tab, 'header.site', 'display'), 'flex', selector)
  }
  assert.equal(tab.url(), urlOf(site, 'index'))
  assert.deepEqual(failures, [])
})

test('print is black on white whatever the scheme, without navigation, and wraps code', async () => {
  const { tab } = await tabOn({ colorScheme: 'dark' })
  await tab.goto(urlOf(site, 'posts/everything'))
  await tab.emulateMedia({ media: 'print' })
  assert.deepEqual(
    [await styleOf(tab, 'body', 'color'), await styleOf(tab, 'body', 'backgroundColor')],
    ['rgb(0, 0, 0)', 'rgb(255, 255, 255)'],
  )
  assert.equal(await tab.isVisible('header.site nav'), false)
  assert.equal(await tab.$eval('pre', (code) => code.scrollWidth - code.clientWidth), 0)
})

test('right-to-left text runs from the right, in a whole site or in one post, and code does not', async () => {
  const hebrew = await builtSite({
    'site.yaml': 'title: בלוג\nurl: https://example.org/\nlanguage: he\n',
    'content/a.md': post({ title: 'שלום', body: '> ציטוט' }),
  })
  const { tab } = await tabOn({ viewport: { width: 360, height: 700 } })
  await tab.goto(urlOf(hebrew, 'posts/a'))
  assert.ok((await tab.locator('.name').boundingBox()).x > 180)
  assert.equal(await styleOf(tab, 'blockquote', 'borderRightWidth'), '3px')
  assert.equal(await tab.$eval('html', (root) => root.scrollWidth), 360)
  await tab.goto(urlOf(site, 'posts/arabic'))
  assert.deepEqual(
    await Promise.all(['header.site', 'article', 'pre'].map((selector) => styleOf(tab, selector, 'direction'))),
    ['ltr', 'rtl', 'ltr'],
  )
})

test("a post's own class names are not styled until the site asks for Markdown that uses them", async () => {
  const own = await builtSite({ 'content/a.md': post({ body: '<div class="callout">Mine</div>' }) })
  const { tab } = await tabOn()
  const border = async () => {
    await tab.goto(urlOf(own, 'posts/a'))
    return styleOf(tab, '.callout', 'borderLeftWidth')
  }
  assert.equal(await border(), '0px')
  own.write({ 'site.yaml': `${CONFIG}markdown: {callouts: true}\n` })
  await own.deploy()
  assert.equal(await border(), '3px')
})
