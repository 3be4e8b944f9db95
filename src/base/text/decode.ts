import { isUtf8 } from 'node:buffer'

/** Node 20 decodes Windows-1252 as Latin-1, which lacks these at 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

const fromWindows1252 = (latin1: string): string =>
  latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80])

function fromUtf16(bytes: Buffer, isBigEndian: boolean): string {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1))
  return (isBigEndian ? even.swap16() : even).toString('utf16le')
}

const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,999}/g

/** One pasted Windows quote must not garble the UTF-8 around it, so each sequence is judged alone. */
function fromMixed(bytes: Buffer): string {
  const text = bytes.toString('latin1')
  const highBytes = (part: string): number => part.length - part.replace(/[\x80-\xff]+/g, '').length
  const strays = highBytes(text.replace(UTF8_SEQUENCES, ''))
  // In true Windows-1252, such a sequence is a rare accident among many lone bytes.
  const isMostlyUtf8 = 2 * strays <= highBytes(text) - strays
  return fromWindows1252(
    isMostlyUtf8 ? text.replace(UTF8_SEQUENCES, (run) => Buffer.from(run, 'latin1').toString()) : text,
  )
}

function fromUtf32(bytes: Buffer, isBigEndian: boolean): string {
  const pointAt = (i: number): number => (isBigEndian ? bytes.readUInt32BE(4 * i) : bytes.readUInt32LE(4 * i))
  return Array.from({ length: bytes.length >> 2 }, (_, i) =>
    String.fromCodePoint(pointAt(i) > 0x10ffff ? 0xfffd : pointAt(i)),
  ).join('')
}

/** As a `Content-Type`, a `<meta>`, an XML declaration or an Emacs mode line names it. */
const DECLARATION =
  /(?:\bcharset=|<\?xml[^<>]{0,99}encoding=|-\*-.{0,99}\bcoding: ?)["']?([\w-]+?)(?:-(?:dos|unix|mac))?(?![\w-])/i

function declaredDecoder(bytes: Buffer): InstanceType<typeof TextDecoder> | undefined {
  try {
    const decoder = new TextDecoder(DECLARATION.exec(bytes.toString('latin1', 0, 2048))?.[1])
    return /^(?:utf-|windows-1252)/.test(decoder.encoding) ? undefined : decoder
  } catch {
    return undefined
  }
}

const isWide = ({ 0: first, 1: second }: Uint8Array): boolean =>
  first === 0 || second === 0 || (first >= 0xfe && first + second === 0xfe + 0xff)

/** The first line that makes no sense as Windows-1252, in a file that is read so for want of a declared encoding. */
export function garbledLineOf(data: Uint8Array): number | undefined {
  if (isUtf8(data) || isWide(data)) return undefined
  const bytes = Buffer.from(data)
  // Western words have at most three such letters in a row. Other scripts have little else.
  const at = declaredDecoder(bytes)
    ? -1
    : decodeText(bytes).search(/[À-ÿ]{4}|[¡-ª¬-¯±-º¼-¾]{2}|(?:[¡-¿ƒ‚ˆ‰Š‹ŒŽ\x81-\x9d][^\s.,]){3}|[a-z][¹³¿¶±][a-z]/)
  return at < 0 ? undefined : lineAt(decodeText(bytes), at)
}

function characters(bytes: Buffer): string {
  const { 0: first, 1: second } = bytes
  const mark = isWide(bytes) && bytes.toString('hex', 0, 4)
  if (mark === 'fffe0000' || mark === '0000feff') return fromUtf32(bytes, first === 0)
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return fromUtf16(bytes, false)
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return fromUtf16(bytes, true)
  return isUtf8(bytes) ? bytes.toString() : (declaredDecoder(bytes)?.decode(bytes) ?? fromMixed(bytes))
}

/**
 * Reads Unicode, a declared encoding or else Windows-1252, and gives text with no byte order mark and `\n` line ends.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = characters(
    bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
  ).replace(/^\ufeff+/, '')
  return text.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : text
}

export function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}

export const GARBLED = 'it is not UTF-8, and this line looks garbled when read as Windows-1252; save the file as UTF-8'
