import type { Stored } from '../graph/rows.ts'

/** What is known of a stored file, one byte per node in memory that both threads share. */
export enum Look {
  Pending,
  /** The main thread has dealt with it, or must look for itself. */
  Taken,
  Untouched,
}

export interface LookAhead extends Pick<Stored, 'ints' | 'floats' | 'nameBytes'> {
  /** Makes a name a path. */
  readonly prefix: string
  readonly looks: Uint8Array
}

export enum Action {
  /** The path must be free. */
  Create,
  Replace,
  Link,
}

/** `what` is the data, or for a link the path to link to. */
export type Write = readonly [action: Action, path: string, what: string | Uint8Array]

export interface Batch {
  readonly scratch: string
  readonly writes: readonly Write[]
}

/**
 * The answer to a batch: for each write the file's signature, or 0 if it was left to the main thread. A link has that of
 * the file that it links to, and so only gets `LINKED`.
 */
export type Signatures = number[]
export const LINKED = -1

/** Where another thread finds a function. */
export interface Address {
  /** An absolute path, or the name of one of the program's own modules. */
  readonly module: string
  readonly name: string
}

export interface Call extends Address {
  readonly args: readonly unknown[]
  /** The files that the job depends on for a user's module. A result that any other had a part in is of no use. */
  readonly files?: readonly string[]
}

/** Calls go in lists, since a message costs as much as a short one. Each gets this, or nothing if it is left to the main thread. */
export interface Outcome {
  readonly value: unknown
  readonly milliseconds: number
}

export type Role = 'disk' | 'computing'

export type Request = LookAhead | Batch | Call[]
