/** Flags of V8. `undo` must restore their defaults, under which compiled files are cached. */
export interface Flags {
  readonly set: string
  readonly undo: string
}

/** What the launcher knows of the installed program. */
export interface Installation {
  /** The folder of the compiled code. */
  readonly folder: string
  /** The same folder, by the path from which its dependencies are found. The two differ under Yarn's Plug'n'Play. */
  readonly importsFrom: string
  readonly version: string
  /** Differs whenever the compiled code does. */
  readonly build: string
  /** Runs a compiled file afresh, and gives its exports. */
  instantiate(file: string): unknown
  /** Replaces the flags of V8 that were set before. */
  setFlags(flags: Flags | undefined): void
  /** For short runs, of kinds 0 to 6. The first of each kind adds the functions that it called to the compile cache. */
  noteKindOfRun(kind: number): void
  /** Node's own `import()`, which code compiled from a cache cannot call itself. */
  importModule(url: string): Promise<unknown>
}

// packaging/launcher.ts passes this to every compiled file, beside `require`.
declare const __installation: Installation

export const installation: Installation = __installation
