// V8's bytecode for each compiled file, in the user's cache folder. Node 20 keeps none, and parsing a library would
// take longer than a small rebuild.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { readFile } from './read-file.ts'

declare const __stamp: { build: string }

const { XDG_CACHE_HOME, HOME } = process.env
/** A relative path would put a cache wherever a command is run, and the XDG standard says to ignore it. */
const cacheHome = [XDG_CACHE_HOME, HOME && `${HOME}/.cache`].find((path) => path?.startsWith('/'))
const cacheFolder = cacheHome && `${cacheHome}/redopress/${__stamp.build}-${process.version}-${process.arch}`
const KEEP_MS = 14 * 86_400_000

/** V8 checks only the head of a cache, and crashes on damage further in. So each ends in `uses` and a checksum. */
const SUM_BYTES = 4

export interface Cache {
  readonly data: Buffer
  /** One byte, with a bit for each kind of run whose functions it holds. */
  readonly uses: number
}

const pathOf = (file: string): string => `${cacheFolder}/${file.replaceAll('/', '+')}`

function encode({ data, uses }: Cache): Buffer {
  const bytes = Buffer.concat([data, Buffer.of(uses)], data.length + 1 + SUM_BYTES)
  bytes.writeUInt32LE(crc32(bytes.subarray(0, -SUM_BYTES)), data.length + 1)
  return bytes
}

/** Its data holds until another file is read. */
export function readCache(file: string): Cache | undefined {
  try {
    if (!cacheFolder) return undefined
    const bytes = readFile(pathOf(file))
    const body = bytes.subarray(0, -SUM_BYTES)
    const isSound = body.length > 1 && crc32(body) === bytes.readUInt32LE(body.length)
    return isSound ? { data: body.subarray(0, -1), uses: body[body.length - 1] } : undefined
  } catch {
    return undefined
  }
}

function removeOldCaches(folder: string): void {
  for (const name of readdirSync(folder)) {
    if (Date.now() - statSync(`${folder}/${name}`).mtimeMs > KEEP_MS) {
      rmSync(`${folder}/${name}`, { recursive: true, force: true })
    }
  }
}

export function writeCaches(files: Iterable<string>, cacheOf: (file: string) => Cache): void {
  try {
    if (!cacheFolder) return
    if (mkdirSync(cacheFolder, { recursive: true, mode: 0o700 })) removeOldCaches(`${cacheHome}/redopress`)
    for (const file of files) {
      const scratch = `${pathOf(file)}.${process.pid}`
      try {
        // Making the cache is slow, so first see that it can be kept.
        writeFileSync(scratch, '')
        writeFileSync(scratch, encode(cacheOf(file)))
        renameSync(scratch, pathOf(file))
      } finally {
        rmSync(scratch, { force: true })
      }
    }
  } catch {
    // A home that cannot be written only makes starting slower.
  }
}
