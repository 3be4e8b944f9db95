// Imports users' modules, TypeScript or not, and knows which files each one is made of.
import Module, { createRequire } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import type { Job } from '../interface/job.ts'
import { installation } from '../system/installation.ts'
import { expectLongRun } from '../system/tuning.ts'
import type { HookData } from './hook-thread.ts'
import { type Compiler, type Hooks, hooksFor, type Import } from './hooks.ts'
import { dependOnPackage, importedFiles, type Lookup, lookupsBehind, noteEntry, noteImport } from './imports.ts'
import { filesOnDisk } from './plug-and-play.ts'

/** From this version, Node warns of hooks that run on a thread. */
const IN_THREAD_HOOKS_FROM = 26

const REQUEST = 'redopress:from?'

/** The file that each request of `importFrom` led to. */
const answers = new Map<string, string>()
let hasHooks = false
let reports: MessagePort | undefined

function hear([parentUrl, childUrl, specifier]: Import): void {
  const [parent, child] = [parentUrl, childUrl].map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
  if (!specifier.startsWith(REQUEST)) return noteImport(parent, child, specifier)
  answers.set(specifier, child)
  noteEntry(parent, child, new URL(specifier).searchParams.get('specifier') ?? '')
}

function startHooks(): void {
  if (hasHooks) return
  hasHooks = true
  expectLongRun()
  process.setSourceMapsEnabled(true)
  const api = pathToFileURL(`${installation.importsFrom}/index.js`).href
  if (parseInt(process.versions.node) >= IN_THREAD_HOOKS_FROM) {
    const hooks = hooksFor(api, hear, () => createRequire(api)('oxc-transform') as Compiler)
    return (Module as unknown as { registerHooks(hooks: Hooks): void }).registerHooks(hooks)
  }
  const { port1, port2 } = new MessageChannel()
  const data: HookData = { port: port2, api }
  Module.register(pathToFileURL(`${installation.importsFrom}/hooks.js`), { data, transferList: [port2] })
  port1.unref()
  reports = port1
}

export function importFile(path: string): Promise<unknown> {
  startHooks()
  return installation.importModule(pathToFileURL(path).href)
}

/** Imports a package or an absolute path as if the file `parent` had asked for it. */
export async function importFrom(specifier: string, parent: string): Promise<{ path: string; module: unknown }> {
  startHooks()
  const query = new URLSearchParams({
    specifier: specifier.startsWith('/') ? pathToFileURL(specifier).href : specifier,
    parent: pathToFileURL(parent).href,
  })
  const request = REQUEST + query.toString()
  const module = await installation.importModule(request)
  collectReports()
  return { path: answers.get(request) ?? parent, module }
}

function collectReports(): void {
  for (let received; reports && (received = receiveMessageOnPort(reports));) hear(received.message as Import)
}

/** The files to depend on for a module. Call `dependOnPackages` with them too. */
export function filesOf(path: string): string[] {
  collectReports()
  return filesOnDisk(importedFiles(path))
}

const lookups = new WeakMap<readonly string[], Lookup[]>()

/** Depends on the packages that these files came from or import, however they are installed. */
export function dependOnPackages(job: Job, files: readonly string[]): void {
  if (process.versions.pnp) return
  if (!lookups.has(files)) lookups.set(files, lookupsBehind(files))
  for (const lookup of lookups.get(files) ?? []) dependOnPackage(job, lookup)
}
