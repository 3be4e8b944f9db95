// Loads the compiled files. Node 20 has no compile cache, so this keeps one in the user's cache
// folder: parsing a library would otherwise take longer than a small rebuild.
import {
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { Script } from 'node:vm'
import { crc32 } from 'node:zlib'
import type { Flags, Installation } from '../src/redo/system/installation.ts'

declare const __stamp: { version: string; build: string }

const { XDG_CACHE_HOME, HOME } = process.env
/** A relative path would put a cache wherever a command is run, and the XDG standard says to ignore it. */
const cacheHome = [XDG_CACHE_HOME, HOME && `${HOME}/.cache`].find((path) => path?.startsWith('/'))
const cacheFolder = cacheHome && `${cacheHome}/redopress/${__stamp.build}-${process.version}-${process.arch}`
const MAIN = 'main.cjs'
const KEEP_MS = 14 * 86_400_000
/** In a longer run V8 drops the code that only starting needs, and a cache without it costs every later run 45 ms. */
const MAX_SECONDS_TO_CACHE = 5

const scripts = new Map<string, Script>()
const uncached = new Map<string, Script>()
const loaded = new Map<string, unknown>()

let ownFlags: Flags | undefined

function setFlags(flags: Flags | undefined): void {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  if (ownFlags) setFlagsFromString(ownFlags.undo)
  if (flags) setFlagsFromString(flags.set)
  ownFlags = flags
}

/** V8 refuses a cache that was made under other flags. */
function underDefaultFlags<T>(action: () => T): T {
  const flags = ownFlags
  if (!flags) return action()
  setFlags(undefined)
  try {
    return action()
  } finally {
    setFlags(flags)
  }
}

/** Each file is read into the same memory, since fresh memory costs more than the reading. */
let memory = Buffer.allocUnsafeSlow(1 << 21)

function read(path: string, before = '', after = ''): Buffer {
  // A pipe in a file's place must not block.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  try {
    const end = before.length + fstatSync(fd).size
    if (end + after.length > memory.length) memory = Buffer.allocUnsafeSlow(end + after.length)
    let at = memory.write(before)
    for (let count; at < end && (count = readSync(fd, memory, at, end - at, null)) > 0;) at += count
    return memory.subarray(0, at + memory.write(after, at))
  } finally {
    closeSync(fd)
  }
}

const cachePathOf = (file: string): string => `${cacheFolder}/${file.replaceAll('/', '+')}`

/** V8 checks only the head of a cache, and crashes on damage further in. So each ends in its checksum. */
const SUM_BYTES = 4

function withSum(data: Buffer): Buffer {
  const summed = Buffer.concat([data], data.length + SUM_BYTES)
  summed.writeUInt32LE(crc32(data), data.length)
  return summed
}

function readCache(file: string): Buffer | undefined {
  try {
    if (!cacheFolder) return undefined
    const summed = read(cachePathOf(file))
    const data = summed.subarray(0, -SUM_BYTES)
    return data.length > 0 && crc32(data) === summed.readUInt32LE(data.length) ? data : undefined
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

/** Runs at exit, when the cache also holds the functions that were compiled on first call. */
function writeCaches(): void {
  try {
    if (process.uptime() > MAX_SECONDS_TO_CACHE) return
    // Another thread cannot know which flags are set.
    if (!cacheFolder || !process.getBuiltinModule('node:worker_threads').isMainThread) return
    if (mkdirSync(cacheFolder, { recursive: true, mode: 0o700 })) removeOldCaches(`${cacheHome}/redopress`)
    // The first use of a library is also the first use of some of our own functions.
    for (const [file, script] of uncached.set(MAIN, scripts.get(MAIN) as Script)) {
      const scratch = `${cachePathOf(file)}.${process.pid}`
      try {
        writeFileSync(scratch, withSum(underDefaultFlags(() => script.createCachedData())))
        renameSync(scratch, cachePathOf(file))
      } finally {
        rmSync(scratch, { force: true })
      }
    }
  } catch {
    // A home that cannot be written only makes starting slower.
  }
}

function compile(file: string): Script {
  const filename = `${__dirname}/${file}`
  const source = read(filename, '(function (module, exports, require, __installation) {', '\n})').toString('latin1')
  const cachedData = readCache(file)
  const script = underDefaultFlags(() => new Script(source, { filename, cachedData }))
  if (!cachedData || script.cachedDataRejected) {
    if (uncached.size === 0) process.on('exit', writeCaches)
    uncached.set(file, script)
  }
  scripts.set(file, script)
  return script
}

function instantiate(file: string): unknown {
  const instance = { exports: {} }
  const wrapper = (scripts.get(file) ?? compile(file)).runInThisContext() as (...args: unknown[]) => void
  wrapper(instance, instance.exports, requireFromCompiled, installation)
  return instance.exports
}

export function load(file: string): unknown {
  if (!loaded.has(file)) loaded.set(file, instantiate(file))
  return loaded.get(file)
}

const required = new Map<string, unknown>()

/** Node's own modules have a cache too. */
function requireOnce(id: string): unknown {
  if (!required.has(id)) {
    required.set(id, id.startsWith('./lib/') ? load(id.slice(2)) : underDefaultFlags(() => module.require(id)))
  }
  return required.get(id)
}

const requireFromCompiled = Object.assign(requireOnce, { resolve: require.resolve })

/** Yarn's Plug'n'Play runs us from a path that the system does not know. */
function realFolder(): string {
  if (!process.versions.pnp) return __dirname
  return (
    (module.require('pnpapi') as { resolveVirtual(path: string): string | null }).resolveVirtual(__dirname) ?? __dirname
  )
}

const installation: Installation = {
  ...__stamp,
  folder: realFolder(),
  importsFrom: __dirname,
  instantiate,
  setFlags,
  importModule: (url) => import(url),
}
