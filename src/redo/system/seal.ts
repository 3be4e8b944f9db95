// A target among a site's sources has to be known as ours even when the state is lost, or it would
// pass for a source and never be rebuilt. So the microseconds of its mtime repeat its hash. Any edit
// breaks that, and an edited file is the author's.
import { lutimesSync } from 'node:fs'
import type { Hash } from './hash.ts'
import type { Stats } from './quick-stat.ts'

const MICROSECONDS = 1_000_000

/** Never a whole millisecond, which is all that some file systems and archives keep. */
const fractionOf = (hash: Hash): number => (hash % MICROSECONDS) | 1

export function seal(path: string, hash: Hash): void {
  // The half keeps rounding from landing on the microsecond before.
  const time = Math.floor(Date.now() / 1000) - 1 + (fractionOf(hash) + 0.5) / MICROSECONDS
  lutimesSync(path, time, time)
}

export const isSealed = ({ mtimeMs }: Stats, hash: Hash): boolean =>
  Math.abs((mtimeMs % 1000) * 1000 - fractionOf(hash) - 0.25) < 0.75
