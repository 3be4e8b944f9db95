import type { Node } from '../graph/node.ts'
import { Log } from '../logs/log.ts'
import type { Hash } from '../system/hash.ts'
import { Slots } from './slots.ts'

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

/** One request for some targets. */
export interface Batch {
  /** None at the top level. */
  readonly waiter?: Task
  hasFailed?: boolean
}

/** A target that is being checked or built. */
export class Task {
  readonly node: Node
  readonly context: Context
  /** The target that asked for it first. */
  readonly asker: Node | undefined
  /** With repeats: a job may ask for one target twice at once. */
  readonly waitingOn: Task[] = []
  /** The requests that wait for it, if a failure may stop it. */
  readonly batches: Batch[] = []
  /** Its job reads files only through the engine, which has those that are still being written. */
  ignoresDisk = false
  /** The target's hash, or NEVER if it failed. */
  done: Promise<Hash> | undefined = undefined

  constructor(node: Node, context: Context, asker?: Node) {
    this.asker = asker
    this.node = node
    this.context = context
  }

  stopWaitingOn(task: Task): void {
    const { waitingOn } = this
    waitingOn[waitingOn.indexOf(task)] = waitingOn[waitingOn.length - 1]
    waitingOn.pop()
  }

  /** The chain of waiting that leads from this task to `goal`, if there is one. */
  pathTo(goal: Task, visited = new Set<Task>()): Task[] | undefined {
    if (this === goal) return [this]
    visited.add(this)
    for (const next of this.waitingOn) {
      const path = visited.has(next) ? undefined : next.pathTo(goal, visited)
      if (path) return [this, ...path]
    }
    return undefined
  }
}

export interface Request {
  /** The task that asks; none at the top level. */
  readonly waiter?: Task
  readonly context: Context
  /** Runs the jobs even if their targets are up to date. */
  readonly force?: boolean
  /** The edges are from an earlier build, so a cycle among them proves nothing yet. */
  readonly isCheck?: boolean
  /** Whoever asks wants the hashes, and will not use the files without asking again. */
  readonly isForHashes?: boolean
}
