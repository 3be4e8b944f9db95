// content/a.jpg -> build/.site/images/a.jpg.image
// Its size, the widths of its copies, and whether it holds metadata.
import { formatTable, type Job } from 'redopress'
import { HAS_METADATA, SIZE, sourceOf } from '../../names.ts'
import { measure } from '../../sharp.ts'

export default async function image(job: Job): Promise<string> {
  const { size, hasMetadata } = await measure(job, await sourceOf(job))
  return formatTable({ [SIZE]: size, [HAS_METADATA]: hasMetadata })
}
