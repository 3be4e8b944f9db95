// Imports users' modules, TypeScript or not, and knows which files each one is made of.
import Module, { createRequire } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads'
import { installation } from '../system/installation.ts'
import { expectLongRun } from '../system/tuning.ts'
import type { HookData } from './hook-thread.ts'
import { type Compiler, type Hooks, hooksFor, type Import } from './hooks.ts'

/** From this version, Node warns of hooks that run on a thread. */
const IN_THREAD_HOOKS_FROM = 26

const imports = new Map<string, Set<string>>()
let hasHooks = false
let reports: MessagePort | undefined

function noteImport(edge: Import): void {
  const [parent, child] = edge.map((url) => (url.startsWith('file:') ? fileURLToPath(url) : url))
  imports.set(parent, (imports.get(parent) ?? new Set<string>()).add(child))
}

function startHooks(): void {
  if (hasHooks) return
  hasHooks = true
  expectLongRun()
  process.setSourceMapsEnabled(true)
  const api = pathToFileURL(`${installation.folder}/index.js`).href
  if (parseInt(process.versions.node) >= IN_THREAD_HOOKS_FROM) {
    const hooks = hooksFor(api, noteImport, () => createRequire(api)('oxc-transform') as Compiler)
    return (Module as unknown as { registerHooks(hooks: Hooks): void }).registerHooks(hooks)
  }
  const { port1, port2 } = new MessageChannel()
  const data: HookData = { port: port2, api }
  Module.register(pathToFileURL(`${installation.folder}/hooks.js`), { data, transferList: [port2] })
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
  const request = `redopress:from?${query.toString()}`
  const module = await installation.importModule(request)
  collectReports()
  return { path: [...(imports.get(request) ?? [parent])][0], module }
}

function collectReports(): void {
  for (let received; reports && (received = receiveMessageOnPort(reports));) noteImport(received.message as Import)
}

const PACKAGE = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/

/**
 * A module's file and all that it has imported so far. An installed package counts as its entry
 * and its package.json: its hundreds of files change only with its version.
 */
export function filesOf(path: string): string[] {
  collectReports()
  const { cache } = createRequire(path)
  const files = new Set([path])
  for (const file of files) {
    const packageFolder = PACKAGE.exec(file)?.[0]
    if (packageFolder && packageFolder !== PACKAGE.exec(path)?.[0]) files.add(`${packageFolder}/package.json`)
    else {
      for (const child of [
        ...(imports.get(file) ?? []),
        ...(cache[file]?.children.map((module) => module.filename) ?? []),
      ]) {
        files.add(child)
      }
    }
  }
  return [...files]
}
