// Decides how a picture or a video is published, and what its author should hear of it.
import type { Job } from 'redopress'
import { kindAt, withPartsOf } from './file-parts.ts'
import { withStandardScan } from './formats/jpeg.ts'
import { cleanRaster, isRaster, type Raster } from './formats/raster.ts'
import { cleanSvg } from './formats/svg.ts'
import { isRaw } from './formats/tiff.ts'
import { matroskaHasLocation, mp4HasLocation } from './formats/video.ts'
import { isNamedAsImage } from './formats/kinds.ts'
import type { ImageSize, Treatment } from './names.ts'
import { decodes, type Library, libraryFor, unreadable } from './sharp.ts'

interface Findings {
  readonly treatment?: Treatment
  readonly size?: ImageSize
  readonly warning?: string
}

const WIDTHS = [480, 960, 1440]
const MAX_WEBP_SIDE = 16_383

const OR_STATIC = 'or move it to static/ to publish it as it is'
const UNCLEANABLE = `its location data cannot be removed; convert it to JPEG, ${OR_STATIC}`
const LOCATED = `location data in it cannot be removed; export it again without that, ${OR_STATIC}`
const DAMAGED = `this image is damaged or cut short, and may not show in full; replace it, ${OR_STATIC}`
const NO_IMAGE = `this is not an image; replace it, ${OR_STATIC}`

function widthsOfCopies(width: number, height: number): number[] {
  const largest = Math.min(width, WIDTHS[WIDTHS.length - 1])
  return (height * largest) / width <= MAX_WEBP_SIDE ? [...WIDTHS.filter((each) => each < largest), largest] : []
}

/** libjpeg only warns of lost pixels, and paints them grey. Other decoders warn of slips that no browser minds. */
const hasAllPixels = (sharp: Library, kind: Raster, clean: Buffer): Promise<boolean> =>
  kind === 'jpeg' ? decodes(sharp, withStandardScan(clean), 'warning') : decodes(sharp, clean, 'error')

async function examineRaster(sharp: Library, kind: Raster, bytes: Buffer): Promise<Findings> {
  if (kind === 'tiff' && isRaw(bytes)) return { warning: UNCLEANABLE }
  const { bytes: clean, isAnimated, isCutShort } = cleanRaster(kind, bytes)
  const lossless = clean.equals(bytes) ? 'copy' : 'clean'
  // libvips may know only an AVIF's still picture, which an animation need not have.
  const isSequence = kind === 'avif' && isAnimated
  const metadata = await sharp(bytes, { failOn: 'none' })
    .metadata()
    .catch((error: unknown) => {
      if (!isSequence) throw error
    })
  if (!metadata) return { treatment: lossless }

  const isDamaged = isCutShort || !(isSequence || (await hasAllPixels(sharp, kind, clean)))
  const isStill = !isAnimated && !isDamaged && (metadata.pages ?? 1) === 1
  const isTurnedByExif = (metadata.orientation ?? 1) > 1 && kind !== 'tiff' && kind !== 'avif'
  // A cleaned WebP keeps no orientation.
  const { width, height } = kind === 'webp' && !isStill ? metadata : metadata.autoOrient
  return {
    treatment: isStill && isTurnedByExif ? 'turn' : lossless,
    size: { width, height, widths: isStill ? widthsOfCopies(width, height) : [] },
    warning: isDamaged ? DAMAGED : undefined,
  }
}

export async function examine(job: Job, file: string): Promise<Findings> {
  await job.ifchange(file)
  const kind = kindAt(job, file)
  if (kind === 'uncleanable') return { warning: UNCLEANABLE }
  // Left to be copied, it meets the error that says how to fetch the real file.
  if (kind === 'stand-in') return isNamedAsImage(file) ? { warning: NO_IMAGE } : {}
  if (kind === 'mp4' || kind === 'matroska') {
    if (withPartsOf(job, file, kind === 'mp4' ? mp4HasLocation : matroskaHasLocation)) return { warning: LOCATED }
    return isNamedAsImage(file) ? { warning: NO_IMAGE } : {}
  }
  const bytes = Buffer.from(await job.readBytes(file))
  if (kind === 'svg') {
    const cleaned = cleanSvg(bytes)
    const isWhole = /<\/(?:\w+:)?svg\s*>|<svg\b[^<>]*\/>/.test(bytes.toString('latin1').replaceAll('\0', ''))
    const isCompressed = bytes[0] === 0x1f
    return {
      treatment: cleaned.bytes.equals(bytes) ? undefined : 'clean',
      warning: cleaned.mayHoldLocation ? LOCATED : isWhole || isCompressed ? undefined : DAMAGED,
    }
  }
  if (!isRaster(kind)) throw unreadable(file, new Error(bytes.length === 0 ? 'it is empty' : 'its format is unknown'))
  return examineRaster(await libraryFor(job), kind, bytes).catch((error: unknown) => {
    throw unreadable(file, error)
  })
}
