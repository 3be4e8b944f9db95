// content/a.jpg -> build/.site/images/a.jpg.image
// Its size, the widths of its copies, how its metadata is removed, and any warning about it.
import { formatTable, type Job } from 'redopress'
import { examine } from '../../examine.ts'
import { SIZE, sourceOf, TREATMENT, WARNING } from '../../names.ts'

export default async function image(job: Job): Promise<string> {
  const { size, treatment, warning } = await examine(job, await sourceOf(job))
  return formatTable({ [SIZE]: size, [TREATMENT]: treatment, [WARNING]: warning })
}
