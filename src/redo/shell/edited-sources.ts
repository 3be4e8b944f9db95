// A script may read a source long before it declares it, so the hash seen then proves little.
import { Kind, type Node } from '../graph/graph.ts'
import type { Execution } from '../jobs/execution.ts'
import { statIfPresent } from '../system/files.ts'
import { type Hash, NEVER } from '../system/hash.ts'

const isSource = (node: Node): boolean => node.kind === Kind.File && !node.isTarget

/**
 * Call before a script. The function that it gives makes the target out of date if a source was written meanwhile,
 * unless its bytes are those that it had at the start: a script that rewrites its own input has to settle.
 */
export function watchSources({ run, task, dependencies }: Execution): () => void {
  const { graph, freshness, disk, names } = run
  const atStart = new Map<Node, Hash>()
  for (const { node } of graph.edgesOf(task.node)) {
    if (isSource(node) && freshness.settle(node)) atStart.set(node, node.hash)
  }
  const started = Date.now() + 1

  const wasWritten = (node: Node): boolean => {
    const stats = disk.stat(node)
    if (!stats) return true
    const referent = stats.isSymbolicLink() ? statIfPresent(names.pathOf(node.name)) : undefined
    return [stats, referent].some((each) => each && !each.isDirectory() && each.ctimeMs > started)
  }
  return () => {
    const { links, seen } = dependencies
    for (const [i, link] of links.entries()) {
      const node = graph.nodeAt(link >>> 1)
      if (isSource(node) && atStart.get(node) !== seen[i] && wasWritten(node)) seen[i] = NEVER
    }
  }
}
