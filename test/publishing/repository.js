// For the tests of history.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { temporaryFolder } from '../helpers/project.js'
import { post, Site } from '../helpers/site.js'

/** The date of a site's nth commit. */
export const day = (n) => `${new Date(Date.UTC(2021, 5, n, 12)).toISOString().slice(0, 19)}+00:00`

/**
 * An undated post that is unlike every other, so that Git tells a rename from a new file. Each edit is a further
 * paragraph.
 */
export function text(name, ...edits) {
  const lines = Array.from({ length: 12 }, (_, i) =>
    createHash('sha1')
      .update(name + i)
      .digest('hex'),
  )
  return post({ title: name, body: [...lines, ...edits].join('\n\n') })
}

/** The changes that rename a file of content/. */
export const move = (site, from, to) => ({ [`content/${from}`]: null, [`content/${to}`]: site.read(`content/${from}`) })

export function factsOf(site, source) {
  const { created, modified, authors, id, revisions } = site.augmented(source)
  return { created, modified, authors, id, revisions }
}

export async function cloneOf(site, ...flags) {
  const clone = new Site({}, temporaryFolder())
  await clone.git('clone', '-q', ...flags, `file://${site.dir}`, '.')
  return clone
}

/** Compares the augmented posts too, since they hold more of the history than the pages show. */
export async function assertLikeFreshClone(site, options) {
  const clone = await cloneOf(site)
  await clone.ok(['redo', 'all'], options)
  const posts = (each) => Object.entries(each.contents('build')).filter(([name]) => name.endsWith('.augmented'))
  assert.deepEqual(posts(site), posts(clone))
  assert.deepEqual(site.contents('public'), clone.contents('public'))
}
