// Histories that are not one straight line, or that are rewritten.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { builtSite, siteWith } from '../helpers/site.js'
import { assertLikeFreshClone, day, factsOf, move, text } from './repository.js'

const TWO = { author: 'Author Two <two@example.org>' }
const MERGER = { author: 'Merger <merger@example.org>' }
const filesFor = (...names) => Object.fromEntries(names.map((name) => [`content/${name}.md`, text(name)]))
const summaryOf = (site, source) => ['created', 'modified', 'authors'].map((field) => factsOf(site, source)[field])
const BOTH = ['Author One', 'Author Two']

for (const [into, from] of [
  ['main', 'side'],
  ['side', 'main'],
]) {
  test(`merging ${from} into ${into} credits the commits, not the merge`, async () => {
    const flagged = text('flagged').replace('---\n', '---\ndraft: true\n')
    const site = await builtSite({
      ...filesFor('edited', 'moved', 'rewritten', 'reused', 'drafts/idea', 'picked'),
      'content/flagged.md': flagged,
    })
    const ids = ['moved.md', 'rewritten.md', 'reused.md'].map((source) => factsOf(site, source).id)
    await site.git('switch', '-qc', 'side')
    const edits = {
      'content/edited.md': text('edited', 'x'),
      'content/moved.md': text('moved', 'x'),
      'content/flagged.md': `${flagged}\nx\n`,
    }
    await site.commit(
      { ...edits, ...filesFor('added'), 'content/drafts/idea.md': text('drafts/idea', 'x') },
      { ...TWO, message: 'On the side' },
    )
    await site.commit({ ...move(site, 'rewritten.md', 'anew.md'), ...move(site, 'reused.md', 'kept.md') }, TWO)
    await site.commit({ 'content/anew.md': text('all new'), 'content/reused.md': text('newcomer') }, TWO)
    await site.commit({ 'content/picked.md': text('picked', 'x') }, TWO)
    await site.git('switch', '-q', 'main')
    await site.git('cherry-pick', 'side')
    await site.commit({
      ...move(site, 'moved.md', 'there.md'),
      ...move(site, 'drafts/idea.md', 'idea.md'),
      'content/flagged.md': text('flagged'),
    })
    await site.git('switch', '-q', into)
    await site.deploy()
    await site.git('merge', '-q', '--no-commit', from)
    await site.commit({}, MERGER)
    await site.deploy()

    for (const source of ['edited.md', 'there.md']) {
      assert.deepEqual(summaryOf(site, source), [day(1), day(2), BOTH], source)
    }
    assert.deepEqual(summaryOf(site, 'added.md'), [day(2), day(2), ['Author Two']])
    assert.deepEqual(summaryOf(site, 'anew.md'), [day(1), day(4), BOTH])
    assert.deepEqual(summaryOf(site, 'kept.md'), [day(1), day(1), ['Author One']])
    assert.deepEqual(summaryOf(site, 'reused.md'), [day(4), day(4), ['Author Two']])
    assert.equal(factsOf(site, 'picked.md').revisions.length, 2)
    for (const source of ['idea.md', 'flagged.md']) {
      assert.deepEqual(summaryOf(site, source), [day(6), day(6), BOTH], source)
      assert.deepEqual(
        factsOf(site, source).revisions.map(({ subject }) => subject),
        ['Commit 6'],
      )
    }
    assert.deepEqual(
      ['there.md', 'anew.md', 'kept.md'].map((source) => factsOf(site, source).id),
      ids,
    )
    assert.deepEqual(
      ['there.md', 'anew.md', 'idea.md'].map((source) => site.augmented(source).formerSources),
      [['moved.md'], ['rewritten.md'], undefined],
    )
    await assertLikeFreshClone(site)
  })
}

test('posts keep their history when they come from another folder, or from another repository by a subtree merge', async () => {
  const other = await siteWith({ 'guest.md': text('guest') }, { ...TWO, date: day(-20) })
  const site = await builtSite({ ...filesFor('a'), 'old/b.txt': text('b') })
  await site.commit({ 'old/b.txt': null, 'content/b.md': text('b') })
  await site.deploy()
  assert.equal(factsOf(site, 'b.md').created, day(1))
  await site.git('fetch', '-q', other.dir, 'main')
  await site.git('merge', '-q', '-s', 'ours', '--no-commit', '--allow-unrelated-histories', 'FETCH_HEAD')
  await site.commit({ 'content/guests/guest.md': text('guest') }, MERGER)
  await site.deploy()
  assert.deepEqual(summaryOf(site, 'guests/guest.md'), [day(-20), day(-20), ['Author Two']])
  await assertLikeFreshClone(site)
})

test('after an amend, a rebase, a reset or a switch of branch, the build equals that of a fresh clone', async () => {
  const site = await builtSite(filesFor('a', 'b'))
  const check = async (source, expected) => {
    await site.deploy()
    assert.deepEqual(summaryOf(site, source), expected)
    await assertLikeFreshClone(site)
  }
  await site.git('switch', '-qc', 'side')
  await site.commit({ 'content/a.md': text('a', 'x') })
  await site.deploy()
  await site.git('commit', '-q', '--amend', '--no-edit', `--author=${TWO.author}`, `--date=${day(7)}`)
  await site.git('reflog', 'expire', '--expire=now', '--all')
  await site.git('gc', '-q', '--prune=now')
  await check('a.md', [day(1), day(7), BOTH])
  await site.git('switch', '-q', 'main')
  await site.commit(move(site, 'a.md', 'c.md'))
  await check('c.md', [day(1), day(1), ['Author One']])
  await site.git('rebase', '-q', 'main', 'side')
  await check('c.md', [day(1), day(7), BOTH])
  await site.git('reset', '-q', '--hard', 'HEAD~2')
  await check('a.md', [day(1), day(1), ['Author One']])
})
