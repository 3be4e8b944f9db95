// search, or a .search-part -> build/.site/pagefind/pagefind.js.indexed
// One file of the search index.
import { BuildError, type Job, siteFolder } from 'redopress'
import { bytesKey, indexOf, partOf } from '../../keys.ts'
import { partOfPath } from '../../paths.ts'

export default async function indexed(job: Job): Promise<Uint8Array> {
  const path = job.base.slice(siteFolder(job).length + 1)
  const part = partOfPath(path)
  let file = await job.value(part === undefined ? indexOf(job) : partOf(job, part), bytesKey(path))
  if (typeof file === 'object') file = await job.value(file.table, bytesKey(path))
  if (typeof file !== 'string') {
    throw new BuildError({ message: `redo: the search index has no file ${path}; check the name` })
  }
  return Buffer.from(file, 'base64')
}
