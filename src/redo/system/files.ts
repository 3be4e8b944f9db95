// Questions about paths that may lead nowhere.
import { appendFileSync, readFileSync } from 'node:fs'
import { errorCode } from './errors.ts'
import { quickLstat, quickStat } from './quick-stat.ts'

export const ifPresent =
  <T>(action: (path: string) => T) =>
  (path: string): T | undefined => {
    try {
      return action(path)
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'].includes(errorCode(error) ?? '')) return undefined
      throw error
    }
  }

export const lstatIfPresent = ifPresent(quickLstat)
export const statIfPresent = ifPresent(quickStat)
export const readIfPresent = ifPresent((path): Buffer => readFileSync(path))

/** Returns false for a file that is another user's, which may still be replaced. */
export function tryAppend(path: string, bytes: Uint8Array): boolean {
  try {
    appendFileSync(path, bytes)
    return true
  } catch (error) {
    if (errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM') return false
    throw error
  }
}
