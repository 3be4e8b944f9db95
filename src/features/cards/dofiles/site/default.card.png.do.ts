// SOURCE.card -> build/.site/cards/SOURCE.card.png
// @private
import type { Job } from 'redopress'
import { draw, loadTakumi } from '../../draw.ts'
import { DESIGN } from '../../names.ts'

export default async function picture(job: Job): Promise<Uint8Array> {
  await loadTakumi(job)
  return draw(job, (await job.value(`${job.base}.card`, DESIGN)) ?? '')
}
