// Some tools leave a stand-in where a file's content has not been fetched. Published, it would be a broken file.
import { closeSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { ifPresent, statIfPresent } from '../../redo/system/files.ts'

/** Git LFS allows a pointer no more. */
const HEAD_BYTES = 1024

/** Each pointer must be the whole file, so that a text about pointers is not taken for one. */
const STAND_INS: readonly (readonly [pattern: RegExp, message: string])[] = [
  [
    /^version https?:\/\/(?:git-lfs\.github\.com|hawser\.github\.com|git-media\.io)\/\S+\r?\n(?:ext-.*\r?\n)*oid sha256:[\da-f]{64}\r?\nsize \d+\s*$/,
    'this is a Git LFS pointer, not the file; install git-lfs and run "git lfs install && git lfs pull", or in CI set lfs: true',
  ],
  [
    /^(?:(?:\.\.\/)*\.git)?\/annex\/objects\/\S*--[^\n]*\n?$/,
    'this is a git-annex pointer, not the file; run "git annex get" on it',
  ],
  [
    /^#\$# git-fat [\da-f]{40}[ \d]*\n?$/,
    'this is a git-fat pointer, not the file; run "git fat init && git fat pull"',
  ],
  [/^\0GITCRYPT\0/, 'this file is still encrypted by git-crypt; run "git-crypt unlock"'],
]

/** What one of those can start with. */
const FIRST_BYTES = new Set(Buffer.from('v./#\0'))

export function refuseStandIn(file: string, bytes: Uint8Array): void {
  if (!FIRST_BYTES.has(bytes[0])) return
  const head = Buffer.from(bytes.buffer, bytes.byteOffset, Math.min(bytes.length, HEAD_BYTES)).toString('latin1')
  const message = STAND_INS.find(([pattern]) => pattern.test(head))?.[1]
  if (message) throw new BuildError({ file, message })
}

const headOf = ifPresent((path): Uint8Array => {
  const [descriptor, head] = [openSync(path, 'r'), Buffer.allocUnsafe(HEAD_BYTES)]
  try {
    return head.subarray(0, readSync(descriptor, head))
  } finally {
    closeSync(descriptor)
  }
})

/** For a file that is to be copied, and may be too large to read whole. */
export async function refuseStandInAt(job: Job, file: string): Promise<void> {
  await job.ifchange(file)
  const path = resolve(job.folder, file)
  const head = statIfPresent(path)?.isFile() && headOf(path)
  if (head) refuseStandIn(file, head)
}
