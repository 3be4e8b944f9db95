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

/** Loading it takes longer than a run with nothing to do spends on hashing. */
let crypto: typeof import('node:crypto') | undefined
const loadCrypto = (): typeof import('node:crypto') =>
  (crypto ??= require('node:crypto') as typeof import('node:crypto'))

export const hashOf = (data: string | Uint8Array): Hash => fromHex(loadCrypto().hash('sha1', data, 'hex'))

/** For what every run must hash, such as folders' lists. Two multiplicative lanes, mixed at the end. */
export function quickHashOf(text: string): Hash {
  let low = 0x9e3779b9 ^ text.length
  let high = 0x7f4a7c15
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    low = Math.imul(low ^ unit, 0x9e3779b1) ^ (low >>> 15)
    high = Math.imul(high ^ unit, 0x5f356495) ^ (high >>> 13)
  }
  low = Math.imul(low ^ (high >>> 16), 0x85ebca6b)
  high = Math.imul(high ^ (low >>> 13), 0xc2b2ae35)
  return (high >>> 12) * 2 ** 32 + (low >>> 0)
}

export const uniqueHash = (): Hash => Math.floor(Math.random() * 2 ** 52)

export function hashOfLargeFile(path: string): Hash {
  const digest = loadCrypto().createHash('sha1')
  const chunk = Buffer.allocUnsafe(1 << 20)
  const fd = openSync(path, 'r')
  try {
    for (let size; (size = readSync(fd, chunk)) > 0;) digest.update(chunk.subarray(0, size))
  } finally {
    closeSync(fd)
  }
  return fromHex(digest.digest('hex'))
}
