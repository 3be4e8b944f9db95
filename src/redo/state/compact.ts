// Drops the rows that no target leads to any more.
import { emptyRows, type Graph, type Rows } from '../graph/graph.ts'
import { Float, Int } from '../graph/node.ts'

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

function copyRows(graph: Graph, ids: Uint32Array, ends: readonly number[], to: Rows): void {
  const { floats, ints, links, seen } = graph
  for (let id = 0, edge = 0; id < ids.length; id++) {
    if (ids[id] === 0) continue
    const next = ids[id] - 1
    const [from, row] = [id * Int.Width, next * Int.Width]
    for (let i = 0; i < Float.Width; i++) to.floats[next * Float.Width + i] = floats[id * Float.Width + i]
    for (let i = 0; i < Int.Width; i++) to.ints[row + i] = ints[from + i]
    to.ints[row + Int.Cause] = ints[from + Int.Cause] === 0 ? 0 : ids[ints[from + Int.Cause] - 1]
    to.ints[row + Int.FirstEdge] = edge
    to.ints[row + Int.NameEnd] = ends[next]
    for (let old = ints[from + Int.FirstEdge], end = old + ints[from + Int.EdgeCount]; old < end; old++) {
      to.links[edge] = (ids[links[old] >>> 1] - 1) * 2 + (links[old] & 1)
      to.seen[edge++] = seen[old]
    }
  }
}

export function compacted(graph: Graph): [rows: Rows, names: string] {
  const ids = graph.markLive()
  const { names, ends, edges } = renumber(graph, ids)
  const rows = emptyRows(ends.length, edges)
  copyRows(graph, ids, ends, rows)
  return [rows, names]
}

/** Compacting takes longer than a small edit does, so a large graph carries its dead rows until they add up. */
export function isWorthCompacting({ ints, nodeCount, edgeCount }: Graph): boolean {
  let used = 0
  for (let at = Int.EdgeCount; at < nodeCount * Int.Width; at += Int.Width) used += ints[at]
  return nodeCount < 2000 || edgeCount > 1.5 * used
}
