// For files whose name does not say whether they are posts.
import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import { decodeText } from '../../base/text/decode.ts'
import { MAX_POST_BYTES } from '../../model/limits.ts'
import type { Job } from '../../redo/interface/job.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { formatOf } from '../reading/formats/table.ts'

const HEAD_BYTES = 65_536

/** The start of a file, as text. */
export async function headOf(job: Job, file: string): Promise<string> {
  await job.ifchange(file)
  const [descriptor, head] = [openSync(resolve(job.folder, file), 'r'), Buffer.allocUnsafe(HEAD_BYTES)]
  try {
    return decodeText(head.subarray(0, readSync(descriptor, head)))
  } finally {
    closeSync(descriptor)
  }
}

/** The whole text, or the start of one that is too long to be a post. */
export async function sampleOf(job: Job, file: string): Promise<string> {
  await job.ifchange(file)
  const isTooLong = (statIfPresent(resolve(job.folder, file))?.size ?? 0) > MAX_POST_BYTES
  return isTooLong ? headOf(job, file) : decodeText(await job.readBytes(file))
}

export const isConditionalPost = async (job: Job, file: string): Promise<boolean> =>
  (await formatOf(file)).isPost?.(await sampleOf(job, file)) ?? true

/** What other generators take for posts or templates. */
export const FOREIGN_EXTENSIONS: ReadonlySet<string> = new Set(
  'mdx mkd mkdn mdown textile rst adoc asciidoc rmd qmd xml scss'.split(' '),
)
