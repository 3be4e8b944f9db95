// A run with nothing to do is mostly stat calls, and half of each goes to Node's Stats object and its four Dates.
// Node's own binding fills one shared array instead. It is not a public interface, so it is used only
// if it gives the same answer as `lstatSync`.
import { constants, lstatSync, statSync } from 'node:fs'

const { S_IFMT, S_IFREG, S_IFDIR, S_IFLNK, S_IFIFO } = constants

/** The part of Node's `Stats` that a build needs. */
export class Stats {
  declare readonly mode: number
  declare readonly ino: number
  declare readonly size: number
  declare readonly mtimeMs: number
  declare readonly ctimeMs: number

  constructor(mode: number, ino: number, size: number, mtimeMs: number, ctimeMs: number) {
    this.mode = mode
    this.ino = ino
    this.size = size
    this.mtimeMs = mtimeMs
    this.ctimeMs = ctimeMs
  }

  isFile(): boolean {
    return (this.mode & S_IFMT) === S_IFREG
  }

  isDirectory(): boolean {
    return (this.mode & S_IFMT) === S_IFDIR
  }

  isSymbolicLink(): boolean {
    return (this.mode & S_IFMT) === S_IFLNK
  }

  isFIFO(): boolean {
    return (this.mode & S_IFMT) === S_IFIFO
  }
}

/** Gives nothing for a missing path. */
type Stat = (path: string) => Stats | undefined

type Binding = Record<
  'stat' | 'lstat',
  (path: string, bigint: false, callback: undefined, throws: false) => Float64Array | undefined
>

const throughNode =
  (call: typeof statSync): Stat =>
  (path) => {
    const stats = call(path, { throwIfNoEntry: false })
    return stats && new Stats(stats.mode, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs)
  }

function throughBinding(name: keyof Binding): Stat | undefined {
  // It is deprecated, which Node mentions only under this flag.
  if (
    /pending-deprecation/.test(`${process.execArgv.join()}${process.env.NODE_OPTIONS}`) ||
    process.env.NODE_PENDING_DEPRECATION
  ) {
    return undefined
  }
  try {
    const binding = (process as unknown as { binding(name: string): Binding }).binding('fs')
    const call = binding[name].bind(binding)
    const stat: Stat = (path) => {
      const fields = call(path, false, undefined, false)
      return (
        fields &&
        new Stats(
          fields[1],
          fields[7],
          fields[8],
          fields[12] * 1000 + fields[13] / 1e6,
          fields[14] * 1000 + fields[15] / 1e6,
        )
      )
    }
    return JSON.stringify(stat(process.execPath)) === JSON.stringify(throughNode(statSync)(process.execPath))
      ? stat
      : undefined
  } catch {
    return undefined
  }
}

export const quickStat = throughBinding('stat') ?? throughNode(statSync)
export const quickLstat = throughBinding('lstat') ?? throughNode(lstatSync)
