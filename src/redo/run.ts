import { relative } from 'node:path'
import { Builder } from './builder.ts'
import { Disk } from './disk.ts'
import { BuildError, detailOf, formatProblem } from './errors.ts'
import { Freshness } from './freshness.ts'
import type { Graph, Node } from './graph.ts'
import { Installer } from './install.ts'
import type { Log } from './log.ts'
import { Names } from './names.ts'
import { OpenTables } from './open-tables.ts'
import { Probes } from './probes.ts'
import type { Counts, Project, ProjectFinder } from './project.ts'
import { Rules } from './rules.ts'
import type { Shell } from './shell/shell.ts'
import type { Slots } from './slots.ts'
import { Store } from './state/store.ts'
import type { Terminal } from './terminal.ts'
import { WriteBehind } from './thread/write-behind.ts'
import { Trust } from './trust.ts'

export interface Flags {
  readonly keepGoing: boolean
  readonly shuffle: boolean
  readonly debug: boolean
  /** `sh -x` and `sh -v`. */
  readonly xtrace: boolean
  readonly verbose: boolean
  /** Whether scripts' stderr is captured. */
  readonly log: boolean
}

/** What a job inherits from the command that asked for it. */
export interface Context {
  readonly flags: Flags
  readonly slots: Slots
  readonly env: NodeJS.ProcessEnv
  readonly log: Log
}

/** Saving the state costs about as much as hashing this many bytes again. */
const WORTH_SAVING = 1 << 20

/** One top-level command and all that it starts. */
export class Run {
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
  readonly trust: Trust
  readonly writes = new WriteBehind(this)
  readonly tables = new OpenTables(this)
  readonly freshness = new Freshness(this)
  readonly builder = new Builder(this)
  readonly installer = new Installer(this)
  readonly counts: Counts = { jobs: 0, written: [], removed: [] }
  /** Targets found edited by hand since the last warning. */
  readonly handEdited = new Set<Node>()
  /** Started by the first script. */
  shell: Shell | undefined = undefined
  readonly #reported = new Set<string>()

  constructor(project: Project, finder: ProjectFinder, startFolder: string, terminal: Terminal) {
    this.project = project
    this.finder = finder
    this.startFolder = startFolder
    this.terminal = terminal
    this.store = new Store(project)
    this.graph = this.store.graph
    this.names = new Names(project.base, project.generated)
    this.disk = new Disk(this.names, this.writes)
    this.rules = new Rules(project, this.names)
    this.probes = new Probes(project, this.names)
    this.trust = new Trust(this)
    this.graph.adoptSurvey(this.rules.survey())
  }

  /** A name as the user would type it. */
  display(name: string, from = this.startFolder): string {
    return (from === this.project.base ? name : relative(from, this.names.pathOf(name))) || '.'
  }

  /** Prints why a job failed. Many jobs can trip over one bad line, and it is printed once. */
  report(error: unknown, node: Node, log: Log): void {
    if (!(error instanceof BuildError)) {
      return log.error(`redo: cannot build ${this.display(node.name)}: ${detailOf(error)}`)
    }
    for (const problem of error.problems) {
      if (problem.file === undefined) log.error(problem.message)
      else this.#once(formatProblem({ ...problem, file: this.display(problem.file) }), (line) => log.error(line))
    }
  }

  warnOfHandEdits(log: Log): void {
    for (const { name } of this.handEdited) {
      this.#once(
        `redo: ${this.display(name)} - you modified it, so it is kept; delete it to have it built again`,
        (line) => log.warn(line),
      )
    }
    this.handEdited.clear()
  }

  close(): void {
    this.shell?.close()
    if (this.disk.wasted > WORTH_SAVING) this.graph.changed = true
    this.store.save()
  }

  #once(line: string, print: (line: string) => void): void {
    if (!this.#reported.has(line)) print(line)
    this.#reported.add(line)
  }
}
