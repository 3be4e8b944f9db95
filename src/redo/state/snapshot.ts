// The whole graph as one file. Every run reads all of it, so it is the graph's own columns,
// which typed arrays can view without parsing:
//
//   header   32 bytes: "redopress state VERSION\n", padded with zeros
//   float64  CRC-32 of all that follows, node count, edge count, survey of rules
//   float64  a row per node (see `Float`); then per edge, the hash seen
//   uint32   a row per node (see `Int`); then per edge, the link
//   UTF-8    the names, end to end
import { crc32 } from 'node:zlib'
import { BuildError } from '../errors.ts'
import type { Graph, Stored } from '../graph.ts'
import { Float, Int } from '../node.ts'

const VERSION = 1
const HEADER = 32
const CHECKED = HEADER + 8
const BODY = HEADER + 32

const sizeBeforeNames = (nodes: number, edges: number): number =>
  BODY + nodes * (8 * Float.Width + 4 * Int.Width) + edges * 12

function columns(memory: ArrayBufferLike, nodes: number, edges: number): Omit<Stored, 'names' | 'survey'> {
  const floats = new Float64Array(memory, BODY, nodes * Float.Width)
  const seen = new Float64Array(memory, floats.byteOffset + floats.byteLength, edges)
  const ints = new Uint32Array(memory, seen.byteOffset + seen.byteLength, nodes * Int.Width)
  const links = new Uint32Array(memory, ints.byteOffset + ints.byteLength, edges)
  return { floats, seen, ints, links }
}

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

function copyRows(graph: Graph, ids: Uint32Array, ends: readonly number[], to: ReturnType<typeof columns>): void {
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

type Parts = ReturnType<typeof columns> & { readonly names: string }

function compacted(graph: Graph): Parts {
  const ids = graph.markLive()
  const { names, ends, edges } = renumber(graph, ids)
  const parts = columns(new ArrayBuffer(sizeBeforeNames(ends.length, edges)), ends.length, edges)
  copyRows(graph, ids, ends, parts)
  return { ...parts, names }
}

function asItIs(graph: Graph): Parts {
  const { floats, ints, links, seen, nodeCount, edgeCount, storedCount } = graph
  const added = Array.from({ length: nodeCount - storedCount }, (_, i) => graph.nameOf(storedCount + i))
  return {
    floats: floats.subarray(0, nodeCount * Float.Width),
    ints: ints.subarray(0, nodeCount * Int.Width),
    links: links.subarray(0, edgeCount),
    seen: seen.subarray(0, edgeCount),
    names: graph.stored.names + added.join(''),
  }
}

/** Compacting takes longer than a small edit does, so a large graph carries its dead rows until they add up. */
function isWorthCompacting({ ints, nodeCount, edgeCount }: Graph): boolean {
  let used = 0
  for (let at = Int.EdgeCount; at < nodeCount * Int.Width; at += Int.Width) used += ints[at]
  return nodeCount < 2000 || edgeCount > 1.5 * used
}

/** The pieces of the file, in order. */
export function encode(graph: Graph): Uint8Array[] {
  const { floats, seen, ints, links, names } = isWorthCompacting(graph) ? compacted(graph) : asItIs(graph)
  const head = Buffer.from(new ArrayBuffer(BODY))
  head.write(`redopress state ${VERSION}\n`)
  const counts = new Float64Array(head.buffer, HEADER, 4)
  counts.set([0, ints.length / Int.Width, links.length, graph.survey])
  const body = [
    ...[floats, seen, ints, links].map((column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength)),
    Buffer.from(names),
  ]
  counts[0] = body.reduce((sum, piece) => (piece.length > 0 ? crc32(piece, sum) : sum), crc32(head.subarray(CHECKED)))
  return [head, ...body]
}

/** A view of a file that is known to be sound. It must start at the start of its memory. */
export function view(file: Buffer): Stored {
  const [, nodes, edges, survey] = new Float64Array(file.buffer, HEADER, 4)
  return { ...columns(file.buffer, nodes, edges), names: file.toString('utf8', sizeBeforeNames(nodes, edges)), survey }
}

/** A damaged file only means that everything is out of date. One from a newer release is an error. */
export function isSound(file: Buffer, path: string): boolean {
  const version = Number(/^redopress state (\d+)\n/.exec(file.toString('latin1', 0, HEADER))?.[1])
  if (version > VERSION) {
    throw new BuildError({
      file: path,
      message: `a newer redopress wrote this state (format ${version}); upgrade, or delete its folder to build afresh`,
    })
  }
  return (
    version === VERSION &&
    file.length >= BODY &&
    new Float64Array(file.buffer, HEADER, 1)[0] === crc32(file.subarray(CHECKED))
  )
}
