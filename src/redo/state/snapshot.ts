// The file `state`: 32 bytes of "redopress state VERSION\n" and zeros, a segment with the whole graph, and one more
// segment for each run since. A segment that is cut short counts for nothing, as if its run had died before saving.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import type { Graph } from '../graph/graph.ts'
import { indexed } from '../graph/name-index.ts'
import { emptyRows, type Stored } from '../graph/rows.ts'
import { BuildError } from '../system/errors.ts'
import { compacted } from './compact.ts'
import { readFormat1 } from './format-1.ts'
import { bytesOf, Changes, checksumOf, encode, Head, HEAD_BYTES, piecesOf, sizeOf } from './segment.ts'

const VERSION = 2
const HEADER = 32
/** Each later run pays for reading them. */
const MAX_SEGMENTS = 24
const MAX_APPENDED_SHARE = 1 / 3

export interface Snapshot {
  readonly stored: Stored
  /** How many bytes may be appended before the file is better written anew. */
  readonly room: number
  /** It ends in a part of a segment, so its time is later than that of what it holds. */
  readonly isCut: boolean
}

/** Enough for a rebuild to add its rows without copying the columns. Room that is never touched costs nothing. */
const withRoom = (count: number): number => 2 * count + 1024

/** Gives the position after them. */
function fill(fd: number, pieces: readonly ArrayBufferView[], position: number): number {
  for (const piece of pieces) {
    const bytes = bytesOf(piece)
    for (let done = 0, size = 1; size > 0 && done < bytes.length; done += size) {
      size = readSync(fd, bytes, done, bytes.length - done, position + done)
    }
    position += bytes.length
  }
  return position
}

/** Those of the segments that are whole, and where the last of them ends. */
function headsIn(fd: number, size: number): [heads: Float64Array[], end: number] {
  const heads: Float64Array[] = []
  let end = HEADER
  while (end + HEAD_BYTES <= size) {
    const head = new Float64Array(Head.Width)
    fill(fd, [head], end)
    if (!(end + sizeOf(head) <= size)) break
    heads.push(head)
    end += sizeOf(head)
  }
  return [heads, end]
}

function readSegments(fd: number, heads: readonly Float64Array[]): Stored | undefined {
  const total = (field: Head): number => heads.reduce((sum, head) => sum + head[field], 0)
  const rows = emptyRows(withRoom(total(Head.Nodes)), withRoom(total(Head.Edges)))
  const nameBytes = Buffer.from(new SharedArrayBuffer(total(Head.NameBytes)))
  const slots = new Uint32Array(heads[0][Head.Slots])
  let [position, nodeCount, edgeCount, nameEnd, survey] = [HEADER, 0, 0, 0, 0]
  for (const head of heads) {
    const changes = new Changes(head[Head.Changed])
    const body = [
      ...piecesOf(rows, [nodeCount, (nodeCount += head[Head.Nodes])], [edgeCount, (edgeCount += head[Head.Edges])]),
      nameBytes.subarray(nameEnd, (nameEnd += head[Head.NameBytes])),
      slots.subarray(0, head[Head.Slots]),
      ...changes.pieces,
    ]
    position = fill(fd, body, position + HEAD_BYTES)
    if (head[Head.Checksum] !== checksumOf(head, body)) return undefined
    changes.applyTo(rows)
    survey = head[Head.Survey]
  }
  const indexedCount = heads[0][Head.Nodes]
  return { ...rows, nodeCount, edgeCount, survey, slots, indexedCount, nameBytes, names: nameBytes.toString() }
}

function decode(fd: number, name: string): Snapshot | undefined {
  const header = Buffer.alloc(HEADER)
  fill(fd, [header], 0)
  const version = Number(/^redopress state (\d+)\n/.exec(header.toString('latin1'))?.[1])
  if (version > VERSION) {
    const message = `a newer redopress wrote this state (format ${version}); upgrade, or delete its folder to build afresh`
    throw new BuildError({ file: name, message })
  }
  const { size, nlink } = fstatSync(fd)
  const [heads, end] = version === VERSION ? headsIn(fd, size) : [[], size]
  const stored = version === 1 ? readFormat1(fd) : heads.length > 0 ? readSegments(fd, heads) : undefined
  // Another link to the file would be the state of a copy of the project.
  const mayAppend = heads.length > 0 && heads.length < MAX_SEGMENTS && end === size && nlink === 1
  return (
    stored && { stored, room: mayAppend ? (1 + MAX_APPENDED_SHARE) * sizeOf(heads[0]) - size : 0, isCut: end < size }
  )
}

/** A damaged file only means that everything is out of date. One from a newer release is an error, under `name`. */
export function readSnapshot(path: string, name: string): Snapshot | undefined {
  const fd = openSync(path, 'r')
  try {
    return decode(fd, name)
  } finally {
    closeSync(fd)
  }
}

/** The pieces of a new file, in order. */
export function wholeSnapshot(graph: Graph): Uint8Array[] {
  const { rows, names, nodeCount, edgeCount } = compacted(graph)
  const header = Buffer.alloc(HEADER)
  header.write(`redopress state ${VERSION}\n`)
  const slots = indexed(new Uint32Array(), rows.ints, 0, nodeCount)
  return [header, ...encode({ rows, survey: graph.survey, nodes: [0, nodeCount], edges: [0, edgeCount], names, slots })]
}

/** What this run has changed, to be appended. Nothing if that takes more than `room` bytes. */
export function segmentOfRun(graph: Graph, room: number): Uint8Array[] | undefined {
  const { nodeCount, edgeCount, stored, survey, rewritten } = graph
  const head = Float64Array.of(0, 0, nodeCount - stored.nodeCount, edgeCount - stored.edgeCount, 0, 0, rewritten.size)
  if (survey !== stored.survey || sizeOf(head) > room) return undefined
  return encode({
    rows: graph,
    survey,
    nodes: [stored.nodeCount, nodeCount],
    edges: [stored.edgeCount, edgeCount],
    names: graph.addedNames(),
    changes: Changes.of(graph, [...rewritten]),
  })
}
