import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { before, test } from 'node:test'
import { deflateSync } from 'node:zlib'
import sharp from 'sharp'
import { builtSite, CONFIG, post, siteWith } from '../helpers/site.js'
import {
  animatedPng,
  animation,
  box,
  canvas,
  chunk,
  insert,
  join,
  located,
  photo,
  SECRET,
  segment,
  video,
  XMP,
} from './pictures.js'

const inContent = (files) => ({
  'site.yaml': `${CONFIG}images: true\n`,
  ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`content/${name}`, bytes])),
})
const showing = (names) => post({ body: names.map((name) => `![A](${name})`).join(' ') })
const published = (site, name) => readFileSync(site.path(`public/${name}`))
const pixelsOf = (bytes) => sharp(bytes, { animated: true }).raw().toBuffer()
const namedIn = (stderr) =>
  stderr
    .trimEnd()
    .split('\n')
    .filter((line) => !line.endsWith('jobs run'))
    .map((line) => /^content\/([^:]+):/.exec(line)?.[1] ?? line)
    .sort()
const svgWith = (base64) =>
  `<svg xmlns="http://www.w3.org/2000/svg"><image href="data:image/jpeg;base64,${base64}"/></svg>`
const cut = (bytes) => bytes.subarray(0, Math.floor(bytes.length * 0.7))

const FORMATS = ['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff']
const PLACE = box('\xa9xyz', `+51.5-000.1/${SECRET}`)
const [plain, tagged] = [{}, {}]
let site, messages, padded, rewritten, animated, uncleanable

before(async () => {
  for (const format of FORMATS) {
    plain[format] = await photo().toFormat(format, { effort: 1 }).toBuffer()
    tagged[format] = await located(photo()).toFormat(format, { effort: 1 }).toBuffer()
  }
  const { jpeg, png, gif, webp, avif, tiff } = plain
  const scanAt = jpeg.indexOf('\xff\xda', 0, 'latin1')
  const progressive = await photo().jpeg({ progressive: true }).toBuffer()
  const movingGif = await (await animation()).gif().toBuffer()
  const xmpEnd = [1, ...Array.from({ length: 256 }, (_, i) => 255 - i), 0]
  // Each with the bytes that it must be published as.
  padded = {
    'second.jpg': [join(jpeg, tagged.jpeg), jpeg],
    'motion.jpg': [join(jpeg, video(PLACE)), jpeg],
    'comment.jpe': [insert(jpeg, 2, segment(0xfe, SECRET)), jpeg],
    'iptc.JPG.bak2': [insert(jpeg, 2, segment(0xed, 'Photoshop 3.0\x008BIM', SECRET)), jpeg],
    'extended.jpg': [insert(jpeg, 2, segment(0xe1, 'http://ns.adobe.com/xmp/extension/\0', XMP)), jpeg],
    'thumbnail.jpg': [insert(jpeg, 2, segment(0xe0, 'JFXX\0\x10', await located(canvas()).jpeg().toBuffer())), jpeg],
    'between.jpg': [
      insert(progressive, progressive.lastIndexOf('\xff\xda', -1, 'latin1'), segment(0xe1, XMP)),
      progressive,
    ],
    'compressed.png': [insert(png, -12, chunk('zTXt', 'Place\0\0', deflateSync(SECRET))), png],
    'png.jpg': [insert(png, 33, chunk('prVt', SECRET)), png],
    'trailer.png': [join(png, tagged.jpeg), png],
    'comment.gif': [insert(gif, -1, [0x21, 0xfe, SECRET.length], SECRET, [0]), gif],
    'trailer.webp': [join(webp, tagged.jpeg), webp],
    'motion.avif': [join(avif, box('mpvd', video(PLACE))), avif],
    'trailer.tif': [join(tiff, tagged.jpeg), tiff],
    'moving.png': [insert(animatedPng(), -12, chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0', XMP)), animatedPng()],
    'moving.gif': [insert(movingGif, -1, '\x21\xff\x0bXMP DataXMP', XMP, xmpEnd), movingGif],
    'drawing.svg': [
      svgWith(join(jpeg, tagged.jpeg).toString('base64').replace(/.{76}/g, '$&&#10;')),
      svgWith(jpeg.toString('base64')),
    ],
  }
  rewritten = {
    'a.jfif': tagged.jpeg,
    nameless: tagged.jpeg,
    'a.png': tagged.png,
    'webp.bin': tagged.webp,
    'a.avif': tagged.avif,
    'a.tiff': tagged.tiff,
    'big.tiff': await located(photo()).tiff({ bigtiff: true, tile: true }).toBuffer(),
    'moving.webp': await located(await animation())
      .webp()
      .toBuffer(),
    // sharp writes no sequences, so this has only the brand and the outline of one.
    'moving.avif': join(tagged.avif.toString('latin1').replace('miaf', 'avis'), box('moov', box('udta', PLACE))),
  }
  animated = ['moving.png', 'moving.gif', 'moving.webp', 'moving.avif']
  uncleanable = {
    'heic.jpg': join(box('ftyp', 'heic\0\0\0\0mif1'), box('meta')),
    'canon.dat': join('II*\0\x10\0\0\0CR\x02\0'),
    'dng.tif': join('II*\0\x08\0\0\0\x01\0\x12\xc6\x01\0\x04\0\0\0\x01\x04\0\0\0\0\0\0'),
    'android.mp4': video(PLACE),
    iphone: video(box('keys', 'mdtacom.apple.quicktime.location.ISO6709')),
    'clip.webm': join('\x1a\x45\xdf\xa3\x45\xa3\x88LOCATION'),
  }
  site = await siteWith(
    inContent({
      ...Object.fromEntries(FORMATS.map((format) => [`plain.${format}`, plain[format]])),
      ...Object.fromEntries(Object.entries(padded).map(([name, [bytes]]) => [name, bytes])),
      ...rewritten,
      ...uncleanable,
      'turned.png': insert(
        animatedPng(),
        33,
        chunk(
          'eXIf',
          (
            await sharp(
              await located(canvas().withMetadata({ orientation: 6 }))
                .jpeg()
                .toBuffer(),
            ).metadata()
          ).exif.subarray(6),
        ),
      ),
      // Not damaged, though libjpeg warns of its scan's header.
      'phone.jpg': join(jpeg).fill(0, scanAt + 11, scanAt + 14),
      'nowhere.mp4': video(),
      'notes.txt': 'GIF89a is a format.',
      'post.md': showing([...animated, 'a.jfif']),
    }),
  )
  messages = (await site.deploy()).stderr
})

test('a picture with nothing to remove keeps its bytes', () => {
  for (const format of FORMATS) assert.ok(published(site, `plain.${format}`).equals(plain[format]), format)
})

test('whatever was added to a picture is removed, and nothing else', () => {
  for (const [name, [, clean]] of Object.entries(padded)) assert.ok(published(site, name).equals(join(clean)), name)
})

test('metadata goes whatever the name is, and every pixel of every frame stays', async () => {
  for (const [name, source] of Object.entries(rewritten)) {
    const bytes = published(site, name)
    assert.deepEqual([source.includes(SECRET), bytes.includes(SECRET)], [true, false], name)
    if (name !== 'moving.avif') assert.ok((await pixelsOf(bytes)).equals(await pixelsOf(source)), name)
  }
})

test('an animation gets no still copies, and one that is turned keeps only its orientation', async () => {
  const withCopies = [...site.page('posts/post.html').querySelectorAll('article img[srcset]')]
  assert.deepEqual(
    withCopies.map((image) => image.getAttribute('src')),
    ['../a.jfif'],
  )
  const turned = published(site, 'turned.png')
  assert.deepEqual([turned.includes('fdAT'), turned.includes(SECRET)], [true, false])
  assert.equal((await sharp(turned).metadata()).orientation, 6)
})

test('what cannot be cleaned is copied, with a warning', () => {
  assert.deepEqual(namedIn(messages), Object.keys(uncleanable).sort())
  for (const [name, bytes] of Object.entries(uncleanable)) assert.ok(published(site, name).equals(bytes), name)
})

test('a file that is no picture has no target, until it becomes one', async () => {
  assert.equal(site.has('build/.site/images/notes.txt.image'), false)
  assert.deepEqual((await site.deploy()).jobs, [])
  await site.commit({ 'content/notes.txt': tagged.jpeg, 'content/nameless': 'text' })
  await site.deploy()
  assert.deepEqual([published(site, 'notes.txt').includes(SECRET), site.read('public/nameless')], [false, 'text'])
  await site.assertNotStale()
})

test('a damaged picture that shows in part is published without metadata or copies, and with one warning', async () => {
  const used = {
    'a.jpg': cut(tagged.jpeg),
    'a.png': cut(tagged.png),
    'a.gif': cut(plain.gif),
    'ended.jpg': join(cut(tagged.jpeg), '\xff\xd9'),
    'zeros.png': join(tagged.png).fill(0, tagged.png.length - 300, tagged.png.length - 200),
    'moving.png': animatedPng().subarray(0, -20),
    'a.svg': cut(join(svgWith(''))),
  }
  const all = { ...used, 'unused.jfif': join(cut(tagged.jpeg), tagged.jpeg) }
  const damaged = await builtSite(inContent({ ...all, 'post.md': showing(Object.keys(used)) }))
  assert.deepEqual(namedIn((await damaged.deploy()).stderr), Object.keys(all).sort())
  for (const name of Object.keys(all)) assert.equal(published(damaged, name).includes(SECRET), false, name)
  assert.doesNotMatch(damaged.read('public/posts/post.html'), /srcset/)
})

test('a picture that cannot be read, or safely cleaned, is one error', async () => {
  const used = {
    'empty.jpg': '',
    'header.jpg': tagged.jpeg.subarray(0, 100),
    'a.webp': cut(tagged.webp),
    'a.avif': cut(tagged.avif),
    'motion.jpg': join(cut(plain.jpeg), video(PLACE)),
  }
  const all = {
    ...used,
    'a.tiff': cut(tagged.tiff),
    'page.jfif': '<html>Not found</html>',
    'loop.tif': join('II*\0\x08\0\0\0\0\0\x08\0\0\0'),
  }
  const broken = await siteWith(inContent({ ...all, 'post.md': showing(Object.keys(used)) }))
  assert.deepEqual(namedIn(await broken.failure()), Object.keys(all).sort())
})

test('a Git LFS pointer gets the error that says how to fetch the picture', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12345\n`
  const clone = await siteWith(
    inContent({ 'used.jpg': pointer, 'unused.png': pointer, 'post.md': showing(['used.jpg']) }),
  )
  const errors = await clone.failure()
  assert.deepEqual(namedIn(errors), ['unused.png', 'used.jpg'])
  assert.equal(errors.match(/git lfs pull/g).length, 2)
})
