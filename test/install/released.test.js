// format-1.tar.gz is a site with its history, its output and its state, as the first release left them. Never make it
// again.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Site } from '../helpers/site.js'

const idsOf = (site) =>
  Object.fromEntries(JSON.parse(site.read('public/feed.json')).items.map(({ url, id }) => [url, id]))

async function released() {
  const site = new Site()
  await site.ok(['tar', '-xzf', `${import.meta.dirname}/format-1.tar.gz`, '--no-same-owner'])
  return site
}

test('a site from the first release builds with the same bytes, and so the same URLs and feed ids', async () => {
  const site = await released()
  const before = site.contents('public')
  assert.equal(Object.keys(idsOf(site)).length, 5)
  await site.deploy()
  assert.deepEqual(site.contents('public'), before)
  await site.assertNotStale()
})

test('its state is read: that alone says which old output is ours to remove', async () => {
  const site = await released()
  site.write({ build: null, 'content/photo.png': null })
  await site.deploy()
  assert.equal(site.has('public/photo.png'), false)
})
