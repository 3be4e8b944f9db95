// The whole graph as one file. Every run reads all of it, so it is columns of numbers that
// typed arrays can view without parsing:
//
//   header   32 bytes: "redopress state VERSION\n", padded with zeros
//   float64  checksum of all that follows, node count, edge count
//   float64  per node: hash, made, signature; then per edge: the hash seen
//   uint32   per node: kind | flags << 8 | reason << 16, cause's id + 1, edge count, name length;
//            then per edge: the link
//   UTF-8    the names, end to end
import { BuildError } from '../errors.ts'
import { Graph, Kind, type Node } from '../graph.ts'
import { hashOf } from '../hash.ts'

const VERSION = 1
const HEADER = 32
const CHECKED = HEADER + 8
const BODY = HEADER + 24

interface Columns {
  readonly hashes: Float64Array
  readonly seen: Float64Array
  readonly fields: Uint32Array
  readonly links: Uint32Array
}

const sizeBeforeNames = (nodes: number, edges: number): number => BODY + nodes * 40 + edges * 12

function columns(memory: ArrayBufferLike, nodes: number, edges: number): Columns {
  const hashes = new Float64Array(memory, BODY, nodes * 3)
  const seen = new Float64Array(memory, hashes.byteOffset + hashes.byteLength, edges)
  const fields = new Uint32Array(memory, seen.byteOffset + seen.byteLength, nodes * 4)
  const links = new Uint32Array(memory, fields.byteOffset + fields.byteLength, edges)
  return { hashes, seen, fields, links }
}

/** Targets and what they lead to, and for each old id its new one plus one. */
function liveNodes(graph: Graph): { live: Node[]; ids: Uint32Array } {
  const live: Node[] = []
  const ids = new Uint32Array(graph.nodes.length)
  const keep = (node: Node): void => {
    ids[node.id] ||= live.push(node)
  }
  for (const node of graph.nodes) if (node.isTarget) keep(node)
  for (const node of live) {
    if (node.cause) keep(node.cause)
    for (let i = 0; i < node.edgeCount; i++) keep(graph.at(node.firstEdge + i))
  }
  return { live, ids }
}

export function encode(graph: Graph): Buffer {
  const { live, ids } = liveNodes(graph)
  const edges = live.reduce((sum, node) => sum + node.edgeCount, 0)
  const names = live.map((node) => node.name).join('')
  const namesAt = sizeBeforeNames(live.length, edges)
  const bytes = Buffer.from(new ArrayBuffer(namesAt + Buffer.byteLength(names)))
  const { hashes, seen, fields, links } = columns(bytes.buffer, live.length, edges)
  let edge = 0
  live.forEach((node, i) => {
    hashes[i * 3] = node.hash
    hashes[i * 3 + 1] = node.made
    hashes[i * 3 + 2] = node.signature
    fields[i * 4] = node.kind | (node.flags << 8) | (node.reason << 16)
    fields[i * 4 + 1] = node.cause ? ids[node.cause.id] : 0
    fields[i * 4 + 2] = node.edgeCount
    fields[i * 4 + 3] = node.name.length
    for (let from = node.firstEdge; from < node.firstEdge + node.edgeCount; from++) {
      links[edge] = (ids[graph.links[from] >>> 1] - 1) * 2 + (graph.links[from] & 1)
      seen[edge++] = graph.seen[from]
    }
  })
  bytes.write(`redopress state ${VERSION}\n`)
  bytes.write(names, namesAt)
  const counts = new Float64Array(bytes.buffer, HEADER, 3)
  counts.set([0, live.length, edges])
  counts[0] = hashOf(bytes.subarray(CHECKED))
  return bytes
}

/** Gives nothing for a damaged file, which only means that everything is out of date. */
export function decode(file: Buffer, path: string): Graph | undefined {
  const version = Number(/^redopress state (\d+)\n/.exec(file.toString('latin1', 0, HEADER))?.[1])
  if (version > VERSION) {
    throw new BuildError({ file: path, message: `a newer redopress wrote this state (format ${version}); upgrade, or delete its folder to build afresh` })
  }
  if (version !== VERSION || file.length < BODY) return undefined
  const memory = file.byteOffset === 0 ? file.buffer : new Uint8Array(file).buffer
  const [checksum, nodes, edges] = new Float64Array(memory, HEADER, 3)
  if (checksum !== hashOf(file.subarray(CHECKED))) return undefined

  const { hashes, seen, fields, links } = columns(memory, nodes, edges)
  const names = file.toString('utf8', sizeBeforeNames(nodes, edges))
  const graph = new Graph()
  graph.links = links
  graph.seen = seen
  for (let i = 0, name = 0; i < nodes; i++) {
    const packed = fields[i * 4]
    const node = graph.add((packed & 255) as Kind, names.slice(name, (name += fields[i * 4 + 3])))
    node.flags = (packed >> 8) & 255
    node.reason = packed >> 16
    node.hash = hashes[i * 3]
    node.made = hashes[i * 3 + 1]
    node.signature = hashes[i * 3 + 2]
    node.firstEdge = graph.edgeCount
    graph.edgeCount += node.edgeCount = fields[i * 4 + 2]
  }
  for (let i = 0; i < nodes; i++) if (fields[i * 4 + 1]) graph.nodes[i].cause = graph.nodes[fields[i * 4 + 1] - 1]
  return graph
}
