// The package as users get it, in folders outside the checkout. npm takes the dependencies from its cache if it can.
import assert from 'node:assert/strict'
import { cpSync, readdirSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { after, test } from 'node:test'
import { pack } from '../helpers/packed.js'
import { Project, ROOT, temporaryFolder } from '../helpers/project.js'
import { Site } from '../helpers/site.js'

const NPM = {
  env: {
    ...process.env,
    npm_config_prefix: undefined,
    npm_config_local_prefix: undefined,
    npm_config_global_prefix: undefined,
  },
}
const install = (project, ...args) =>
  project.ok(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...args], NPM)

const distInode = () => statSync(`${ROOT}/dist`).ino
const distBefore = distInode()
const { tarball, files: packed } = pack()

after(() => assert.equal(distInode(), distBefore, 'dist/ was replaced while other tests were using it'))

/** Makes a new site and deploys it with nothing of the checkout on PATH. */
async function newSiteWith(bin) {
  const options = {
    env: { PATH: `${bin}:${dirname(process.execPath)}:/usr/bin:/bin`, XDG_CACHE_HOME: temporaryFolder() },
  }
  const site = new Site()
  await site.ok(['redopress', 'init'], options)
  await site.commit({
    'dofiles/default.notes.html.do': 'redo-ifchange "$2.converted"\ntail -n 1 "$2.converted"\n',
    'content/code.md': '# Code\n\n```js\nlet a\n```\n',
  })
  await site.deploy(options)
  assert.deepEqual(site.texts('posts/code.html', 'pre .keyword'), ['let'])
  assert.match(site.read('public/notes/hello.html'), /feeds\.<\/p>$/)
  return { site, options }
}

test('the package holds only what it needs, and runs no script when it is installed', () => {
  const tops = [...new Set(packed.map((path) => path.split('/')[0]))].sort()
  assert.deepEqual(tops, ['LICENSE', 'README.md', 'bin', 'dist', 'package.json', 'site.schema.json', 'themes'])
  const { scripts } = JSON.parse(new Project({}, ROOT).read('package.json'))
  assert.deepEqual(
    ['preinstall', 'install', 'postinstall'].filter((name) => name in scripts),
    [],
  )
})

test('a global install works without the optional packages, and says how to add them', async () => {
  const prefix = temporaryFolder()
  await install(new Project(), '--global', '--prefix', prefix, tarball)
  assert.deepEqual(
    readdirSync(`${prefix}/lib/node_modules/redopress/node_modules`).filter((name) => /sharp|pagefind/.test(name)),
    [],
  )
  const { site, options } = await newSiteWith(`${prefix}/bin`)
  site.write({ 'site.yaml': 'search: true\n' })
  assert.match(await site.failure(options), /npm install.* pagefind/)
})

test('a local install has a small typed interface, and gives the same site where the native parser does not load', async () => {
  const project = new Project({ 'package.json': '{ "type": "module" }' })
  await install(project, tarball)
  const { stdout } = await project.ok([
    'node',
    '--input-type=module',
    '-e',
    "console.log(Object.keys(await import('redopress')).join(' '))",
  ])
  assert.equal(
    stdout,
    'BuildError claims collections fileOfUrl files formatDate formatPost formatTable html importPackage languages layers linkedHtml lists parseData parsePost postGroups posts readPost readText relativeLink renderList renderPage runBuiltIn settingsOf site siteFolder tags toHtml uuidFor\n',
  )
  cpSync(project.path('node_modules/redopress/dist/dofiles'), project.path('dofiles'), { recursive: true })
  project.write({
    'wrong.ts': "import type { Job } from 'redopress'\nexport const size = (job: Job): number => job.target\n",
  })
  const rules = project.files('dofiles').map((name) => `dofiles/${name}`)
  const checked = await project.run([
    'node',
    `${ROOT}/node_modules/typescript/bin/tsc`,
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'wrong.ts',
    ...rules,
  ])
  assert.match(checked.stdout, /^wrong\.ts\(2,\d+\): error TS2322.*\n$/)

  const { site, options } = await newSiteWith(project.path('node_modules/.bin'))
  assert.ok(project.has('node_modules/@bruits'))
  project.write({ 'node_modules/@bruits': null })
  await site.assertNotStale(options)
})

test('an install from a Git URL builds the package', async () => {
  const origin = new Site()
  const tracked = (
    await new Site({}, ROOT).ok(['git', '-c', 'safe.directory=*', 'ls-files', '-co', '--exclude-standard'])
  ).stdout
    .trim()
    .split('\n')
  for (const name of tracked.filter((each) => !/^(?:test|docs|content)\//.test(each))) {
    cpSync(`${ROOT}/${name}`, origin.path(name))
  }
  await origin.git('init', '-q')
  await origin.commit()
  const project = new Project({ 'package.json': '{}' })
  await install(project, `git+file://${origin.dir}`)
  await newSiteWith(project.path('node_modules/.bin'))
})
