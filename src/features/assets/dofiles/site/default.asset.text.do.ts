// main.scss.asset.compiled -> build/.site/assets/main.scss.asset.text
// The file that is published.
// @private
import type { Job } from 'redopress'
import { nameOf, targetOf, TEXT } from '../../names.ts'

export default async function text(job: Job): Promise<string> {
  return (await job.value(targetOf(nameOf(job.base), 'compiled'), TEXT)) ?? ''
}
