// Machines with limits, damage or odd settings, and sites that were copied to them.
import assert from 'node:assert/strict'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { test } from 'node:test'
import { Project, ROOT } from '../helpers/project.js'
import { builtSite, CONFIG, post, posts, Site, siteWith } from '../helpers/site.js'

test('a large site builds under a low limit on address space', { skip: process.platform !== 'linux' }, async () => {
  const many = Array.from({ length: 400 }, (_, i) => [`content/${i}.md`, post({ date: '2020-01-01' })])
  const site = await siteWith(Object.fromEntries(many))
  const build = () => site.ok(['sh', '-c', 'ulimit -v 2000000; redo all'])
  await build()
  site.write({ 'site.yaml': `${CONFIG}plugins: [./p.ts]\n`, 'p.ts': 'export default (): void => {}' })
  await build()
  assert.ok(site.has('public/posts/399.html'))
})

test('a damaged compile cache is replaced', async () => {
  const [site, cache] = [await siteWith(posts('a')), new Project()]
  const options = { env: { XDG_CACHE_HOME: cache.dir } }
  await site.deploy(options)
  for (const damage of [(bytes) => bytes.fill(0xab, 64, bytes.length - 64), (bytes) => bytes.subarray(0, 3)]) {
    for (const name of cache.files()) cache.write({ [name]: damage(readFileSync(cache.path(name))) })
    const damaged = cache.stamps('.')
    site.write({ '.redopress': null })
    await site.deploy(options)
    assert.deepEqual(
      Object.entries(cache.stamps('.')).filter(([name, stamp]) => damaged[name] === stamp),
      [],
    )
  }
})

test('the first rebuild of each kind adds to the compile cache, and later ones leave it', async () => {
  const [site, cache] = [await siteWith(posts('a')), new Project()]
  const options = { env: { XDG_CACHE_HOME: cache.dir } }
  await site.deploy(options)
  const main = cache.files().find((name) => name.endsWith('/main.cjs'))
  const sizeOfMain = () => readFileSync(cache.path(main)).length
  for (const change of [() => ({}), (word) => ({ 'content/a.md': site.read('content/a.md') + word })]) {
    const size = sizeOfMain()
    site.write(change('one'))
    await site.deploy(options)
    assert.ok(sizeOfMain() > size)
    const stamps = cache.stamps('.')
    site.write(change('two'))
    await site.deploy(options)
    assert.deepEqual(cache.stamps('.'), stamps)
  }
})

test('a cache folder that is relative or cannot be made is not used', async () => {
  const site = await siteWith(posts('a'))
  for (const env of [
    { XDG_CACHE_HOME: 'cache' },
    { XDG_CACHE_HOME: '', HOME: '.' },
    { XDG_CACHE_HOME: site.path('site.yaml') },
  ]) {
    await site.deploy({ env })
  }
  assert.equal(await site.git('status', '--porcelain'), '')
})

test('a copy of redopress in another place brings its own theme, though the old copy is still there', async () => {
  const site = await builtSite(posts('a'))
  const copy = new Project()
  for (const name of ['dist', 'themes', 'package.json']) cpSync(`${ROOT}/${name}`, copy.path(name), { recursive: true })
  symlinkSync(`${ROOT}/node_modules`, copy.path('node_modules'))
  copy.write({ 'themes/default/static/new.txt': 'new', 'themes/default/templates/post.liquid': 'other theme' })
  await site.ok(['node', copy.path('dist/bin/redo.cjs'), 'all'])
  assert.deepEqual([site.read('public/posts/a.html'), site.read('public/new.txt')], ['other theme', 'new'])
})

test('a generated post that was copied with a rounded mtime and no state is kept, and every run says so', async () => {
  const site = await builtSite({ 'content/r.md.do': 'redo-ifchange ../input; cat ../input', input: '# One' })
  const copy = new Site()
  await copy.ok(['sh', '-c', 'tar -C "$0" --format=ustar --exclude=.redopress -cf - . | tar -xf -', site.dir])
  copy.write({ input: '# Two' })
  for (let run = 0; run < 3; run++) {
    assert.equal((await copy.deploy()).stderr.match(/content\/r\.md - it has a do file.*delete it/g)?.length, 1)
  }
  copy.write({ 'content/r.md': null })
  assert.doesNotMatch((await copy.deploy()).stderr, /has a do file/)
  assert.deepEqual(copy.texts('posts/r.html', 'h1'), ['Two'])
})
