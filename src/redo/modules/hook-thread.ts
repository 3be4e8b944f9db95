// The hooks, for versions of Node that run them on a thread of their own.
import type { MessagePort } from 'node:worker_threads'
import { type Hooks, hooksFor } from './hooks.ts'

export interface HookData {
  readonly port: MessagePort
  readonly api: string
}

let hooks: Hooks

export function initialize({ port, api }: HookData): void {
  // On this thread, some versions of Node cannot require() an ES module.
  hooks = hooksFor(
    api,
    (edge) => port.postMessage(edge),
    () => import('oxc-transform'),
  )
}

export const resolve: Hooks['resolve'] = (specifier, context, next) => hooks.resolve(specifier, context, next)
export const load: Hooks['load'] = (url, context, next) => hooks.load(url, context, next)
