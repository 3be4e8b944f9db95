// PNG and APNG: chunks of a length, a type, data and a checksum.
import { type Cleaned, textAt } from './cleaned.ts'
import { orientationOnly } from './tiff.ts'

const PIXELS = /^(?:IDAT|fdAT)$/
const OTHERS_KEPT =
  /^(?:IHDR|PLTE|IEND|tRNS|acTL|fcTL|cHRM|gAMA|iCCP|sBIT|sRGB|cICP|mDC[Vv]|cLL[Ii]|bKGD|hIST|pHYs|sPLT|oFFs|sTER|tIME)$/

function chunk(type: string, data: Buffer): Buffer {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  let crc = -1
  for (const byte of bytes.subarray(4, -4)) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  bytes.writeUInt32BE(data.length)
  bytes.writeInt32BE(~crc, bytes.length - 4)
  return bytes
}

export function cleanPng(bytes: Buffer): Cleaned {
  const kept = [bytes.subarray(0, 8)]
  let [isAnimated, isCutShort] = [false, true]
  for (let at = 8, end; isCutShort && at + 8 <= bytes.length; at = end) {
    const type = textAt(bytes, at + 4, 4)
    end = at + 12 + bytes.readUInt32BE(at)
    if (PIXELS.test(type)) kept.push(bytes.subarray(at, end))
    else if (end > bytes.length) break
    else if (OTHERS_KEPT.test(type)) kept.push(bytes.subarray(at, end))
    else if (type === 'eXIf') {
      const exif = orientationOnly(bytes.subarray(at + 8, end - 4))
      if (exif) kept.push(chunk(type, exif))
    }
    if (type === 'acTL') isAnimated = true
    if (type === 'IEND') isCutShort = false
  }
  return { bytes: Buffer.concat(kept), isAnimated, isCutShort }
}
