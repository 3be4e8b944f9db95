export interface Listing {
  /** Regular files, ours or not. */
  readonly files: readonly string[]
  /** Symlinks, which may lead to folders. */
  readonly links: readonly string[]
}

/** A place that a site is sent to. Paths are from its root. */
export interface Destination {
  /** Empty if there is none. */
  readManifest(): Promise<string> | string
  writeManifest(text: string): Promise<void> | void
  /** All that it holds, without following links; or else all that lies behind these links. */
  list(links?: readonly string[]): Promise<Listing> | Listing
  /** Also removes the folders that this leaves empty. */
  remove(paths: readonly string[]): Promise<void> | void
  /** Sends those of the files whose bytes differ, each by one rename, and gives their paths. */
  send(paths: readonly string[], isDryRun: boolean): Promise<string[]> | string[]
}

/** Its message is the reason alone. */
export class TransferError extends Error {}
