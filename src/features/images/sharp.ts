// Decodes, turns and scales images, through sharp.
import { BuildError, importPackage, type Job } from 'redopress'
import type { Metadata, Sharp, SharpOptions } from 'sharp'
import { IMAGE_TOOL } from './names.ts'

export type Library = ((input: Uint8Array, options: SharpOptions) => Sharp) & { readonly versions: object }

export const loadSharp = async (job: Job): Promise<Library> =>
  (await importPackage<{ default: Library }>(job, 'sharp', 'images')).default

/** For a job that works on an image. */
export async function libraryFor(job: Job): Promise<Library> {
  await job.ifchange(IMAGE_TOOL)
  return loadSharp(job)
}

export function unreadable(file: string, error: unknown): BuildError {
  const why = (error as Error).message.split('\n')[0].replace(/^Input buffer /, 'it ')
  return new BuildError({
    file,
    message: `this image cannot be read (${why}); replace it, or move it to static/ to publish it as it is`,
  })
}

/**
 * Whether all the pixels of its first frame are there. The error's text cannot be trusted to say more, since libvips
 * mixes up those of images that it decodes at once.
 */
export const decodes = (sharp: Library, bytes: Uint8Array, failOn: 'warning' | 'error'): Promise<boolean> =>
  sharp(bytes, { failOn })
    .resize(16, 16, { fit: 'fill' })
    .raw()
    .toBuffer()
    .then(
      () => true,
      () => false,
    )

type Encode = (image: Sharp, metadata: Metadata) => Sharp

async function encodeUpright(job: Job, file: string, encode: Encode): Promise<Uint8Array> {
  const sharp = await libraryFor(job)
  // Damage is reported once, by the `.image` target.
  const image = sharp(await job.readBytes(file), { failOn: 'none', autoOrient: true })
  try {
    return await encode(image, await image.metadata()).toBuffer()
  } catch (error) {
    throw unreadable(file, error)
  }
}

/** Encodes it again, with only its colour profile. */
export const turn = (job: Job, file: string): Promise<Uint8Array> =>
  encodeUpright(job, file, (image, { format, isPalette }) =>
    image.keepIccProfile().toFormat(format, format === 'png' ? { palette: isPalette } : { quality: 90 }),
  )

export function scale(job: Job, file: string, width: number): Promise<Uint8Array> {
  // Drawings and screenshots blur at a photograph's quality. The default effort takes 70% longer to save 3% of the
  // bytes.
  return encodeUpright(job, file, (image, { format }) =>
    image.resize({ width }).webp({ quality: format === 'jpeg' ? 80 : 90, effort: 2 }),
  )
}
