// pagefind -> build/.site/search-parts/en.search-runtime
// The files that no post changes: scripts, styles, and one language's WebAssembly.
// @private
import { basename } from 'node:path'
import type { Job } from 'redopress'
import { entryIn, isFormatKnown, sampleIn } from '../../batch.ts'
import { READERS, withJoining } from '../../browser.ts'
import { ENTRY, IS_FORMAT_KNOWN } from '../../keys.ts'
import { indexFiles } from '../../pagefind.ts'
import { ENTRY_PATH } from '../../paths.ts'
import { formatFiles } from '../../table.ts'

export default async function searchRuntime(job: Job): Promise<string> {
  const files = await indexFiles(job, [sampleIn(decodeURIComponent(basename(job.base)))])
  return formatFiles(
    { [ENTRY]: entryIn(files), [IS_FORMAT_KNOWN]: isFormatKnown(files) },
    [...files]
      .filter(([path]) => path !== ENTRY_PATH && !/\.pf_\w+$/.test(path))
      .map(([path, bytes]) => [path, READERS.includes(path) ? withJoining(bytes) : bytes]),
  )
}
