// search -> build/.site/pagefind/pagefind.js.indexed
// One file of the search index.
import { BuildError, type Job, siteFolder } from 'redopress'
import { bytesKey, indexOf } from '../../keys.ts'

export default async function indexed(job: Job): Promise<Uint8Array> {
  const path = job.base.slice(siteFolder(job).length + 1)
  const encoded = await job.value(indexOf(job), bytesKey(path))
  if (encoded === undefined) {
    throw new BuildError({ message: `redo: the search index has no file ${path}; check the name` })
  }
  return Buffer.from(encoded, 'base64')
}
