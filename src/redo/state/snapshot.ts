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
import { Flag, Float, Int } from '../node.ts'

const VERSION = 1
const HEADER = 32
const CHECKED = HEADER + 8
const BODY = HEADER + 32

const sizeBeforeNames = (nodes: number, edges: number): number => BODY + nodes * (8 * Float.Width + 4 * Int.Width) + edges * 12

function columns(memory: ArrayBufferLike, nodes: number, edges: number): Omit<Stored, 'names' | 'survey'> {
  const floats = new Float64Array(memory, BODY, nodes * Float.Width)
  const seen = new Float64Array(memory, floats.byteOffset + floats.byteLength, edges)
  const ints = new Uint32Array(memory, seen.byteOffset + seen.byteLength, nodes * Int.Width)
  const links = new Uint32Array(memory, ints.byteOffset + ints.byteLength, edges)
  return { floats, seen, ints, links }
}

/** Marks the targets and what they lead to. Only targets and values have edges, and a value has one. */
function markLive({ ints, links, nodeCount }: Graph): Uint32Array {
  const live = new Uint32Array(nodeCount)
  const keep = (id: number): void => {
    if (live[id] === 0 && ints[id * Int.Width + Int.EdgeCount] === 1) live[links[ints[id * Int.Width + Int.FirstEdge]] >>> 1] = 1
    live[id] = 1
  }
  for (let id = 0, row = 0; id < nodeCount; id++, row += Int.Width) {
    if (!(ints[row] & (Flag.Target << 8))) continue
    live[id] = 1
    if (ints[row + Int.Cause] !== 0) keep(ints[row + Int.Cause] - 1)
    for (let edge = ints[row + Int.FirstEdge], end = edge + ints[row + Int.EdgeCount]; edge < end; edge++) keep(links[edge] >>> 1)
  }
  return live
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

export function encode(graph: Graph): Buffer {
  const ids = markLive(graph)
  const { names, ends, edges } = renumber(graph, ids)
  const namesAt = sizeBeforeNames(ends.length, edges)
  const bytes = Buffer.from(new ArrayBuffer(namesAt + Buffer.byteLength(names)))
  copyRows(graph, ids, ends, columns(bytes.buffer, ends.length, edges))
  bytes.write(`redopress state ${VERSION}\n`)
  bytes.write(names, namesAt)
  const counts = new Float64Array(bytes.buffer, HEADER, 4)
  counts.set([0, ends.length, edges, graph.survey])
  counts[0] = crc32(bytes.subarray(CHECKED))
  return bytes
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
    throw new BuildError({ file: path, message: `a newer redopress wrote this state (format ${version}); upgrade, or delete its folder to build afresh` })
  }
  return version === VERSION && file.length >= BODY && new Float64Array(file.buffer, HEADER, 1)[0] === crc32(file.subarray(CHECKED))
}
