// A run as its jobs and queries see it. build/run.ts puts one together.
import { Disk } from '../disk/disk.ts'
import { WriteBehind } from '../disk/write-behind.ts'
import { Freshness } from '../freshness/freshness.ts'
import { OpenTables } from '../freshness/open-tables.ts'
import { Probes } from '../freshness/probes.ts'
import { Graph } from '../graph/graph.ts'
import type { Node } from '../graph/node.ts'
import type { Counts, Project, ProjectFinder } from '../interface/project.ts'
import { Log } from '../logs/log.ts'
import { Terminal } from '../logs/terminal.ts'
import { Rules } from '../rules/rules.ts'
import { Store } from '../state/store.ts'
import type { Hash } from '../system/hash.ts'
import { Names } from '../system/names.ts'
import { Installer } from './install.ts'
import type { Request } from './task.ts'

export interface Updater {
  /** Gives a node's hash once it is up to date, or NEVER if it failed. */
  update(node: Node, request: Request): Hash | Promise<Hash>
  updateAll(ids: readonly number[], request: Request): Promise<Hash[]>
}

export interface Engine {
  readonly project: Project
  readonly finder: ProjectFinder
  readonly startFolder: string
  readonly terminal: Terminal
  readonly store: Store
  readonly graph: Graph
  readonly names: Names
  readonly disk: Disk
  readonly rules: Rules
  readonly probes: Probes
  readonly writes: WriteBehind
  readonly tables: OpenTables
  readonly freshness: Freshness
  readonly builder: Updater
  readonly installer: Installer
  readonly counts: Counts
  /** Started by the first script. */
  shell: { close(): void } | undefined
  /** A name as the user would type it. */
  display(name: string, from?: string): string
  /** Prints why a job failed. */
  report(error: unknown, node: Node, log: Log): void
  warnOfHandEdits(log: Log): void
  close(): void
}
