// V8 reserves hundreds of megabytes of addresses for each thread, and ends the whole process if it cannot.
import { readFileSync } from 'node:fs'

/** Leaves room for the heap of a large build, and for the thread that loads plugins. */
const ENOUGH_BYTES = 8 * 2 ** 30

/** False under a low `ulimit -v`, as on shared hosting. */
export function hasRoomForThreads(): boolean {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]
    return limit === undefined || Number(limit) >= ENOUGH_BYTES
  } catch {
    return true
  }
}
