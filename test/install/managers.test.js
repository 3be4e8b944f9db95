// npm, pnpm and Yarn, with packages from this machine alone.
import assert from 'node:assert/strict'
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { test } from 'node:test'
import { pack } from '../helpers/packed.js'
import { Project, ROOT } from '../helpers/project.js'
import { CONFIG, posts, siteWith } from '../helpers/site.js'

const PNPM = ['node', `${ROOT}/node_modules/pnpm/bin/pnpm.cjs`]
const YARN = ['node', `${ROOT}/node_modules/@yarnpkg/cli-dist/bin/yarn.js`]
/** Nothing of the checkout is on PATH. */
const env = {
  PATH: `${dirname(process.execPath)}:/usr/bin:/bin`,
  YARN_ENABLE_NETWORK: '0',
  YARN_ENABLE_TELEMETRY: '0',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
}
const manifestIn = (folder) => JSON.parse(new Project({}, folder).read('package.json'))

async function tarballOf(files) {
  const folder = new Project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`package/${name}`, text])))
  await folder.ok(['tar', '-czf', 'package.tgz', 'package'])
  return `file:${folder.path('package.tgz')}`
}

/** Packs the installed copies of what a package needs, less those for other systems. */
async function packNeeds({ dependencies, optionalDependencies }, tarballs = {}) {
  for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
    const installed = `${ROOT}/node_modules/${name}`
    if (name in tarballs) continue
    if (!existsSync(installed)) {
      tarballs[name] = await tarballOf({ 'package.json': JSON.stringify({ name, version: '0.0.0' }) })
      continue
    }
    const folder = new Project()
    cpSync(installed, folder.path('package'), { recursive: true })
    await folder.ok(['sh', '-c', 'tar -cf - package | gzip -1 >package.tgz'])
    tarballs[name] = `file:${folder.path('package.tgz')}`
    await packNeeds(manifestIn(installed), tarballs)
  }
  return tarballs
}

const needs = await packNeeds(manifestIn(ROOT))
const redopress = `file:${pack().tarball}`

const packageWith = (name, code, dependencies = {}) =>
  tarballOf({
    'package.json': JSON.stringify({ name, version: '1.0.0', type: 'module', main: 'index.js', dependencies }),
    'index.js': "export { default } from './code.js'",
    'code.js': code,
  })
const pluginWith = (end) =>
  packageWith(
    'remark-word',
    `import word from 'middle'\nexport default () => (tree) => { tree.children[0].children[0].value = word + '${end}' }`,
    { middle: '1' },
  )
const middle = await packageWith('middle', "export { default } from 'deep'", { deep: '1' })
const deepWith = (word) => packageWith('deep', `export default '${word}'`)

const MANAGERS = {
  npm: [['npm', 'install', '--no-audit'], ['node_modules/.bin/redo'], (overrides) => ({ overrides })],
  pnpm: [
    [...PNPM, 'install', '--no-frozen-lockfile'],
    [...PNPM, 'exec', 'redo'],
    (overrides) => ({ pnpm: { overrides } }),
  ],
  "Yarn with Plug'n'Play": [[...YARN, 'install'], [...YARN, 'redo'], (resolutions) => ({ resolutions })],
}

for (const [manager, [install, redo, overriding]] of Object.entries(MANAGERS)) {
  test(`${manager}: a site builds, and follows upgrades of its packages and of theirs`, async () => {
    const site = await siteWith({
      ...posts('a'),
      'site.yaml': `${CONFIG}plugins: [remark-word]\n`,
      'content/word.txt.do.ts': "import word from 'middle'\nexport default (): string => word",
      'content/shell.txt.do': 'redo-ifchange word.txt; cat word.txt',
    })
    const build = async (plugin, deep) => {
      const dependencies = { redopress, middle, 'remark-word': plugin }
      const manifest = { name: 'site', dependencies, ...overriding({ ...needs, middle, deep }) }
      site.write({ 'package.json': JSON.stringify(manifest) })
      // npm keeps what it has, whatever the overrides say.
      if (manager === 'npm') site.write({ 'package-lock.json': null, 'node_modules/deep': null })
      await site.ok(install, { env })
      await site.ok([...redo, 'all'], { env })
      return [...site.texts('posts/a.html', 'article > p'), site.read('public/shell.txt')]
    }
    const [plugin, two] = [await pluginWith('.'), await deepWith('two')]
    assert.deepEqual(await build(plugin, await deepWith('one')), ['one.', 'one'])
    assert.equal(site.has('.pnp.cjs'), manager.startsWith('Yarn'))
    assert.deepEqual(await build(plugin, two), ['two.', 'two'])
    assert.deepEqual(await build(await pluginWith('!'), two), ['two!', 'two'])
    assert.match((await site.ok([...redo, 'all'], { env })).stderr, /^0 files written, 0 removed, 1 job run/m)
  })
}

test('a package that was packed without a build says so', async () => {
  const clone = new Project()
  for (const name of readdirSync(ROOT).filter((each) => !/^(?:node_modules|dist|test|\.git)$/.test(each))) {
    cpSync(`${ROOT}/${name}`, clone.path(name), { recursive: true })
  }
  // npm 10 runs "prepare" despite the flag, which fails there and so makes no package.
  clone.write({ 'package.json': JSON.stringify({ ...manifestIn(ROOT), scripts: {} }) })
  const tarball = (await clone.ok(['npm', 'pack', '--ignore-scripts', '--silent'], { env })).stdout.trim()
  const manifest = { dependencies: { redopress: `file:${clone.path(tarball)}` }, overrides: needs }
  const project = new Project({ 'package.json': JSON.stringify(manifest) })
  await project.ok(['npm', 'install', '--no-audit'], { env })
  const { status, stderr } = await project.run(['node_modules/.bin/redopress', '--version'], { env })
  assert.equal(status, 1)
  assert.match(stderr, /^redopress: .*without its build.*npm run build[^\n]*\n$/)
})
