// For files whose name does not say whether they are posts.
import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import { decodeText } from '../../base/text/decode.ts'
import { MAX_POST_BYTES } from '../../model/limits.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { extensionOf, formatOf } from '../reading/formats/table.ts'

const HEAD_BYTES = 65_536

/** The whole text, or the start of one that is too long to be a post. */
async function sampleOf(job: Job, file: string): Promise<string> {
  await job.ifchange(file)
  const path = resolve(job.folder, file)
  if ((statIfPresent(path)?.size ?? 0) <= MAX_POST_BYTES) return decodeText(await job.readBytes(file))
  const [descriptor, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)]
  try {
    return decodeText(head.subarray(0, readSync(descriptor, head)))
  } finally {
    closeSync(descriptor)
  }
}

export const isConditionalPost = async (job: Job, file: string): Promise<boolean> =>
  (await formatOf(file)).isPost?.(await sampleOf(job, file)) ?? true

/** What other generators take for posts or templates. */
export const FOREIGN_EXTENSIONS: ReadonlySet<string> = new Set(
  'mdx mkd mkdn mdown textile rst adoc asciidoc rmd qmd xml scss'.split(' '),
)

/** Such a file is copied with a warning if it has front matter, and withheld if that says it is a draft. */
export async function mayCopyForeign(job: Job, file: string, notices: Problem[]): Promise<boolean> {
  const frontMatter = /^(---|\+\+\+)[ \t]*\n([^]*?)^\1/my.exec(await sampleOf(job, file))?.[2]
  if (frontMatter === undefined) return true
  const isDraft = /^(?:draft[ \t]*[:=][ \t]*["']?(?:true|yes)|published[ \t]*[:=][ \t]*["']?(?:false|no))/im.test(
    frontMatter,
  )
  const what = `it has front matter, but nothing converts .${extensionOf(file)} files, so it is ${isDraft ? 'withheld' : 'copied as it is'}`
  notices.push({
    file,
    message: `${what}; add dofiles/default.${extensionOf(file)}.converted.do, or list it under "ignore" in site.yaml`,
  })
  return !isDraft
}
