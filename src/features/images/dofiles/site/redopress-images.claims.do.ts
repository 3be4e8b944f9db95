// The published files, and what was found in those that are pictures -> build/.site/redopress-images.claims
// @private
import { posix } from 'node:path'
import { type Claim, files, formatTable, type Job, type Problem, settingsOf } from 'redopress'
import { kindAt } from '../../file-parts.ts'
import { isNamedAsImage } from '../../formats/kinds.ts'
import {
  IMAGES,
  type ImageSize,
  scaledName,
  SIZE,
  sizeTarget,
  strippedTarget,
  TREATMENT,
  WARNING,
} from '../../names.ts'

export default async function imageClaims(job: Job): Promise<string> {
  const content = (await settingsOf(job))('content')
  const all = await files(job)
  // Their first bytes are read here, since a target for each file would slow every run.
  const others = all.filter(({ source }) => !isNamedAsImage(source))
  await job.ifchange(others.map(({ source }) => posix.join(content, source)))
  const media = all.filter(({ source }) => isNamedAsImage(source) || kindAt(job, posix.join(content, source)))
  const fingerprints = await job.fingerprints(media.map(({ source }) => sizeTarget(source)))

  const table: [string, Claim<ImageSize>][] = []
  const warnings: Problem[] = []
  for (const [i, { source, url, isLinked }] of media.entries()) {
    const file = posix.join(content, source)
    // One that cannot be read is claimed all the same, and fails the build when it is stripped.
    const found = fingerprints[i] === undefined ? undefined : await job.values(sizeTarget(source))
    const message = found?.get(WARNING)
    if (message) warnings.push({ file, message })
    if (found && !found.get(TREATMENT)) continue
    const size = isLinked ? found?.get(SIZE) : undefined
    table.push([url, { target: strippedTarget(source), rank: 'replace', file, data: size }])
    for (const width of size?.widths ?? []) {
      table.push([
        scaledName(url, width),
        { target: `${IMAGES}/${scaledName(source, width)}`, rank: 'generated', file },
      ])
    }
  }
  return formatTable([...table, ['warnings', warnings]])
}
