// Where the file system ignores case, a target that was renamed to another case is still the same file. Removing it
// under its old name would take it from the new one.
import { type Graph, Kind, Status } from '../graph/graph.ts'
import { type Counts, STATE_FOLDER } from '../interface/project.ts'
import { lstatIfPresent } from '../system/files.ts'
import type { Names } from '../system/names.ts'

interface Needs {
  readonly graph: Graph
  readonly names: Names
  readonly counts: Counts
}

interface Index {
  /** It holds until another job starts, so that removing many files makes it once. */
  readonly jobs: number
  readonly spellings: ReadonlyMap<string, readonly string[]>
}

const indexes = new WeakMap<Graph, Index>()
const fold = (name: string): string => name.normalize('NFC').toLowerCase()

function indexOf({ graph, names, counts }: Needs): Index {
  const spellings = new Map<string, string[]>()
  const ignoresCase = lstatIfPresent(names.pathOf(STATE_FOLDER.toUpperCase())) !== undefined
  for (const name of ignoresCase ? graph.targetNames('') : []) {
    spellings.set(fold(name), [...(spellings.get(fold(name)) ?? []), name])
  }
  return { jobs: counts.jobs, spellings }
}

/** Whether the file of this name is also that of another target, which this run has brought up to date. */
export function hasLiveNamesake(run: Needs, name: string): boolean {
  const { graph, counts } = run
  if (indexes.get(graph)?.jobs !== counts.jobs) indexes.set(graph, indexOf(run))
  const spellings = indexes.get(graph)?.spellings.get(fold(name)) ?? []
  return spellings.some((other) => other !== name && graph.find(Kind.File, other)?.status === Status.Fresh)
}
