// GIF: frames and extensions, each ending in a run of short blocks.
import { type Cleaned, textAt } from './cleaned.ts'

const [EXTENSION, FRAME, END] = [0x21, 0x2c, 0x3b]
const [TIMING, APPLICATION] = [0xf9, 0xff]
/** How often it loops, and its colour profile. */
const KEPT_APPLICATIONS = ['NETSCAPE2.0', 'ANIMEXTS1.0', 'ICCRGBG1012']

const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0)

function endOfBlocks(bytes: Buffer, from: number): number {
  let at = from
  while (bytes[at] > 0) at += bytes[at] + 1
  return at + 1
}

const isKeptExtension = (bytes: Buffer, at: number): boolean =>
  bytes[at + 1] === TIMING || (bytes[at + 1] === APPLICATION && KEPT_APPLICATIONS.includes(textAt(bytes, at + 3, 11)))

export function cleanGif(bytes: Buffer): Cleaned {
  let at = 13 + paletteBytes(bytes[10])
  const kept = [bytes.subarray(0, at)]
  let frames = 0
  while (bytes[at] === FRAME || bytes[at] === EXTENSION) {
    const isFrame = bytes[at] === FRAME
    const end = endOfBlocks(bytes, isFrame ? at + 11 + paletteBytes(bytes[at + 9]) : at + 2)
    if (isFrame) frames++
    if (isFrame || isKeptExtension(bytes, at)) kept.push(bytes.subarray(at, end))
    at = end
    // Some encoders leave a stray zero, which decoders pass over.
    while (bytes[at] === 0) at++
  }
  const isCutShort = bytes[at] !== END
  if (!isCutShort) kept.push(bytes.subarray(at, at + 1))
  return { bytes: Buffer.concat(kept), isAnimated: frames > 1, isCutShort }
}
