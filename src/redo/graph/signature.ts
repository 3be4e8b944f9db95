import { quickLstat, type Stats } from '../system/quick-stat.ts'
import { Flag, Float, Hint, Int, Kind } from './node.ts'

/** Folds stat data into one number, in two lanes, because JavaScript multiplies 32 bits at a time. */
export function signatureOf(stats: Stats, isGenerated: boolean): number {
  const modified = stats.mtimeMs * 4096
  // Generated files are hard links to each other, and linking changes the ctime.
  const changed = isGenerated ? 0 : stats.ctimeMs * 4096
  const low =
    Math.imul(Math.imul(Math.imul(stats.ino, 0x9e3779b1) ^ stats.size, 0x85ebca6b) ^ modified, 0xc2b2ae35) ^ changed
  const high =
    Math.imul(
      Math.imul(Math.imul(modified / 2 ** 32, 0x27d4eb2f) ^ (changed / 2 ** 32), 0x165667b1) + stats.size,
      0x9e3779b1,
    ) + stats.ino
  return (high & 0xfffff) * 2 ** 32 + (low >>> 0) + 1
}

/** A file this young could be written again within the same tick of its file system's clock. */
export const isYoung = ({ ctimeMs }: Stats): boolean => Date.now() - ctimeMs < (ctimeMs % 1000 === 0 ? 2000 : 20)

const RELEVANT = 0xffff | Hint.KnownRule
const SOURCE = Kind.File
const GENERATED = Kind.File | (Flag.Target << 8) | Hint.KnownRule

/** Whether one stat can show that a node is as it was recorded: it is a source, or a sound target with a known rule. */
export function isPlain(ints: Uint32Array, floats: Float64Array, id: number): boolean {
  const packed = ints[id * Int.Width] & RELEVANT
  return (packed === SOURCE || packed === GENERATED) && floats[id * Float.Width + Float.Signature] !== 0
}

/** For a plain node. */
export function isUntouched(ints: Uint32Array, floats: Float64Array, id: number, path: string): boolean {
  try {
    const stats = quickLstat(path)
    return (
      stats?.isFile() === true &&
      signatureOf(stats, (ints[id * Int.Width] & Hint.KnownRule) !== 0) === floats[id * Float.Width + Float.Signature]
    )
  } catch {
    return false
  }
}
