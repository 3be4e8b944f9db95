// A run with nothing to do is mostly stat calls, and half of each goes to the Stats object and its four Dates.
// Node's own binding fills one shared array instead. It is not a public interface, so it is used only
// if it gives the same answer as `lstatSync`.
import { lstatSync, type Stats } from 'node:fs'

export const QUIET = { throwIfNoEntry: false } as const

export type FileStat = Pick<Stats, 'ino' | 'size' | 'mtimeMs' | 'ctimeMs'>

type Lstat = (path: string, bigint: false, callback: undefined, throws: false) => Float64Array | undefined

function throughStats(path: string): FileStat | undefined {
  const stats = lstatSync(path, QUIET)
  return stats?.isFile() ? stats : undefined
}

function throughBinding(): typeof throughStats | undefined {
  // It is deprecated, which Node mentions only under this flag.
  if (/pending-deprecation/.test(`${process.execArgv.join()}${process.env.NODE_OPTIONS}`) || process.env.NODE_PENDING_DEPRECATION) return undefined
  try {
    const binding = (process as unknown as { binding(name: string): { lstat: Lstat } }).binding('fs')
    const stat = (path: string): FileStat | undefined => {
      const fields = binding.lstat(path, false, undefined, false)
      if (fields === undefined || (fields[1] & 0o170000) !== 0o100000) return undefined
      return { ino: fields[7], size: fields[8], mtimeMs: fields[12] * 1000 + fields[13] / 1e6, ctimeMs: fields[14] * 1000 + fields[15] / 1e6 }
    }
    const [ours, theirs] = [stat(process.execPath), throughStats(process.execPath)]
    return ours && (['ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every((field) => ours[field] === theirs?.[field]) ? stat : undefined
  } catch {
    return undefined
  }
}

/** Gives nothing unless the path is a plain file. */
export const statOfFile = throughBinding() ?? throughStats
