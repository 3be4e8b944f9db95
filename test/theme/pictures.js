// Pictures made byte by byte, with a secret wherever their formats have room for one.
import { deflateSync, gzipSync } from 'node:zlib'
import sharp from 'sharp'

export const SECRET = 'Secret Street'
export const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" photoshop:City="${SECRET}"/></rdf:RDF></x:xmpmeta>`

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')))
export const insert = (bytes, at, ...parts) => join(bytes.subarray(0, at), ...parts, bytes.subarray(at))
const u32 = (...numbers) => join(...numbers.map((number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255)))

export const canvas = (width = 64, height = 32, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } })

/** Its pixels fill most of its file, and change if it is encoded again. */
export const photo = () =>
  sharp(Buffer.from(Array.from({ length: 600 * 100 * 3 }, (_, i) => (i * i) % 251)), {
    raw: { width: 600, height: 100, channels: 3 },
  })

export const located = (image) =>
  image
    .withXmp(XMP)
    .withExifMerge({
      IFD0: { ImageDescription: SECRET },
      IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' },
    })

export const animation = async () =>
  sharp(await Promise.all(['red', 'blue'].map((colour) => canvas(64, 32, colour).png().toBuffer())), {
    join: { animated: true },
  })

export function segment(marker, ...parts) {
  const data = join(...parts)
  return join([0xff, marker], u32(data.length + 2).subarray(2), data)
}

export function box(type, ...parts) {
  const data = join(...parts)
  return join(u32(data.length + 8), type, data)
}

export function chunk(type, ...parts) {
  const body = join(type, ...parts)
  // gzip ends with the same checksum.
  return join(u32(body.length - 4), body, gzipSync(body).subarray(-8, -4).reverse())
}

/** A red frame and a blue one. */
export function animatedPng() {
  const pixels = (colour) => deflateSync(join(...Array(32).fill(join([0], ...Array(64).fill(colour)))))
  const control = (sequence) => chunk('fcTL', u32(sequence, 64, 32, 0, 0), [0, 1, 0, 10, 0, 0])
  return join(
    '\x89PNG\r\n\x1a\n',
    chunk('IHDR', u32(64, 32), [8, 2, 0, 0, 0]),
    chunk('acTL', u32(2, 0)),
    control(0),
    chunk('IDAT', pixels([255, 0, 0])),
    control(1),
    chunk('fdAT', u32(2), pixels([0, 0, 255])),
    chunk('IEND'),
  )
}

export const video = (...fields) =>
  join(box('ftyp', 'isom\0\0\0\0mp42'), box('mdat', Buffer.alloc(100)), box('moov', box('udta', ...fields)))
