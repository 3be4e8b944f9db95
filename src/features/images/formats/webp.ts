// WebP (RFC 9649): RIFF chunks of a type, a length and data. Each frame of an animation holds chunks of its own.
import { type Cleaned, textAt } from './cleaned.ts'

const KEPT_IN_FILE = /^(?:VP8[ LX]|ALPH|ICCP|ANIM|ANMF)$/
const KEPT_IN_FRAME = /^(?:VP8[ L]|ALPH)$/
const FRAME_HEADER_BYTES = 16
const [ANIMATION_FLAG, METADATA_FLAGS] = [0x02, 0x0c]

function chunk(type: string, parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0)
  const bytes = Buffer.concat([Buffer.from(`${type}\0\0\0\0`), ...parts, Buffer.alloc(length % 2)])
  bytes.writeUInt32LE(length, 4)
  return bytes
}

function keptChunks(bytes: Buffer, kept: RegExp): Buffer[] {
  const chunks: Buffer[] = []
  for (let at = 0; at + 8 <= bytes.length;) {
    const [type, length] = [textAt(bytes, at, 4), bytes.readUInt32LE(at + 4)]
    const data = bytes.subarray(at + 8, at + 8 + length)
    at += 8 + length + (length % 2)
    if (!kept.test(type)) continue
    if (data.length < length) throw new Error('it is cut short')
    chunks.push(chunk(type, partsOf(type, data)))
  }
  return chunks
}

function partsOf(type: string, data: Buffer): Buffer[] {
  if (type === 'VP8X') return [Buffer.from([data[0] & ~METADATA_FLAGS]), data.subarray(1)]
  if (type !== 'ANMF') return [data]
  return [data.subarray(0, FRAME_HEADER_BYTES), ...keptChunks(data.subarray(FRAME_HEADER_BYTES), KEPT_IN_FRAME)]
}

export function cleanWebp(bytes: Buffer): Cleaned {
  const end = 8 + bytes.readUInt32LE(4)
  return {
    bytes: chunk('RIFF', [bytes.subarray(8, 12), ...keptChunks(bytes.subarray(12, end), KEPT_IN_FILE)]),
    isAnimated: textAt(bytes, 12, 4) === 'VP8X' && (bytes[20] & ANIMATION_FLAG) !== 0,
    isCutShort: end > bytes.length,
  }
}
