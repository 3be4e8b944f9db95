// Loads the compiled files. Node 20 has no compile cache, so this keeps one in the user's cache
// folder: parsing a library would otherwise take longer than a small rebuild.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { Script } from 'node:vm'
import type { Installation } from '../redo/installation.ts'

declare const __stamp: { version: string; build: string }

const cacheHome = process.env.XDG_CACHE_HOME || (process.env.HOME && `${process.env.HOME}/.cache`)
const cacheFolder = cacheHome && `${cacheHome}/redopress/${__stamp.build}-${process.version}-${process.arch}`
const MAIN = 'main.cjs'
const KEEP_MS = 14 * 86_400_000

const scripts = new Map<string, Script>()
const uncached = new Map<string, Script>()
const loaded = new Map<string, unknown>()

let ownFlags: [flags: string, undo: string] | undefined

function setFlags(flags: string, undo: string): void {
  ownFlags = [flags, undo]
  process.getBuiltinModule('node:v8').setFlagsFromString(flags)
}

/** V8 refuses a cache that was made under other flags. */
function underDefaultFlags<T>(action: () => T): T {
  if (!ownFlags) return action()
  process.getBuiltinModule('node:v8').setFlagsFromString(ownFlags[1])
  try {
    return action()
  } finally {
    setFlags(...ownFlags)
  }
}

const cachePathOf = (file: string): string => `${cacheFolder}/${file.replaceAll('/', '+')}`

function readCache(file: string): Buffer | undefined {
  try {
    return cacheFolder ? readFileSync(cachePathOf(file)) : undefined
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
    // Another thread cannot know which flags are set.
    if (!cacheFolder || !process.getBuiltinModule('node:worker_threads').isMainThread) return
    if (mkdirSync(cacheFolder, { recursive: true, mode: 0o700 })) removeOldCaches(`${cacheHome}/redopress`)
    // The first use of a library is also the first use of some of our own functions.
    for (const [file, script] of uncached.set(MAIN, scripts.get(MAIN) as Script)) {
      const scratch = `${cachePathOf(file)}.${process.pid}`
      writeFileSync(
        scratch,
        underDefaultFlags(() => script.createCachedData()),
      )
      renameSync(scratch, cachePathOf(file))
    }
  } catch {
    // A home that cannot be written only makes starting slower.
  }
}

function compile(file: string): Script {
  const filename = `${__dirname}/${file}`
  const cachedData = readCache(file)
  const source = `(function (module, exports, require, __installation) {${readFileSync(filename, 'latin1')}\n})`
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

const requireFromCompiled = Object.assign(
  (id: string): unknown => (id.startsWith('./lib/') ? load(id.slice(2)) : module.require(id)),
  { resolve: require.resolve },
)

const installation: Installation = {
  ...__stamp,
  folder: __dirname,
  instantiate,
  setFlags,
  importModule: (url) => import(url),
}
