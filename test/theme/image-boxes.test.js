import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, CONFIG, post } from '../helpers/site.js'
import { launch, openTab, serve } from './chromium.js'
import { canvas } from './pictures.js'

/** What the author wrote for a picture of 600 by 300, the width that it is shown at, and the end of its `sizes`. */
const CASES = [
  ['height="50"', 100, '100px'],
  ['HEIGHT=50px', 100, '100px'],
  ['width="120"', 120, '120px'],
  ['width="50%"', undefined, '360px'],
  ['height="50%"', 600, '600px'],
  ['height="5000"', undefined, '720px'],
  ['style="height: 50px"', 100, '100px'],
  ['style="max-height:40px !important"', 80, '80px'],
  ['style="width: 90px; height: auto"', 90, '90px'],
  ['style="max-width: 200px"', 200, '200px'],
  ['height="50" style="width: 300px"', 300, '300px'],
  ['title="height=9" style="line-height: 2"', 600, '600px'],
]

for (const images of [true, false]) {
  test(`a picture given one dimension keeps its proportions, with images: ${images}`, async (t) => {
    const site = await builtSite({
      'site.yaml': `${CONFIG}images: ${images}\n`,
      'content/a.png': await canvas(600, 300).png().toBuffer(),
      'content/a.md': post({
        body: CASES.map(([written]) => `<img ${written} loading="eager" src="a.png">`).join('\n\n'),
      }),
    })
    const [browser, server] = [await launch(), await serve(site)]
    t.after(() => Promise.all([browser.close(), server.close()]))
    const { tab } = await openTab(browser, server.url)
    await tab.goto(`${server.url}posts/a.html`)
    const boxes = await tab.$$eval('article img', (all) =>
      all.map(({ width, height, sizes }) => ({ width, height, sizes })),
    )
    for (const [i, [written, expectedWidth, expectedSize]] of CASES.entries()) {
      const { width, height, sizes } = boxes[i]
      assert.ok(height > 0 && Math.abs(width - 2 * height) <= 2, `${written}: ${width} by ${height}`)
      if (images) assert.deepEqual([width, sizes.split(', ').at(-1)], [expectedWidth ?? width, expectedSize], written)
    }
  })
}
