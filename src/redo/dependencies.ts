import { type Edge, Kind, type Node } from './graph.ts'
import { ABSENT, type Hash, NEVER, VOLATILE } from './hash.ts'
import { BuildError } from './errors.ts'
import type { Run } from './run.ts'

/** What a running job has declared so far. */
export class Dependencies {
  readonly edges: Edge[] = []
  /** Set by `redo-stamp`. */
  stamp: Hash | undefined = undefined
  isAlways = false
  /** How many of the first edges are the job's own code. */
  codeCount = 1
  readonly #run: Run
  readonly #byNode = new Map<Node, Edge>()

  constructor(run: Run) {
    this.#run = run
  }

  /** Returns whether the edge is new. */
  add(node: Node, hash: Hash, startsGroup: boolean): boolean {
    const seen = hash === VOLATILE ? NEVER : hash
    const known = this.#byNode.get(node)
    if (known) {
      // The job saw two versions, so its result matches neither.
      if (known.seen !== seen) known.seen = NEVER
      return false
    }
    const edge = { node, seen, startsGroup }
    this.#byNode.set(node, edge)
    this.edges.push(edge)
    return true
  }

  addGroup(nodes: readonly Node[], hashes: readonly Hash[]): void {
    let isFirst = true
    for (let i = 0; i < nodes.length; i++) if (this.add(nodes[i], hashes[i], isFirst)) isFirst = false
  }

  /** Asks the question afresh and depends on the answer. */
  probe(kind: Kind, name: string): Hash {
    const node = this.#run.graph.node(kind, name)
    this.add(node, (node.hash = this.#run.probes.ask(node)), false)
    return node.hash
  }

  ifcreate(name: string): void {
    if (this.probe(Kind.Presence, name) !== ABSENT) throw new BuildError({ message: `redo-ifcreate: ${name} already exists; use redo-ifchange for it` })
  }

  always(): void {
    this.isAlways = true
    this.probe(Kind.Always, '')
  }
}
