/** One item of a folder. */
export interface Entry {
  readonly name: string
  readonly type: 'file' | 'folder' | 'link' | 'other'
}

declare const valueType: unique symbol

/** A key of a table. Any string is one, and one that is declared as `Key<T>` also gives the type of its value. */
export type Key<T> = string & { readonly [valueType]?: T }

/** A table that is up to date. The job depends on the keys that it gets, and on no others. */
export interface Values {
  /** The result is shared with other jobs: do not change it. */
  get<T = unknown>(key: Key<T>): T | undefined
}

export interface RunOptions {
  /** The program's stdin. Without it, stdin is empty. */
  readonly input?: string | Uint8Array
  /** Where it runs, if not in the job's folder. */
  readonly folder?: string
}

/** One run of a `.do.ts` file. Paths are relative to `folder`. */
export interface Job {
  /** `$1`: the target. */
  readonly target: string
  /** `$2`: the target, less the suffix that a `default.SUFFIX.do.ts` matched. */
  readonly base: string
  /** `$3`, as an absolute path. Write the target here, or return it. */
  readonly temp: string
  /** The absolute folder in which a shell rule would run. */
  readonly folder: string

  /** Brings files up to date and depends on them. Rejects if one fails. */
  ifchange(...paths: (string | readonly string[])[]): Promise<void>
  /** Like `ifchange`, but gives for each file a number that changes when it does, or nothing if it failed. */
  fingerprints(paths: readonly string[]): Promise<(number | undefined)[]>
  /** Depends on files staying absent. */
  ifcreate(...paths: (string | readonly string[])[]): void
  /** Reruns this job in every run that needs its target. */
  always(): void

  /** Builds a file, depends on it, and reads it as UTF-8. */
  read(path: string): Promise<string>
  readBytes(path: string): Promise<Uint8Array>
  /** Builds a table of `key: <JSON>` lines, and depends on that one value of it. */
  value<T = unknown>(path: string, key: Key<T>): Promise<T | undefined>
  values(path: string): Promise<Values>
  /**
   * Lists a folder in name order, and depends on the list. A missing folder is empty, and a file that has a do file of
   * its own name is left out.
   */
  list(folder: string): Entry[]
  /** Depends on the answer, not on the file's bytes. */
  exists(path: string): boolean
  /** Reads an environment variable, and depends on it. */
  env(name: string): string | undefined
  /** Whether a time, in milliseconds since 1970, has come. The job reruns when the answer changes. */
  reached(time: number): boolean
  /**
   * Runs a program, with no shell, and gives its stdout as UTF-8. It may call `redo-ifchange`, as a script does. A name
   * with a `/` is a path, and if that is in the project, the job depends on it. A failure rejects with the program's
   * stderr, which is otherwise printed.
   */
  run(program: string, args?: readonly string[], options?: RunOptions): Promise<string>
  /**
   * Calls a function that the do file exports, on another thread if that is quicker. Its arguments and its result are
   * copied, as by `structuredClone`. It must work from its arguments alone, and may be called twice.
   */
  compute<Args extends unknown[], Result>(work: (...args: Args) => Result, ...args: Args): Promise<Awaited<Result>>

  /** The target as this same rule last wrote it, for a job that can save work by updating it. */
  previous(): string | undefined
  /** Depends on a file and makes the target a copy of it. Return nothing afterwards. */
  copy(path: string): Promise<void>
  /** The targets that redo has made below a folder. */
  targets(folder: string): string[]
  /** Deletes and forgets a target or a file in a generated folder, with the folders that this leaves empty. */
  remove(path: string): void
  /** Prints a line. */
  warn(message: string): void
}

/** The default export of a `.do.ts` file. What it returns is the target. */
export type DoFunction = (job: Job) => Promise<string | Uint8Array | void> | string | Uint8Array | void
