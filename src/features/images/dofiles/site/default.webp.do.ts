// content/a.jpg -> build/.site/images/a.jpg.480w.webp
// A copy of that width, for srcset.
import type { Job } from 'redopress'
import { sourceOf } from '../../names.ts'
import { scale } from '../../sharp.ts'

export default async function webp(job: Job): Promise<Uint8Array> {
  return scale(job, await sourceOf(job), Number(/\.(\d+)w$/.exec(job.base)?.[1]))
}
