// What one run adds to the state. Every run reads all of it, so it is the graph's own columns, which typed arrays can
// view without parsing:
//
//   float64  the head (see `Head`)
//   float64  a row per new node (see `Float`); then per new edge, the hash seen
//   uint32   a row per new node (see `Int`); then per new edge, the link
//   UTF-8    the new nodes' names, end to end
//   uint32   the slots of the index of names, in the first segment only
//   uint32   the ids of the older nodes that have changed; then their rows of integers
//   float64  their rows of floats
import { crc32 } from 'node:zlib'
import { Float, Int } from '../graph/node.ts'
import { type Rows } from '../graph/rows.ts'

export enum Head {
  /** CRC-32 of the rest of the segment. */
  Checksum,
  Survey,
  Nodes,
  Edges,
  NameBytes,
  Slots,
  Changed,
  Width,
}

export const HEAD_BYTES = 8 * Head.Width
const NODE_BYTES = 8 * Float.Width + 4 * Int.Width
const EDGE_BYTES = 12

/** With its head. Not a number if the head makes no sense. */
export function sizeOf(head: Float64Array): number {
  if (!head.subarray(Head.Nodes).every((count) => Number.isInteger(count) && count >= 0)) return NaN
  const rows = head[Head.Nodes] * NODE_BYTES + head[Head.Edges] * EDGE_BYTES + head[Head.Changed] * (4 + NODE_BYTES)
  return HEAD_BYTES + rows + head[Head.NameBytes] + 4 * head[Head.Slots]
}

export type Range = readonly [start: number, end: number]

export const bytesOf = (column: ArrayBufferView): Uint8Array =>
  new Uint8Array(column.buffer, column.byteOffset, column.byteLength)

/** Those parts of the columns, in the order of the file. */
export const piecesOf = ({ floats, seen, ints, links }: Rows, [start, end]: Range, edges: Range): ArrayBufferView[] => [
  floats.subarray(start * Float.Width, end * Float.Width),
  seen.subarray(...edges),
  ints.subarray(start * Int.Width, end * Int.Width),
  links.subarray(...edges),
]

/** zlib forgets the sum so far when it is given an empty piece. */
export const checksumOf = (head: Float64Array, body: readonly ArrayBufferView[]): number =>
  body.reduce((sum, piece) => (piece.byteLength > 0 ? crc32(bytesOf(piece), sum) : sum), crc32(head.subarray(1)))

/** Rows that take the place of older ones. */
export class Changes {
  readonly pieces: readonly [ids: Uint32Array, ints: Uint32Array, floats: Float64Array]

  constructor(count: number) {
    this.pieces = [new Uint32Array(count), new Uint32Array(count * Int.Width), new Float64Array(count * Float.Width)]
  }

  static of(rows: Rows, changed: readonly number[]): Changes {
    const changes = new Changes(changed.length)
    const [ids, ints, floats] = changes.pieces
    ids.set(changed)
    changed.forEach((id, i) => copyNode(rows, id, { ints, floats }, i))
    return changes
  }

  applyTo(rows: Rows): void {
    const [ids, ints, floats] = this.pieces
    const own = { ints, floats }
    for (let i = 0; i < ids.length; i++) copyNode(own, i, rows, ids[i])
  }
}

type NodeRows = Pick<Rows, 'ints' | 'floats'>

export function copyNode(from: NodeRows, id: number, to: NodeRows, toId: number): void {
  for (let i = 0; i < Float.Width; i++) to.floats[toId * Float.Width + i] = from.floats[id * Float.Width + i]
  for (let i = 0; i < Int.Width; i++) to.ints[toId * Int.Width + i] = from.ints[id * Int.Width + i]
}

export interface Segment {
  readonly rows: Rows
  readonly survey: number
  readonly nodes: Range
  readonly edges: Range
  readonly names: string
  readonly slots?: Uint32Array
  readonly changes?: Changes
}

export function encode(segment: Segment): Uint8Array[] {
  const { rows, survey, nodes, edges, slots = new Uint32Array(), changes = new Changes(0) } = segment
  const names = Buffer.from(segment.names)
  const counts = [nodes[1] - nodes[0], edges[1] - edges[0], names.length, slots.length, changes.pieces[0].length]
  const head = Float64Array.of(0, survey, ...counts)
  const body = [...piecesOf(rows, nodes, edges), names, slots, ...changes.pieces]
  head[Head.Checksum] = checksumOf(head, body)
  return [head, ...body].map(bytesOf)
}
