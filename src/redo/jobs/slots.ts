import { type Jobserver, POLL_MS } from './jobserver.ts'

/** Limits how many scripts run at once. In-process jobs share one thread and need no slot. */
export class Slots {
  /** How many targets of one request are worked on at once. More than the slots, since some will only wait. */
  readonly window: number
  /** The `-j`, or nothing if a make above us sets the limit. */
  readonly limit: number | undefined
  /** Holds every slot but the first. Opened by the first script. */
  jobserver: Jobserver | undefined = undefined
  #held = 0
  readonly #waiting: (() => void)[] = []
  #poll: NodeJS.Timeout | undefined

  constructor(limit: number | undefined, leastWindow = 1) {
    this.limit = limit
    this.window = limit === 1 ? 1 : Math.max(4 * (limit ?? 16), leastWindow)
  }

  /** Jobs that are resuming go first, so that few are half done at any time. */
  acquire(isResuming: boolean): Promise<void> {
    return new Promise((grant) => {
      if (isResuming) this.#waiting.unshift(grant)
      else this.#waiting.push(grant)
      this.#grant()
    })
  }

  release(): void {
    const next = this.#waiting.shift()
    if (next) next()
    else if (--this.#held > 0) this.jobserver?.give()
  }

  #grant(): void {
    while (this.#waiting.length > 0 && (this.#held === 0 || this.jobserver?.take())) {
      this.#held++
      this.#waiting.shift()?.()
    }
    clearTimeout(this.#poll)
    if (this.#waiting.length > 0 && this.jobserver) this.#poll = setTimeout(() => this.#grant(), POLL_MS)
  }
}
