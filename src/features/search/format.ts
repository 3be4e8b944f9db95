// pagefind's files: gzip of a signature and of CBOR, of which they use whole numbers, text and arrays.
import { gunzipSync, gzipSync } from 'node:zlib'

export type Value = number | string | readonly Value[]

/** A `.pf_meta` file. A chunk holds the words from one to another. */
export type Meta = readonly [
  version: string,
  pages: readonly (readonly [fragment: string, wordCount: number, bundle: ''])[],
  chunks: readonly (readonly [from: string, to: string, name: string])[],
  filters: readonly [],
  sorts: readonly [],
  fields: readonly string[],
]

/** A chunk knows a field by its place here. */
export const FIELDS = ['tags', 'title']

const SIGNATURE = Buffer.from('pagefind_dcd')
const [NUMBER, TEXT, ARRAY] = [0, 3, 4]

export const unpack = (file: Uint8Array): Buffer => gunzipSync(file).subarray(SIGNATURE.length)

export function pack(content: Uint8Array): Buffer {
  // On chunks, the usual level takes 1.7 times as long and saves 5%.
  const file = gzipSync(Buffer.concat([SIGNATURE, content]), { level: 1 })
  // This byte would name the operating system.
  file[9] = 255
  return file
}

export function encode(value: Value): Buffer {
  // One character for each byte.
  const bytes: string[] = []
  const head = (type: number, n: number): void => {
    if (n < 24) bytes.push(String.fromCharCode((type << 5) | n))
    else if (n < 256) bytes.push(String.fromCharCode((type << 5) | 24, n))
    else if (n < 65536) bytes.push(String.fromCharCode((type << 5) | 25, n >> 8, n & 255))
    else bytes.push(String.fromCharCode((type << 5) | 26, n >>> 24, (n >> 16) & 255, (n >> 8) & 255, n & 255))
  }
  const add = (item: Value): void => {
    if (typeof item === 'number') head(NUMBER, item)
    else if (typeof item === 'string') {
      const text = /^[ -~]*$/.test(item) ? item : Buffer.from(item).toString('latin1')
      head(TEXT, text.length)
      bytes.push(text)
    } else {
      head(ARRAY, item.length)
      item.forEach(add)
    }
  }
  add(value)
  return Buffer.from(bytes.join(''), 'latin1')
}

export function decode(bytes: Buffer): Value {
  let at = 0
  const next = (): Value => {
    const [type, small] = [bytes[at] >> 5, bytes[at++] & 31]
    const size = small < 24 ? 0 : 1 << (small - 24)
    const n = size === 0 ? small : bytes.readUIntBE(at, size)
    at += size
    if (type === NUMBER) return n
    if (type === TEXT) return bytes.toString('utf8', at, (at += n))
    if (type === ARRAY) return Array.from({ length: n }, next)
    throw new RangeError('its index has an unknown format')
  }
  return next()
}
