// Random series of changes to a real site, with the four promises checked after each.
// MODEL_RUNS sets the number of series, and MODEL_SEED the seed. MODEL_SHRINK=no reports a failure at once.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, rmSync, statSync } from 'node:fs'
import { basename } from 'node:path'
import { test } from 'node:test'
import fc from 'fast-check'
import { ENV, jobsIn, temporaryFolder } from '../helpers/project.js'
import { CONFIG, Site, siteWith } from '../helpers/site.js'
import { apply, change, dueTime, FIRST_FILES } from './model/changes.js'
import { Runner } from './model/runner.js'
import { ORGANISED } from './model/structure.js'

const STEPS = 40
const THEIRS = {
  'public/OWNER': 'example.org',
  'public/red/notes.txt': 'not ours',
  'public/.git/HEAD': 'not ours either',
}
const NOT_COPIED = ['.git', 'build', 'public', 'preview', '.redopress', 'www']
const MODULES = [
  'plugin.mjs',
  'mark.ts',
  'dofiles/default.blue.html.do.ts',
  'dofiles/output/api/posts.json.do.ts',
  'dofiles/output/default.txt.do.ts',
]

const without = (files, folder) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !(`${folder}/${name}` in THEIRS)))

class World {
  now = dueTime(-1)
  theirs = THEIRS
  #commits = 0
  #modules = ''
  #clean

  constructor(site, runner) {
    this.site = site
    this.runner = runner
    // A merge can lose the title, and the site is then named after its folder.
    this.#clean = new Site({ 'site.yaml': '' }, `${temporaryFolder()}/${basename(site.dir)}`)
  }

  date() {
    return new Date(Date.UTC(2022, 0, 1 + this.#commits++)).toISOString()
  }

  redo(target, site = this.site) {
    const modules = MODULES.map((name) => statSync(this.site.path(name), { throwIfNoEntry: false })?.ctimeMs).join()
    if (this.#modules !== '' && modules !== this.#modules) this.runner.stop()
    this.#modules = modules
    return this.runner.run(site.dir, ['-d', target], { SOURCE_DATE_EPOCH: String(this.now) })
  }

  /** The same sources and history, with nothing generated. */
  async cleanBuild() {
    const clean = this.#clean
    for (const name of readdirSync(clean.dir)) rmSync(clean.path(name), { recursive: true })
    for (const name of readdirSync(this.site.dir)) {
      if (!NOT_COPIED.includes(name)) cpSync(this.site.path(name), clean.path(name), { recursive: true })
    }
    clean.write({
      '.git': `gitdir: ${this.site.path('.git')}\n`,
      'content/report.md': null,
      'content/CNAME': null,
      'templates/post.green.liquid': null,
    })
    return { ...(await this.redo('deploy', clean)), files: clean.contents('public') }
  }

  remove() {
    for (const { dir } of [this.site, this.#clean]) rmSync(dir, { recursive: true })
  }
}

/** A word that only withheld posts and their files hold is nowhere in the output or the deployed folder. */
function assertNothingLeaked({ site, now }) {
  const words = ['secret', ...[0, 1].map((n) => (dueTime(n) > now ? `future${n}` : `gone${n}`))]
  for (const folder of ['public', 'www']) {
    for (const [name, text] of Object.entries(site.contents(folder))) {
      assert.doesNotMatch(`${folder}/${name}\n${text}`, new RegExp(words.join('|'), 'i'))
    }
  }
}

async function checkPromises(world, { wasDamaged }) {
  const { site } = world
  const [before, stampsBefore] = [site.contents('public'), site.stamps('public')]
  const deployedBefore = site.stamps('www')
  const { status, stderr } = await world.redo('deploy')
  const [files, stamps] = [site.contents('public'), site.stamps('public')]
  const clean = await world.cleanBuild()
  assert.equal(status, clean.status, `${stderr}\nbut a clean build says:\n${clean.stderr}`)
  assert.doesNotMatch(stderr, /^\s+at /m)
  for (const [name, text] of Object.entries(THEIRS)) assert.equal(site.read(name), text)
  if (status !== 0) {
    return assert.deepEqual(
      [stamps, site.stamps('www')],
      [stampsBefore, deployedBefore],
      'a failed build changed the site',
    )
  }

  assert.deepEqual(without(files, 'public'), clean.files)
  const deployed = Object.entries(site.contents('www')).filter(([name]) => !name.startsWith('.redopress'))
  assert.deepEqual(without(Object.fromEntries(deployed), 'public'), clean.files)
  assertNothingLeaked(world)
  for (const [name, text] of Object.entries(files)) {
    if (!wasDamaged && before[name] === text) {
      assert.equal(stamps[name], stampsBefore[name], `${name} was written with the same bytes`)
    }
  }
  const again = await world.redo('deploy')
  assert.deepEqual([again.status, jobsIn(again.stderr)], [0, ['all', 'deploy']], again.stderr)
  assert.deepEqual(site.stamps('public'), stamps)
  return true
}

test('after any series of changes, the site is a clean build with no draft, made with no needless work', async (t) => {
  const counts = { steps: 0, built: 0 }
  const series = fc.asyncProperty(
    fc.array(change, { maxLength: STEPS, size: 'max' }),
    fc.boolean(),
    async (steps, isOrganised) => {
      const site = await siteWith({
        ...FIRST_FILES,
        ...THEIRS,
        'www/OWNER': 'example.org',
        'site.yaml': `${CONFIG}deploy: ./www\n${isOrganised ? ORGANISED : ''}`,
        '.gitignore':
          '/build/\n/public/\n/preview/\n/.redopress/\n/content/report.md\n/content/CNAME\n/templates/post.green.liquid\n/www/\n',
      })
      const world = new World(site, new Runner(ENV))
      try {
        for (const step of steps) {
          await apply(site, step, world)
          counts.built += Number((await checkPromises(world, { wasDamaged: step.kind === 'damage' })) === true)
          counts.steps++
        }
      } finally {
        world.runner.stop()
        world.remove()
      }
    },
  )
  const { MODEL_SEED: seed = 1, MODEL_RUNS: runs = 5, MODEL_SHRINK: shrink } = process.env
  await fc.assert(series, {
    seed: Number(seed),
    numRuns: Number(runs),
    endOnFailure: shrink === 'no',
    unbiased: true,
    includeErrorInReport: true,
  })
  t.diagnostic(`${counts.steps} steps, of which ${counts.built} built`)
  assert.ok(counts.built > counts.steps / 2, 'most builds failed, so little was compared')
})
