// What a file is, by its first bytes.
import { brandsOf } from './boxes.ts'
import type { Raster } from './raster.ts'

/** `uncleanable` is a picture in any other format that can hold a location. */
export type Kind = Raster | 'svg' | 'mp4' | 'matroska' | 'uncleanable' | 'stand-in'

export const HEAD_BYTES = 4096

/* eslint-disable no-control-regex -- signatures are bytes */
const SIGNATURES: readonly (readonly [RegExp, Kind])[] = [
  [/^\xff\xd8\xff/, 'jpeg'],
  [/^\x89PNG\r\n\x1a\n/, 'png'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  // A text may start with the same letters.
  [/^GIF8[79]a.*\0/s, 'gif'],
  // RAW: Canon (two), Olympus, Panasonic, Fujifilm, Sigma, Minolta and Phase One.
  [
    /^(?:II\*\0.{4}CR\x02|II.{4}HEAPCCDR|IIR[OS]\x08|MMOR\0|IIU\0|FUJIFILMCCD-RAW|FOVb.\0|\0MRM|II\*\0.{4}IIII)/s,
    'uncleanable',
  ],
  // JPEG XL in its container, JPEG 2000, JPEG XR and Photoshop.
  [/^(?:\0\0\0\x0c(?:JXL |jP {2})|II\xbc\x01|8BPS\0)/, 'uncleanable'],
  [/^(?:II[*+]\0|MM\0[*+])/, 'tiff'],
  [/^\0.{3}(?:ftyp|moov|wide|free|skip)|^.{4}mdat.*\0/s, 'mp4'],
  [/^\x1a\x45\xdf\xa3/, 'matroska'],
  // Git LFS, git-annex, git-fat and git-crypt.
  [/^(?:version https?:\/\/\S+\r?\n|[./]*(?:git\/)?annex\/objects\/|#\$# git-fat |\0GITCRYPT\0)/, 'stand-in'],
]
/* eslint-enable no-control-regex */

const isSvg = (head: string): boolean =>
  /^(?:\xef\xbb\xbf)?\s*</.test(head) && /<(?![?!])(?:\w+:)?(\w+)/.exec(head)?.[1] === 'svg'

export function kindOf(bytes: Buffer): Kind | undefined {
  const head = bytes.toString('latin1', 0, HEAD_BYTES)
  if (head.startsWith('ftyp', 4)) {
    const brands = brandsOf(bytes)
    if (brands.some((brand) => /^avi[fs]$/.test(brand))) return 'avif'
    if (brands.some((brand) => /^(?:hei[cxms]|mif1|msf1|crx )$/.test(brand))) return 'uncleanable'
  }
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1] ?? (isSvg(head) ? 'svg' : undefined)
}

/** Such a file is damaged if its bytes are no picture. */
export const isNamedAsImage = (file: string): boolean =>
  /\.(?:p?jpe?g|jpe|jf?if|a?png|webp|avif|gif|tiff?)$/i.test(file)

/** The name settles only what the bytes leave open: some RAW files start as any TIFF, and an SVG as any XML. */
export function kindOfFile(file: string, head: Buffer): Kind | undefined {
  const kind = kindOf(head)
  if (kind === 'tiff' && /\.(?:3fr|arw|dcr|dng|erf|fff|kdc|mef|mos|nef|nrw|pef|sr[2fw])$/i.test(file)) {
    return 'uncleanable'
  }
  return kind ?? (/\.svg$/i.test(file) ? 'svg' : undefined)
}
