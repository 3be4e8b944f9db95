// On a machine with few cores, other threads compete with the main one, which decides how long a build takes.
import { readdirSync } from 'node:fs'
import { availableParallelism, getPriority, setPriority } from 'node:os'

export const ENOUGH_CORES = 4
/** Node starts a timer thread and four for V8 before any other. */
const OWN_THREADS_OF_NODE = 5

/**
 * On two cores, V8's four compiling threads keep the main one waiting a sixth of the time. Only Linux can rank threads.
 */
export function lowerBackgroundThreads(): void {
  if (availableParallelism() >= ENOUGH_CORES) return
  try {
    const threads = readdirSync('/proc/self/task')
      .map(Number)
      .filter((id) => id > process.pid)
      .sort((a, b) => a - b)
    for (const id of threads.slice(0, OWN_THREADS_OF_NODE)) setPriority(id, Math.min(getPriority() + 10, 19))
  } catch {
    // It is only slower.
  }
}

/**
 * For a thread of our own, which the main one should not have to wait behind. Elsewhere this would lower the whole
 * process.
 */
export function lowerThisThread(): void {
  try {
    if (process.platform === 'linux' && availableParallelism() < ENOUGH_CORES) {
      setPriority(Math.min(getPriority() + 6, 19))
    }
  } catch {
    // It is only slower.
  }
}
