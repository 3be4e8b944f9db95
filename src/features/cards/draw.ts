// HTML to a picture, through the package @takumi-rs/core.
import { posix } from 'node:path'
import type { Renderer } from '@takumi-rs/core'
import { fromHtml } from '@takumi-rs/helpers/html'
import { BuildError, fileOfUrl, html, importPackage, type Job, layers } from 'redopress'
import { fontsOf } from './fonts.ts'
import { FONTS } from './names.ts'

export const loadTakumi = (job: Job): Promise<typeof import('@takumi-rs/core')> =>
  importPackage(job, '@takumi-rs/core', 'cards')

/** With the fingerprint of the fonts that it has. */
let shared: [fonts: number | undefined, renderer: Promise<Renderer>] | undefined

async function createRenderer(job: Job): Promise<Renderer> {
  const renderer = new (await loadTakumi(job)).Renderer()
  for (const [i, { file, data }] of (await fontsOf(job)).entries()) {
    await renderer.registerFont(file ? { data } : { data, name: `Inter ${i}`, subsetOf: 'Inter' })
  }
  return renderer
}

async function pictureAt(job: Job, src: string): Promise<{ src: string; data: Uint8Array }> {
  const path = posix.normalize(`/${fileOfUrl(src)}`)
  const file = (await layers(job)).map((layer) => posix.join(layer, 'static', path)).find((each) => job.exists(each))
  if (file) return { src, data: await job.readBytes(file) }
  throw new BuildError({
    file: 'templates/preview-card.liquid',
    message: `the picture ${src} is not in static/; add it there, and name it like /logo.png`,
  })
}

export async function draw(job: Job, design: string): Promise<Uint8Array> {
  const [fonts] = await job.fingerprints([FONTS])
  if (!shared || shared[0] !== fonts) shared = [fonts, createRenderer(job)]
  const [renderer, images] = [await shared[1], []] as [Renderer, Awaited<ReturnType<typeof pictureAt>>[]]
  for (const { tag, url } of html.links(design)) {
    if (tag === 'img' && !url.startsWith('data:')) images.push(await pictureAt(job, url))
  }
  const { node, css } = fromHtml(design)
  return renderer.render(node, { width: 1200, height: 630, format: 'png', css, images }).catch((error: Error) => {
    throw new BuildError({
      file: 'templates/preview-card.liquid',
      message: `it cannot be drawn (${error.message}); correct its HTML`,
    })
  })
}
