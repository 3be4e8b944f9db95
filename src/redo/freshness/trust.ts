// Stages outnumber sources and outputs together, and their bytes matter only to a job that uses them. So a stage that
// a built-in rule made is not looked at until then, provided that nothing in its folder was removed or replaced since
// the state was saved. If it then proves to be damaged, its rule gives the same bytes again.
import { Graph } from '../graph/graph.ts'
import { Hint, Int } from '../graph/node.ts'
import { Store } from '../state/store.ts'
import { lstatIfPresent } from '../system/files.ts'
import { folderOf, Names } from '../system/names.ts'

enum Mark {
  None,
  Trusted,
  Doubted,
}

interface Needs {
  readonly graph: Graph
  readonly names: Names
  readonly store: Store
}

export class Trust {
  readonly #run: Needs
  readonly #marks: Uint8Array
  /** By the hash of the name. Two that share one only put off a look. */
  readonly #quietFolders = new Map<number, boolean>()

  constructor(run: Needs) {
    this.#run = run
    this.#marks = new Uint8Array(run.graph.storedCount)
  }

  /** Returns whether a file may go unseen. Tables may not, since checking a value reads them. */
  grant(id: number): boolean {
    const { ints } = this.#run.graph
    if ((ints[id * Int.Width] & (Hint.Stage | Hint.Table)) !== Hint.Stage || !(this.#marks[id] < Mark.Doubted)) {
      return false
    }
    if (!(this.#quietFolders.get(ints[id * Int.Width + Int.FolderHash]) ?? this.#lookAtFolderOf(id))) return false
    this.#marks[id] = Mark.Trusted
    return true
  }

  /** For the rest of the run. Returns whether the file had gone unseen. */
  withdraw(id: number): boolean {
    const wasTrusted = this.#marks[id] === Mark.Trusted
    if (id < this.#marks.length) this.#marks[id] = Mark.Doubted
    return wasTrusted
  }

  #lookAtFolderOf(id: number): boolean {
    const { graph, names, store } = this.#run
    const stats = lstatIfPresent(names.pathOf(folderOf(graph.nameOf(id))))
    const isQuiet = stats?.isDirectory() === true && stats.ctimeMs <= store.savedAt
    this.#quietFolders.set(graph.ints[id * Int.Width + Int.FolderHash], isQuiet)
    return isQuiet
  }
}
