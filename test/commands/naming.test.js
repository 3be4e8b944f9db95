import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Project } from '../helpers/project.js'
import { post, siteWith } from '../helpers/site.js'

test('a post is named by its path, its slug or a unique part of one', async () => {
  const site = await siteWith({
    'content/2020-01-02-redo.md': post(),
    'content/redo-tour.md': post({ title: 'Walking through' }),
    'content/x.md': post({ slug: 'own-slug' }),
    'content/trip/index.md': post(),
  })
  const edit = (name, cwd) => site.run(['redopress', 'edit', name], { cwd, env: { EDITOR: 'echo' } })
  const cases = [
    ['redo', '2020-01-02-redo.md'],
    ['TOUR', 'redo-tour.md'],
    ['walking', 'redo-tour.md'],
    ['own-slug', 'x.md'],
    ['content/trip/', 'trip/index.md'],
    ['../x.md', 'x.md', 'content/trip'],
  ]
  for (const [name, file, cwd] of cases) {
    assert.equal((await edit(name, cwd)).stdout, `${site.path(`content/${file}`)}\n`, name)
  }
  for (const [name, message] of [
    ['edo', /2 posts match.*\n.*02-redo\.md\n.*redo-tour\.md/],
    ['redo-tuor', /did you mean "redo-tour"\?/],
    ['', /empty/],
    ['site.yaml', /no post matches/],
  ]) {
    const { status, stderr } = await edit(name)
    assert.equal(status, 2, name)
    assert.match(stderr, message)
  }
})

test('every command has help with an example, and a mistyped one gets the nearest', async () => {
  const nowhere = new Project()
  const commands = [...(await nowhere.ok(['redopress'])).stdout.matchAll(/^ {2}(?!redo )(\w+) +[A-Z]/gm)].map(
    ([, name]) => name,
  )
  for (const name of ['init', 'new', 'edit', 'publish', 'unpublish', 'delete', 'list', 'serve']) {
    assert.ok(commands.includes(name), name)
  }
  for (const name of commands) {
    assert.match(
      (await nowhere.ok(['redopress', name, '--help'])).stdout,
      new RegExp(`^usage: redopress ${name}[^]*\n  redopress ${name}`),
    )
  }
  for (const [args, message] of [
    [['pubilsh'], /did you mean "redopress publish"/],
    [['check'], /did you mean "redo check"/],
    [['list'], /no site\.yaml here/],
  ]) {
    const { status, stderr } = await nowhere.run(['redopress', ...args])
    assert.equal(status, 2)
    assert.match(stderr, message)
  }
})
