// Stages outnumber sources and outputs together, and their bytes matter only to a job that uses them. So a stage that
// a built-in rule made is not looked at until then, provided that nothing in its folder was removed or replaced since
// the state was saved. If it then proves to be damaged, its rule gives the same bytes again.
import { Graph } from '../graph/graph.ts'
import { Hint, Int, Kind } from '../graph/node.ts'
import type { Project } from '../interface/project.ts'
import { Store } from '../state/store.ts'
import { lstatIfPresent } from '../system/files.ts'
import { folderOf, isBelow, Names } from '../system/names.ts'

enum Mark {
  None,
  Trusted,
  Doubted,
}

interface Needs {
  readonly project: Project
  readonly graph: Graph
  readonly names: Names
  readonly store: Store
}

export class Trust {
  readonly #run: Needs
  readonly #marks: Uint8Array
  readonly #quietFolders = new Map<string, boolean>()

  constructor(run: Needs) {
    this.#run = run
    this.#marks = new Uint8Array(run.graph.storedCount)
  }

  /** Returns whether a file may go unseen. Tables may not, since checking a value reads them. */
  grant(id: number, name: string): boolean {
    const { graph, project } = this.#run
    if (project.stages === undefined || !isBelow(name, project.stages) || !(this.#marks[id] < Mark.Doubted)) {
      return false
    }
    const row = id * Int.Width
    if (graph.ints[row] & Hint.Table || graph.ints[row + Int.EdgeCount] === 0) return false
    const rule = graph.links[graph.ints[row + Int.FirstEdge]] >>> 1
    if ((graph.ints[rule * Int.Width] & 255) !== Kind.Builtin || !this.#isQuiet(folderOf(name))) return false
    this.#marks[id] = Mark.Trusted
    return true
  }

  /** For the rest of the run. Returns whether the file had gone unseen. */
  withdraw(id: number): boolean {
    const wasTrusted = this.#marks[id] === Mark.Trusted
    if (id < this.#marks.length) this.#marks[id] = Mark.Doubted
    return wasTrusted
  }

  #isQuiet(folder: string): boolean {
    let isQuiet = this.#quietFolders.get(folder)
    if (isQuiet === undefined) {
      const { names, store } = this.#run
      const stats = lstatIfPresent(names.pathOf(folder))
      isQuiet = stats?.isDirectory() === true && stats.ctimeMs <= store.savedAt
      this.#quietFolders.set(folder, isQuiet)
    }
    return isQuiet
  }
}
