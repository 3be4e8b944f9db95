// The published files, and the sizes of those that posts use -> build/.site/redopress-images.claims
// @private
import { posix } from 'node:path'
import { type Claim, files, formatTable, type Job, settingsOf } from 'redopress'
import { IMAGES, type ImageSize, isImage, scaledName, SIZE, sizeTarget, strippedTarget } from '../../names.ts'

export default async function imageClaims(job: Job): Promise<string> {
  const content = (await settingsOf(job))('content')
  const all = await files(job)
  const images = all.filter(({ source }) => isImage(source))
  const linked = images.filter(({ isLinked }) => isLinked).map(({ source }) => source)
  // One that cannot be read has no size here, and fails the build when it is stripped.
  const fingerprints = await job.fingerprints(linked.map(sizeTarget))
  const readable = new Set(linked.filter((_, i) => fingerprints[i] !== undefined))

  const table: [string, Claim<ImageSize>][] = []
  for (const { source, url } of images) {
    const file = posix.join(content, source)
    const size = readable.has(source) ? await job.value(sizeTarget(source), SIZE) : undefined
    table.push([url, { target: strippedTarget(source), rank: 'replace', file, data: size }])
    for (const width of size?.widths ?? []) {
      table.push([
        scaledName(url, width),
        { target: `${IMAGES}/${scaledName(source, width)}`, rank: 'generated', file },
      ])
    }
  }
  const warnings = all
    .filter(({ source }) => /\.hei[cf]$/i.test(source))
    .map(({ source }) => ({
      file: posix.join(content, source),
      message: 'its location data cannot be removed; convert it to JPEG',
    }))
  return formatTable([...table, ['warnings', warnings]])
}
