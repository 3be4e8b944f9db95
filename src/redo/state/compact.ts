// Drops the rows that no target leads to any more.
import type { Graph } from '../graph/graph.ts'
import { Int } from '../graph/node.ts'
import { emptyRows, type Rows } from '../graph/rows.ts'
import { copyNode } from './segment.ts'

const FEW_NODES = 2000

/** Turns each mark into the node's new id plus one, and gives the names of the live nodes with the end of each. */
function renumber(graph: Graph, ids: Uint32Array): { names: string; ends: number[]; edges: number } {
  const { ints, storedCount, stored } = graph
  const pieces: string[] = []
  const ends: number[] = []
  let [length, edges, runStart, start] = [0, 0, 0, 0]
  for (let id = 0; id < storedCount; id++) {
    const end = ints[id * Int.Width + Int.NameEnd]
    if (ids[id] !== 0) ids[id] = ends.push((length += end - start))
    else {
      pieces.push(stored.names.slice(runStart, start))
      runStart = end
    }
    start = end
  }
  pieces.push(stored.names.slice(runStart))
  for (let id = 0; id < ids.length; id++) {
    if (ids[id] === 0) continue
    edges += ints[id * Int.Width + Int.EdgeCount]
    if (id >= storedCount) ids[id] = ends.push((length += pieces[pieces.push(graph.nameOf(id)) - 1].length))
  }
  return { names: pieces.join(''), ends, edges }
}

/** Gives the id plus one of each live node, at the index of its first edge. */
function copyNodes(graph: Graph, ids: Uint32Array, ends: readonly number[], to: Rows): Uint32Array {
  const { ints } = graph
  const owners = new Uint32Array(graph.edgeCount)
  for (let id = 0; id < ids.length; id++) {
    if (ids[id] === 0) continue
    const next = ids[id] - 1
    const [from, row] = [id * Int.Width, next * Int.Width]
    copyNode(graph, id, to, next)
    to.ints[row + Int.Cause] = ints[from + Int.Cause] === 0 ? 0 : ids[ints[from + Int.Cause] - 1]
    to.ints[row + Int.FirstEdge] = 0
    to.ints[row + Int.NameEnd] = ends[next]
    if (ints[from + Int.EdgeCount] > 0) owners[ints[from + Int.FirstEdge]] = id + 1
  }
  return owners
}

/** In their old order, which is that in which the jobs ended. */
function copyEdges({ ints, links, seen }: Graph, ids: Uint32Array, owners: Uint32Array, to: Rows): void {
  for (let old = 0, edge = 0; old < owners.length;) {
    const id = owners[old] - 1
    if (id < 0) {
      old++
      continue
    }
    to.ints[(ids[id] - 1) * Int.Width + Int.FirstEdge] = edge
    for (const end = old + ints[id * Int.Width + Int.EdgeCount]; old < end; old++) {
      to.links[edge] = (ids[links[old] >>> 1] - 1) * 2 + (links[old] & 1)
      to.seen[edge++] = seen[old]
    }
  }
}

export interface Compacted {
  readonly rows: Rows
  readonly names: string
  readonly nodeCount: number
  readonly edgeCount: number
}

export function compacted(graph: Graph): Compacted {
  const { storedCount, nodeCount, edgeCount } = graph
  // A large first build has next to nothing to drop.
  if (storedCount === 0 && nodeCount > FEW_NODES) {
    return { rows: graph, names: graph.addedNames(), nodeCount, edgeCount }
  }
  const ids = graph.markLive()
  const { names, ends, edges } = renumber(graph, ids)
  const rows = emptyRows(ends.length, edges)
  copyEdges(graph, ids, copyNodes(graph, ids, ends, rows), rows)
  return { rows, names, nodeCount: ends.length, edgeCount: edges }
}
