import { Flag } from '../graph/graph.ts'
import { NEVER } from '../system/hash.ts'
import type { Stats } from '../system/quick-stat.ts'
import type { Execution } from './execution.ts'

const writeOf = (stats: Stats | undefined): string => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`

/** Call before a user's job. The function that it gives tells afterwards whether the job wrote its target in place. */
export function watchTarget({ run: { disk }, task: { node } }: Execution): () => boolean {
  const before = writeOf(disk.stat(node))
  return () => {
    const after = disk.stat(node)
    if (!after || after.isDirectory() || writeOf(after) === before) return false
    // The job's own scribble must not pass for a source or a hand edit next time.
    node.flags |= Flag.Target
    node.signature = 0
    node.made = disk.hash(node, after, NEVER)
    return true
  }
}
