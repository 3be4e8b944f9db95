// `redo-log`: prints the logs that scripts left, in the order of a serial build.
import { Kind } from '../graph/graph.ts'
import { TEMPORARY_SUFFIX } from '../interface/project.ts'
import type { Engine } from '../jobs/engine.ts'
import { logPathOf, nextMark } from '../logs/log.ts'
import { Terminal } from '../logs/terminal.ts'
import { isLocked } from '../state/lock.ts'
import { BuildError } from '../system/errors.ts'
import { readIfPresent } from '../system/files.ts'
import type { Arguments } from './arguments.ts'

const FOLLOW_MS = 50

class LogReader {
  readonly #run: Engine
  readonly #args: Arguments
  readonly #terminal: Terminal
  readonly #shown = new Set<string>()

  constructor(run: Engine, args: Arguments, terminal: Terminal) {
    this.#run = run
    this.#args = args
    this.#terminal = terminal
  }

  async print(name: string, depth: number): Promise<void> {
    if (this.#shown.has(name)) return
    this.#shown.add(name)
    this.#terminal.heading(name, depth, false)
    for (let offset = 0, isRunning = true; isRunning;) {
      isRunning = this.#args.follow === true && this.#isRunning(name)
      const bytes = readIfPresent(logPathOf(this.#run.store.folder, name))?.subarray(offset) ?? Buffer.alloc(0)
      offset += bytes.length
      await this.#printText(name, bytes.toString(), depth)
      if (isRunning) await new Promise((resume) => setTimeout(resume, FOLLOW_MS))
    }
    const node = this.#run.graph.find(Kind.File, name)
    if (!node || !this.#args.recursive || !this.#args.unchanged) return
    for (const edge of this.#run.graph.edgesOf(node)) {
      if (edge.node.isTarget) await this.print(edge.node.name, depth + 1)
    }
  }

  async #printText(name: string, text: string, depth: number): Promise<void> {
    for (let isResumed = false; text !== '';) {
      const [before, mark, rest] = nextMark(text)
      text = rest
      if (before !== '') {
        if (isResumed) this.#terminal.heading(name, depth, true)
        isResumed = false
        this.#terminal.text(before, 'plain', true)
      }
      if (mark && 'line' in mark) this.#terminal.text(`${mark.line}\n`, mark.tone)
      else if (mark && !this.#args.recursive) this.#terminal.heading(mark.child, depth + 1, false)
      else if (mark) await this.print(mark.child, depth + 1)
      isResumed ||= mark !== undefined && 'child' in mark
    }
  }

  /** The journal has the script's start, and not yet its end. */
  #isRunning(name: string): boolean {
    const { folder } = this.#run.store
    const journal = readIfPresent(`${folder}/journal`)?.toString() ?? ''
    const quoted = JSON.stringify(name).slice(0, -1)
    const start = Math.max(
      journal.lastIndexOf(`{"temporary":${quoted}${TEMPORARY_SUFFIX}`),
      journal.lastIndexOf(`{"temporary":${quoted}.`),
    )
    return start > journal.lastIndexOf(`{"built":${quoted}"`) && isLocked(folder)
  }
}

export async function printLogs(
  run: Engine,
  names: string[],
  args: Arguments,
  folder: string,
  write: (text: string) => void,
): Promise<number> {
  const terminal = new Terminal(write, args.display)
  terminal.nameOf = (name) => run.display(name, folder)
  const reader = new LogReader(run, args, terminal)
  for (const name of names) {
    const isKnown = run.graph.find(Kind.File, name)?.isTarget || readIfPresent(logPathOf(run.store.folder, name))
    if (!isKnown) {
      throw new BuildError({
        message: `redo-log: ${run.display(name, folder)} has not been built; redo-targets lists what has`,
      })
    }
    await reader.print(name, 0)
  }
  return 0
}
