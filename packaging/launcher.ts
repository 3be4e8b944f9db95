// Loads the compiled files, through a compile cache.
import { Script } from 'node:vm'
import type { Flags, Installation } from '../src/redo/system/installation.ts'
import { readCache, writeCaches } from './compile-cache.ts'
import { readFile } from './read-file.ts'

declare const __stamp: { version: string; build: string }

const MAIN = 'main.cjs'
/** In a longer run V8 drops the code that only starting needs, and a cache without it costs every later run 45 ms. */
const MAX_SECONDS_TO_CACHE = 5
const ANY_RUN = 1

interface Compiled {
  readonly script: Script
  /** The kinds of run that its cache has seen. */
  readonly uses: number
}

const compiled = new Map<string, Compiled>()
const loaded = new Map<string, unknown>()
/** The kinds that this run is of. */
let uses = ANY_RUN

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

/** Runs at exit, when a script's cache also holds the functions that were compiled on first call. */
function updateCaches(): void {
  const behind = [...compiled].flatMap(([file, each]) => (uses & ~each.uses ? [file] : []))
  if (behind.length === 0 || process.uptime() > MAX_SECONDS_TO_CACHE) return
  // Another thread cannot know which flags are set.
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) return
  // The first use of a library is also the first use of some of our own functions.
  writeCaches(new Set([...behind, MAIN]), (file) => {
    const { script, uses: before } = compiled.get(file) as Compiled
    // Only a short run is sure to have kept what earlier ones added.
    return { data: underDefaultFlags(() => script.createCachedData()), uses: uses === ANY_RUN ? uses : before | uses }
  })
}

function compile(file: string): Script {
  const filename = `${__dirname}/${file}`
  const source = readFile(filename, '(function (module, exports, require, __installation) {', '\n})').toString('latin1')
  const cache = readCache(file)
  const script = underDefaultFlags(() => new Script(source, { filename, cachedData: cache?.data }))
  if (compiled.size === 0) process.on('exit', updateCaches)
  compiled.set(file, { script, uses: cache && !script.cachedDataRejected ? cache.uses : 0 })
  return script
}

function instantiate(file: string): unknown {
  const instance = { exports: {} }
  const wrapper = (compiled.get(file)?.script ?? compile(file)).runInThisContext() as (...args: unknown[]) => void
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
  noteKindOfRun: (kind) => void (uses |= ANY_RUN << (kind + 1)),
  importModule: (url) => import(url),
}
