// Reads the state of the first release, which was written whole by each run:
//
//   header   32 bytes
//   float64  CRC-32 of all that follows, node count, edge count, survey of rules
//   float64  a row per node; then per edge, the hash seen
//   uint32   a row per node, of the first six of today's integers; then per edge, the link
//   UTF-8    the names, end to end
import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { hashFolderOf } from '../graph/name-index.ts'
import { Int } from '../graph/node.ts'
import { emptyRows, NOTHING_STORED, type Stored, storedName } from '../graph/rows.ts'
import { bytesOf } from './segment.ts'

const [CHECKSUM, CHECKED, BODY] = [32, 40, 64]
const INTS = 6

/** It has no eras, so the next run hashes each value again. */
export function readFormat1(fd: number): Stored | undefined {
  const file = readFileSync(fd)
  if (file.length < BODY) return undefined
  const [checksum, nodeCount, edgeCount, survey] = new Float64Array(
    Uint8Array.from(file.subarray(CHECKSUM, BODY)).buffer,
  )
  if (checksum !== crc32(file.subarray(CHECKED))) return undefined
  const [rows, narrow] = [emptyRows(nodeCount, edgeCount), new Uint32Array(nodeCount * INTS)]
  let at = BODY
  for (const column of [rows.floats, rows.seen, narrow, rows.links]) at += file.copy(bytesOf(column), 0, at)

  const nameBytes = Buffer.from(new SharedArrayBuffer(file.length - at))
  file.copy(nameBytes, 0, at)
  const stored = { ...NOTHING_STORED, ...rows, nodeCount, edgeCount, survey, nameBytes, names: nameBytes.toString() }
  for (let id = 0; id < nodeCount; id++) {
    rows.ints.set(narrow.subarray(id * INTS, (id + 1) * INTS), id * Int.Width)
    rows.ints[id * Int.Width + Int.FolderHash] = hashFolderOf(storedName(stored, id))
  }
  return stored
}
