// Which images get scaled copies.
import { sourceKey } from '../../model/links.ts'
import type { Listing } from '../../pipeline/plan/catalog.ts'
import type { Generated } from '../../pipeline/plan/lists.ts'
import type { Job } from '../../redo/interface/job.ts'
import { IMAGES, type ImageSize, isImage, scaledName, sizeTarget } from './names.ts'

/**
 * The sizes of the images that posts use. One that cannot be read is left out here, and fails the build when it is
 * staged.
 */
export async function sizesOf(
  job: Job,
  files: readonly string[],
  shown: readonly Listing[],
): Promise<Map<string, ImageSize>> {
  const linked = new Set(shown.flatMap((listing) => listing.links ?? []))
  const images = files.filter((file) => isImage(file) && linked.has(sourceKey(file)))
  const fingerprints = await job.fingerprints(images.map(sizeTarget))
  const sizes = new Map<string, ImageSize>()
  for (const file of images.filter((_, i) => fingerprints[i] !== undefined)) {
    sizes.set(file, (await job.value(sizeTarget(file), 'size')) as ImageSize)
  }
  return sizes
}

export const scaledFiles = (file: string, { widths }: ImageSize): Generated[] =>
  widths.map((width) => ({ output: scaledName(file, width), target: `${IMAGES}/${scaledName(file, width)}` }))
