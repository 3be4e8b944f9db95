import { relative } from 'node:path'
import { Disk } from '../disk/disk.ts'
import { WriteBehind } from '../disk/write-behind.ts'
import { Freshness } from '../freshness/freshness.ts'
import { OpenTables } from '../freshness/open-tables.ts'
import { Probes } from '../freshness/probes.ts'
import { Trust } from '../freshness/trust.ts'
import type { Graph, Node } from '../graph/graph.ts'
import type { Counts, Project, ProjectFinder } from '../interface/project.ts'
import type { Engine } from '../jobs/engine.ts'
import { Installer } from '../jobs/install.ts'
import type { Log } from '../logs/log.ts'
import type { Terminal } from '../logs/terminal.ts'
import { Rules } from '../rules/rules.ts'
import { Store } from '../state/store.ts'
import { BuildError, detailOf, formatProblem } from '../system/errors.ts'
import { Names } from '../system/names.ts'
import { noteRebuild } from '../system/tuning.ts'
import { Builder } from './builder.ts'

/** Saving the state costs about as much as hashing this many bytes again. */
const WORTH_SAVING = 1 << 20

/** One top-level command and all that it starts. */
export class Run implements Engine {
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
  readonly writes: WriteBehind = new WriteBehind(this)
  readonly tables = new OpenTables(this)
  readonly freshness = new Freshness(this)
  readonly builder: Builder = new Builder(this)
  readonly installer = new Installer(this)
  readonly counts: Counts = { jobs: 0, written: [], removed: [] }
  /** Targets found edited by hand since the last warning. */
  readonly handEdited = new Set<Node>()
  shell: Engine['shell'] = undefined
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

  display(name: string, from = this.startFolder): string {
    return (from === this.project.base ? name : relative(from, this.names.pathOf(name))) || '.'
  }

  /** Many jobs can trip over one bad line, and it is printed once. */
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
    for (const { name, isTarget } of this.handEdited) {
      const why = isTarget
        ? 'you modified it'
        : 'it has a do file, but you modified it or it was copied without .redopress/'
      this.#once(`redo: ${this.display(name)} - ${why}, so it is kept; delete it to have it built again`, (line) =>
        log.warn(line),
      )
    }
    this.handEdited.clear()
  }

  close(): void {
    this.shell?.close()
    if (this.disk.wasted > WORTH_SAVING) this.graph.changed = true
    this.store.save()
    if (this.graph.storedCount > 0) noteRebuild(this.counts.jobs)
  }

  #once(line: string, print: (line: string) => void): void {
    if (!this.#reported.has(line)) print(line)
    this.#reported.add(line)
  }
}
