// Reads parts of a file that may be too large to read whole.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Job } from 'redopress'
import type { Read } from './formats/boxes.ts'
import { HEAD_BYTES, type Kind, kindOfFile } from './formats/kinds.ts'

/** The job must depend on the file already. */
export function withPartsOf<T>(job: Job, file: string, use: (read: Read, size: number) => T): T {
  const descriptor = openSync(resolve(job.folder, file), 'r')
  const read: Read = (at, length) => {
    const part = Buffer.allocUnsafe(length)
    return part.subarray(0, readSync(descriptor, part, 0, length, at))
  }
  try {
    return use(read, fstatSync(descriptor).size)
  } finally {
    closeSync(descriptor)
  }
}

export const kindAt = (job: Job, file: string): Kind | undefined =>
  withPartsOf(job, file, (read) => kindOfFile(file, read(0, HEAD_BYTES)))
