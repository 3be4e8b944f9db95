import assert from 'node:assert/strict'
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { before, test } from 'node:test'
import sharp from 'sharp'
import { ROOT, temporaryFolder } from '../helpers/project.js'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'

const IMAGES = `${CONFIG}images: true\n`
const canvas = (width, height, background = 'teal') => sharp({ create: { width, height, channels: 3, background } })
const located = (image) =>
  image.withExifMerge({ IFD0: { Make: 'Camera' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' } })

/** Moves a PNG's EXIF chunk behind its pixels, where some tools write it. */
function withExifLast(png) {
  const start = png.indexOf('eXIf') - 4
  const end = start + png.readUInt32BE(start) + 12
  return Buffer.concat([png.subarray(0, start), png.subarray(end, -12), png.subarray(start, end), png.subarray(-12)])
}

let site
const metadataOf = (name) => sharp(readFileSync(site.path(name))).metadata()
const imagesIn = (name) =>
  [...site.page(name).querySelectorAll('article img')].map((image) =>
    Object.fromEntries([...image.attributes].map(({ name: key, value }) => [key, value])),
  )
const imageJobs = ({ jobs }) => jobs.filter((name) => name.includes('/images/'))

before(async () => {
  const frames = await Promise.all(['red', 'blue'].map((colour) => canvas(20, 10, colour).png().toBuffer()))
  site = await builtSite({
    'site.yaml': IMAGES,
    'content/trip/index.md': post({
      tags: ['one', 'two'],
      body: '![Turned](<a b,é.JPG>) ![Small](small.png) ![Moving](moving.gif) <img src="small.png" alt="Own" width="5" loading="eager"> ![Far](https://example.com/a.png)',
    }),
    'content/trip/a b,é.JPG': await located(canvas(2000, 1000).withMetadata({ orientation: 6 }))
      .jpeg()
      .toBuffer(),
    'content/trip/small.png': await canvas(100, 50).png().toBuffer(),
    'content/trip/moving.gif': await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
    'content/unused.webp': await located(canvas(30, 30)).webp().toBuffer(),
    'content/unused.png': withExifLast(await located(canvas(30, 30)).png().toBuffer()),
    'content/drafts/idea/index.md': post({ body: '![](secret.png)' }),
    'content/drafts/idea/secret.png': await canvas(30, 30).png().toBuffer(),
  })
})

test('an image gets its size, WebP copies and lazy loading, and keeps what the author wrote', async () => {
  const [turned, small, moving, own, far] = imagesIn('two/trip.html')
  assert.deepEqual([turned.width, turned.height, turned.loading], ['1000', '2000', 'lazy'])
  const copies = turned.srcset.split(', ').map((candidate) => candidate.split(' '))
  assert.deepEqual(
    copies.map(([, width]) => width),
    ['480w', '960w', '1000w'],
  )
  for (const [url, width] of copies) {
    const copy = await metadataOf(`public/two/${decodeURIComponent(url)}`)
    assert.deepEqual([copy.format, `${copy.width}w`, copy.height], ['webp', width, copy.width * 2])
  }
  assert.equal(small.srcset, '../trip/small.png.100w.webp 100w')
  assert.deepEqual(moving, { src: '../trip/moving.gif', alt: 'Moving', width: '20', height: '10', loading: 'lazy' })
  assert.deepEqual([own.width, own.height, own.loading], ['5', undefined, 'eager'])
  assert.deepEqual(far, { src: 'https://example.com/a.png', alt: 'Far', loading: 'lazy' })
})

test('a feed gives a stripped image its own type', () => {
  assert.match(site.read('public/feed.atom'), /rel="enclosure" href="[^"]*small\.png" type="image\/png"/)
})

test('no published image holds location data, and one that had none keeps its bytes', async () => {
  assert.ok((await metadataOf('content/unused.webp')).exif)
  const images = site.files('public').filter((name) => /\.(?:jpg|png|webp|gif)$/i.test(name))
  assert.equal(images.length, 9)
  for (const name of images) assert.equal((await metadataOf(`public/${name}`)).exif, undefined, name)
  assert.deepEqual(
    ['content', 'public'].map((folder) => site.read(`${folder}/unused.png`).includes('Camera')),
    [true, false],
  )
  assert.equal((await metadataOf('public/trip/a b,é.JPG')).width, 1000)
  assert.deepEqual(readFileSync(site.path('public/trip/small.png')), readFileSync(site.path('content/trip/small.png')))
})

test('each image is made once, for the site and its preview, and again only when it changes', async () => {
  assert.deepEqual(
    imageJobs(await site.redo('preview')).filter((name) => !name.includes('secret')),
    [],
  )
  await site.commit({ 'content/other.md': post({ body: '![Again](trip/small.png)' }) })
  assert.deepEqual(imageJobs(await site.deploy()), [])
  assert.deepEqual(imageJobs(await site.redo('preview')), [])
  await site.commit({ 'content/trip/small.png': await canvas(200, 50).png().toBuffer() })
  assert.deepEqual(
    imageJobs(await site.deploy()),
    ['200w.webp', 'image', 'stripped'].map((end) => `build/.site/images/trip/small.png.${end}`),
  )
  assert.equal(imagesIn('posts/other.html')[0].width, '200')
  await site.assertNotStale()
})

test('a damaged image is reported once, and switching images off removes the copies', async () => {
  site.write({ 'content/trip/small.png': 'not an image' })
  assert.match(await site.failure(), /^content\/trip\/small\.png:1: this image cannot be read .*static\/.*\n$/)
  await site.commit({ 'site.yaml': CONFIG })
  await site.deploy()
  assert.deepEqual(site.files('build/.site/images'), [])
  await site.assertNotStale()
})

test('without the optional packages, the errors give the install commands', async () => {
  const install = temporaryFolder()
  for (const name of ['dist', 'themes', 'package.json']) {
    cpSync(`${ROOT}/${name}`, `${install}/${name}`, { recursive: true })
  }
  mkdirSync(`${install}/node_modules`)
  for (const name of readdirSync(`${ROOT}/node_modules`).filter((each) => !['sharp', 'pagefind'].includes(each))) {
    symlinkSync(`${ROOT}/node_modules/${name}`, `${install}/node_modules/${name}`)
  }
  const image = await canvas(10, 10).png().toBuffer()
  const bare = await siteWith({
    'site.yaml': `${IMAGES}search: true\n`,
    'content/a.md': post({ body: '![A](a.png)' }),
    'content/a.png': image,
    'content/b.png': image,
  })
  const { status, stderr } = await bare.run([`${install}/dist/bin/redo.cjs`])
  assert.equal(status, 1)
  assert.deepEqual(stderr.trimEnd().split('\n').sort(), [
    'site.yaml:3: "images" needs the package sharp, which is not installed; run "npm install sharp" in the site',
    'site.yaml:4: "search" needs the package pagefind, which is not installed; run "npm install pagefind" in the site',
  ])
  mkdirSync(bare.path('node_modules'))
  for (const name of ['sharp', 'pagefind']) {
    symlinkSync(`${ROOT}/node_modules/${name}`, bare.path(`node_modules/${name}`))
  }
  await bare.ok([`${install}/dist/bin/redo.cjs`])
  assert.ok(bare.has('public/a.png.10w.webp') && bare.has('public/pagefind/pagefind.js'))
})
