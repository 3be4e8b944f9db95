// content/a.jpg -> build/.site/images/a.jpg.stripped
// Becomes a.jpg, without the place where it was taken or any other metadata. One that has none keeps its bytes.
import type { Job } from 'redopress'
import { fileOfTarget, HAS_METADATA, sizeTarget, sourceOf } from '../../names.ts'
import { strip } from '../../sharp.ts'

export default async function stripped(job: Job): Promise<Uint8Array | void> {
  const hasMetadata = await job.value(sizeTarget(fileOfTarget(job.target)), HAS_METADATA)
  const file = await sourceOf(job)
  return hasMetadata ? strip(job, file) : job.copy(file)
}
