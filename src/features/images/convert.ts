// Measures, cleans and scales images, through sharp.
import type { Metadata, Sharp, SharpOptions } from 'sharp'
import { settingsOf } from '../../model/tree.ts'
import { packageFor } from '../../pipeline/settings/optional.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError, messageOf } from '../../redo/system/errors.ts'
import { childOf } from '../../redo/system/names.ts'
import { formatTable } from '../../redo/tables/tables.ts'
import { fileOfTarget, IMAGE_TOOL, type ImageSize, sizeTarget } from './names.ts'

interface Library {
  readonly default: ((input: Uint8Array, options: SharpOptions) => Sharp) & { readonly versions: object }
}

const WIDTHS = [480, 960, 1440]
const MAX_WEBP_SIDE = 16_383
/** sharp does not report what follows a PNG's pixels, or lies in its comments or in a GIF. */
const UNREPORTED_METADATA = ['eXIfMM', 'eXIfII', 'exif:GPS', 'Raw profile type', 'XML:com.adobe.xmp', 'XMP DataXMP']

export async function imageTool(job: Job): Promise<string> {
  return formatTable((await packageFor<Library>(job, 'images')).default.versions)
}

const sourceOf = async (job: Job): Promise<string> =>
  childOf((await settingsOf(job))('content'), fileOfTarget(job.target))

async function withImage<T>(job: Job, use: (image: Sharp, metadata: Metadata) => Promise<T> | T): Promise<T> {
  await job.ifchange(IMAGE_TOOL)
  const { default: sharp } = await packageFor<Library>(job, 'images')
  const file = await sourceOf(job)
  const bytes = await job.readBytes(file)
  try {
    // Browsers show slightly damaged files, so only real errors count.
    const metadata = await sharp(bytes, { failOn: 'error' }).metadata()
    const animated = (metadata.pages ?? 1) > 1
    return await use(sharp(bytes, { failOn: 'error', animated, autoOrient: !animated }), metadata)
  } catch (error) {
    const why = messageOf(error)
      .split('\n')[0]
      .replace(/^Input buffer /, 'it ')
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

export async function imageSize(job: Job): Promise<string> {
  const bytes = Buffer.from(await job.readBytes(await sourceOf(job)))
  return withImage(job, (_image, { autoOrient: { width, height }, pages = 1, format, exif, xmp, iptc }) => {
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
    return formatTable({ size, hasMetadata })
  })
}

/** An image that has no metadata keeps its bytes. Any other is encoded again, with only its colour profile. */
export async function strippedImage(job: Job): Promise<Uint8Array | void> {
  if (!(await job.value<boolean>(sizeTarget(fileOfTarget(job.target)), 'hasMetadata'))) {
    return job.copy(await sourceOf(job))
  }
  return withImage(job, (image, { format, isPalette }) => {
    const kept = image.keepIccProfile()
    if (format === 'png') return kept.png({ palette: isPalette }).toBuffer()
    if (format === 'tiff') return kept.tiff({ compression: 'lzw' }).toBuffer()
    return (format === 'heif' ? kept.avif({ quality: 70 }) : kept.toFormat(format, { quality: 90 })).toBuffer()
  })
}

export async function scaledImage(job: Job): Promise<Uint8Array> {
  const width = Number(/\.(\d+)w\.webp$/.exec(job.target)?.[1])
  // Drawings and screenshots blur at a photograph's quality. The default effort takes 70% longer to save 3% of the
  // bytes.
  return withImage(job, (image, { format }) =>
    image
      .resize({ width })
      .webp({ quality: format === 'jpeg' ? 80 : 90, effort: 2 })
      .toBuffer(),
  )
}
