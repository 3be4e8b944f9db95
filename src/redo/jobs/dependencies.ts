import { type EdgeList, Kind, linkTo, type Node, Status } from '../graph/graph.ts'
import { BuildError } from '../system/errors.ts'
import { ABSENT, type Hash, NEVER, VOLATILE } from '../system/hash.ts'
import type { Engine } from './engine.ts'

/** How far back a repeated edge is looked for. One that is missed only takes up room. */
const LATELY = 64

/** What a running job has declared so far. */
export class Dependencies implements EdgeList {
  readonly links: number[] = []
  readonly seen: Hash[] = []
  /** Set by `redo-stamp`. */
  stamp: Hash | undefined = undefined
  isAlways = false
  /** How many of the first edges are the job's own code. */
  codeCount = 1
  readonly #run: Engine
  readonly #job: number

  constructor(run: Engine) {
    this.#run = run
    this.#job = run.counts.jobs
  }

  /**
   * Returns whether the edge is new. A job that saw two versions of a node gets an edge for each, and so is out of
   * date.
   */
  add(node: Node, hash: Hash, startsGroup: boolean): boolean {
    const seen = hash === VOLATILE ? NEVER : hash
    if (node.markedBy === this.#job && node.markedSeen === seen) return false
    const isRepeat = node.markedBy !== 0 && this.#hasLately(node.id, seen)
    node.markedBy = this.#job
    node.markedSeen = seen
    if (isRepeat) return false
    this.links.push(linkTo(node.id, startsGroup))
    this.seen.push(seen)
    return true
  }

  /** Jobs take turns, and each turn of another may wipe this job's mark from a node that both use. */
  #hasLately(id: number, hash: Hash): boolean {
    const { links, seen } = this
    for (let i = links.length - 1, end = Math.max(i - LATELY, 0); i >= end; i--) {
      if (links[i] >>> 1 === id) return seen[i] === hash
    }
    return false
  }

  /** A node that has no handle is added without a look for repeats, which do no harm. */
  addGroup(ids: readonly number[], hashes: readonly Hash[]): void {
    const { graph } = this.#run
    const start = this.links.length
    for (let i = 0; i < ids.length; i++) {
      const node = graph.handleOf(ids[i])
      if (node) this.add(node, hashes[i], this.links.length === start)
      else {
        this.links.push(linkTo(ids[i], this.links.length === start))
        this.seen.push(hashes[i] === VOLATILE ? NEVER : hashes[i])
      }
    }
  }

  /** Depends on the answer to a question. Once scripts run, it is asked afresh each time. */
  probe(kind: Kind, name: string): Hash {
    const { graph, probes, names, shell } = this.#run
    const node = graph.node(kind, name)
    if (node.status !== Status.Fresh || shell || names.isGenerated(name)) node.hash = probes.ask(node)
    node.status = Status.Fresh
    this.add(node, node.hash, false)
    return node.hash
  }

  ifcreate(name: string): void {
    if (this.probe(Kind.Presence, name) !== ABSENT) {
      throw new BuildError({ message: `redo-ifcreate: ${name} already exists; use redo-ifchange for it` })
    }
  }

  always(): void {
    this.isAlways = true
    this.probe(Kind.Always, '')
  }
}
