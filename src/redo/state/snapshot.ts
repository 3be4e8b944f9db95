// The whole graph as one file. Every run reads all of it, so it is the graph's own columns,
// which typed arrays can view without parsing:
//
//   header   32 bytes: "redopress state VERSION\n", padded with zeros
//   float64  CRC-32 of all that follows, node count, edge count, survey of rules
//   float64  a row per node (see `Float`); then per edge, the hash seen
//   uint32   a row per node (see `Int`); then per edge, the link
//   UTF-8    the names, end to end
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { emptyRows, type Graph, type Rows, type Stored } from '../graph/graph.ts'
import { Float, Int } from '../graph/node.ts'
import { BuildError } from '../system/errors.ts'
import { compacted, isWorthCompacting } from './compact.ts'

const VERSION = 1
const HEADER = 32
const CHECKED = HEADER + 8
const BODY = HEADER + 32
const BYTES_PER_NODE = 8 * Float.Width + 4 * Int.Width
const BYTES_PER_EDGE = 12

/** Enough for a rebuild to add its rows without copying the columns. Room that is never touched costs nothing. */
const withRoom = (count: number): number => count + (count >> 1) + 1024

/** The used part of each column, in the order of the file. */
function piecesOf({ floats, seen, ints, links }: Rows, nodes: number, edges: number): Uint8Array[] {
  const bytesOf = (column: Float64Array | Uint32Array, length: number): Uint8Array =>
    new Uint8Array(column.buffer, column.byteOffset, length * column.BYTES_PER_ELEMENT)
  return [
    bytesOf(floats, nodes * Float.Width),
    bytesOf(seen, edges),
    bytesOf(ints, nodes * Int.Width),
    bytesOf(links, edges),
  ]
}

/** zlib forgets the sum so far when it is given an empty piece. */
const checksumOf = (head: Uint8Array, body: readonly Uint8Array[]): number =>
  body.reduce((sum, piece) => (piece.length > 0 ? crc32(piece, sum) : sum), crc32(head.subarray(CHECKED)))

function fileOf(rows: Rows, nodes: number, edges: number, survey: number, names: Uint8Array[]): Uint8Array[] {
  const head = Buffer.from(new ArrayBuffer(BODY))
  head.write(`redopress state ${VERSION}\n`)
  const counts = new Float64Array(head.buffer, HEADER, 4)
  counts.set([0, nodes, edges, survey])
  const body = [...piecesOf(rows, nodes, edges), ...names]
  counts[0] = checksumOf(head, body)
  return [head, ...body]
}

/** The pieces of the file, in order. */
export function encode(graph: Graph): Uint8Array[] {
  const { nodeCount, edgeCount, storedCount, survey, stored } = graph
  if (isWorthCompacting(graph)) {
    const [rows, names] = compacted(graph)
    return fileOf(rows, rows.ints.length / Int.Width, rows.links.length, survey, [Buffer.from(names)])
  }
  const added = Array.from({ length: nodeCount - storedCount }, (_, i) => graph.nameOf(storedCount + i))
  return fileOf(graph, nodeCount, edgeCount, survey, [stored.nameBytes, Buffer.from(added.join(''))])
}

function fill(fd: number, piece: Uint8Array): void {
  for (let done = 0, size = 1; size > 0; done += size) size = readSync(fd, piece, done, piece.length - done, null)
}

function decode(fd: number, name: string): Stored | undefined {
  const head = Buffer.from(new ArrayBuffer(BODY))
  fill(fd, head)
  const version = Number(/^redopress state (\d+)\n/.exec(head.toString('latin1', 0, HEADER))?.[1])
  if (version > VERSION) {
    const message = `a newer redopress wrote this state (format ${version}); upgrade, or delete its folder to build afresh`
    throw new BuildError({ file: name, message })
  }
  const [checksum, nodeCount, edgeCount, survey] = new Float64Array(head.buffer, HEADER, 4)
  const namesLength = fstatSync(fd).size - BODY - nodeCount * BYTES_PER_NODE - edgeCount * BYTES_PER_EDGE
  const isCount = (count: number): boolean => Number.isInteger(count) && count >= 0
  if (version !== VERSION || ![nodeCount, edgeCount, namesLength].every(isCount)) return undefined
  const rows = emptyRows(withRoom(nodeCount), withRoom(edgeCount))
  const nameBytes = Buffer.from(new SharedArrayBuffer(namesLength))
  const body = [...piecesOf(rows, nodeCount, edgeCount), nameBytes]
  for (const piece of body) fill(fd, piece)
  if (checksum !== checksumOf(head, body)) return undefined
  return { ...rows, nodeCount, edgeCount, survey, nameBytes, names: nameBytes.toString() }
}

/** A damaged file only means that everything is out of date. One from a newer release is an error, under `name`. */
export function readSnapshot(path: string, name: string): Stored | undefined {
  const fd = openSync(path, 'r')
  try {
    return decode(fd, name)
  } finally {
    closeSync(fd)
  }
}
