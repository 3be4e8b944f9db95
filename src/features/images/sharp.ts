// Measures, cleans and scales images, through sharp.
import { BuildError, importPackage, type Job } from 'redopress'
import type { Metadata, Sharp, SharpOptions } from 'sharp'
import { IMAGE_TOOL, type ImageSize } from './names.ts'

interface Library {
  readonly default: ((input: Uint8Array, options: SharpOptions) => Sharp) & { readonly versions: object }
}

const WIDTHS = [480, 960, 1440]
const MAX_WEBP_SIDE = 16_383
/** sharp does not report what follows a PNG's pixels, or lies in its comments or in a GIF. */
const UNREPORTED_METADATA = ['eXIfMM', 'eXIfII', 'exif:GPS', 'Raw profile type', 'XML:com.adobe.xmp', 'XMP DataXMP']

export const loadSharp = async (job: Job): Promise<Library['default']> =>
  (await importPackage<Library>(job, 'sharp', 'images')).default

type Use<T> = (image: Sharp, metadata: Metadata) => Promise<T> | T

async function withImage<T>(job: Job, file: string, use: Use<T>): Promise<T> {
  await job.ifchange(IMAGE_TOOL)
  const sharp = await loadSharp(job)
  const bytes = await job.readBytes(file)
  try {
    // Browsers show slightly damaged files, so only real errors count.
    const metadata = await sharp(bytes, { failOn: 'error' }).metadata()
    const animated = (metadata.pages ?? 1) > 1
    return await use(sharp(bytes, { failOn: 'error', animated, autoOrient: !animated }), metadata)
  } catch (error) {
    const why = (error as Error).message.split('\n')[0].replace(/^Input buffer /, 'it ')
    throw new BuildError({
      file,
      message: `this image cannot be read (${why}); replace it, or move it to static/ to publish it as it is`,
    })
  }
}

/** libvips reads only the first frame of an animated PNG, which has this chunk before its pixels. */
function isAnimatedPng(bytes: Buffer): boolean {
  const at = bytes.indexOf('acTL')
  return at >= 0 && at < bytes.indexOf('IDAT')
}

export async function measure(job: Job, file: string): Promise<{ size: ImageSize; hasMetadata: boolean }> {
  const bytes = Buffer.from(await job.readBytes(file))
  return withImage(job, file, (_image, { autoOrient: { width, height }, pages = 1, format, exif, xmp, iptc }) => {
    const isAnimated = pages > 1 || (format === 'png' && isAnimatedPng(bytes))
    const largest = Math.min(width, WIDTHS[WIDTHS.length - 1])
    const canScale = !isAnimated && format !== 'svg' && (height * largest) / width <= MAX_WEBP_SIDE
    const size: ImageSize = {
      width,
      height,
      widths: canScale ? [...WIDTHS.filter((each) => each < largest), largest] : [],
    }
    // TIFF keeps a position among its own tags.
    const hasMetadata =
      Boolean(exif ?? xmp ?? iptc) || format === 'tiff' || UNREPORTED_METADATA.some((mark) => bytes.includes(mark))
    return { size, hasMetadata }
  })
}

/** Encodes it again, with only its colour profile. */
export function strip(job: Job, file: string): Promise<Uint8Array> {
  return withImage(job, file, (image, { format, isPalette }) => {
    const kept = image.keepIccProfile()
    if (format === 'png') return kept.png({ palette: isPalette }).toBuffer()
    if (format === 'tiff') return kept.tiff({ compression: 'lzw' }).toBuffer()
    return (format === 'heif' ? kept.avif({ quality: 70 }) : kept.toFormat(format, { quality: 90 })).toBuffer()
  })
}

export function scale(job: Job, file: string, width: number): Promise<Uint8Array> {
  // Drawings and screenshots blur at a photograph's quality. The default effort takes 70% longer to save 3% of the
  // bytes.
  return withImage(job, file, (image, { format }) =>
    image
      .resize({ width })
      .webp({ quality: format === 'jpeg' ? 80 : 90, effort: 2 })
      .toBuffer(),
  )
}
