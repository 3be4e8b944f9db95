// content/a.jpg -> build/.site/images/a.jpg.stripped
// Becomes a.jpg, without the place where it was taken or any other metadata. One that has none keeps its bytes.
import type { Job } from 'redopress'
import { cleanRaster, isRaster } from '../../formats/raster.ts'
import { cleanSvg } from '../../formats/svg.ts'
import { kindOf } from '../../formats/kinds.ts'
import { fileOfTarget, sizeTarget, sourceOf, TREATMENT } from '../../names.ts'
import { turn } from '../../sharp.ts'

export default async function stripped(job: Job): Promise<Uint8Array | void> {
  const treatment = await job.value(sizeTarget(fileOfTarget(job.target)), TREATMENT)
  const file = await sourceOf(job)
  if (treatment === 'turn') return turn(job, file)
  if (treatment !== 'clean') return job.copy(file)
  const bytes = Buffer.from(await job.readBytes(file))
  const kind = kindOf(bytes)
  return (isRaster(kind) ? cleanRaster(kind, bytes) : cleanSvg(bytes)).bytes
}
