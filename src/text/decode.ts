import { isUtf8 } from 'node:buffer'

/** Node 20 decodes Windows-1252 as Latin-1, which lacks these at 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

const fromWindows1252 = (bytes: Buffer): string => bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80])

function fromUtf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1))
  return (isBigEndian ? even.swap16() : even).toString('utf16le')
}

const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/

/** One pasted Windows quote must not garble the UTF-8 around it, so each sequence is judged alone. */
function fromMixed(bytes: Buffer): string {
  const parts = bytes.toString('latin1').split(UTF8_SEQUENCE).map((part) => Buffer.from(part, 'latin1'))
  // In true Windows-1252, such a sequence is a rare accident among many lone bytes.
  const strays = parts.reduce((sum, part, i) => sum + (i % 2 ? 0 : part.filter((byte) => byte > 127).length), 0)
  if (strays > parts.length >> 1) return fromWindows1252(bytes)
  return parts.map((part, i) => (i % 2 ? part.toString() : fromWindows1252(part))).join('')
}

function characters(bytes: Buffer): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return fromUtf16(bytes, false)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return fromUtf16(bytes, true)
  return isUtf8(bytes) ? bytes.toString() : fromMixed(bytes)
}

/** Reads UTF-8, UTF-16 or Windows-1252, and gives text with no byte order mark and `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const text = characters(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).replace(/^\ufeff+/, '')
  return text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text
}

export function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}
