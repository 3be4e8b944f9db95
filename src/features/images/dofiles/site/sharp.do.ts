// sharp -> build/.site/sharp
// The versions of the image libraries, on which every image depends.
import { formatTable, type Job } from 'redopress'
import { loadSharp } from '../../sharp.ts'

export default async function sharp(job: Job): Promise<string> {
  return formatTable((await loadSharp(job)).versions)
}
