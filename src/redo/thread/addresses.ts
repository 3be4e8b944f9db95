// A function cannot be sent to another thread, so that imports its module and finds it by name.
import type { Address } from './messages.ts'

export interface Known extends Address {
  /** For a user's module: the files that it is made of so far. */
  filesOf?(path: string): string[]
}

const addresses = new WeakMap<object, Known>()

/** Lets `job.compute` take the functions that a module exports. */
export function noteExports<T extends object>(module: string, exports: T, filesOf?: Known['filesOf']): T {
  for (const [name, value] of Object.entries(exports)) {
    if (typeof value === 'function') addresses.set(value as object, { module, name, filesOf })
  }
  return exports
}

export const addressOf = (work: object): Known | undefined => addresses.get(work)
