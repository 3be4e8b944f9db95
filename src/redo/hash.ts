import { createHash, hash } from 'node:crypto'
import { closeSync, openSync, readSync } from 'node:fs'

/** 52 bits of SHA-1. A number compares and stores for free, and is only ever compared with its own past. */
export type Hash = number

/** Recorded for a dependency that must count as changed next time. No node has it. */
export const NEVER: Hash = -1
export const ABSENT: Hash = 0
export const DIRECTORY: Hash = 1
/** A target with no file that reruns in every run. A constant, so that such a run has nothing to save. */
export const VOLATILE: Hash = 2

const fromHex = (digest: string): Hash => parseInt(digest.slice(0, 13), 16)

export const hashOf = (data: string | Uint8Array): Hash => fromHex(hash('sha1', data, 'hex'))

export const uniqueHash = (): Hash => Math.floor(Math.random() * 2 ** 52)

export function hashOfLargeFile(path: string): Hash {
  const digest = createHash('sha1')
  const chunk = Buffer.allocUnsafe(1 << 20)
  const fd = openSync(path, 'r')
  try {
    for (let size; (size = readSync(fd, chunk)) > 0; ) digest.update(chunk.subarray(0, size))
  } finally {
    closeSync(fd)
  }
  return fromHex(digest.digest('hex'))
}
