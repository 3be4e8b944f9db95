// Scripts write their stderr to a file each, with a mark wherever they started another script.
// Printing follows the marks depth first, so parallel jobs never interleave.
import { closeSync, fstatSync, readSync, writeSync } from 'node:fs'
import { StringDecoder } from 'node:string_decoder'
import { hashOf } from '../system/hash.ts'

export type Tone = 'plain' | 'heading' | 'warning' | 'error'

export interface LogPrinter {
  /** Names the job whose output follows. */
  heading(name: string, depth: number, isResumed: boolean): void
  text(text: string, tone: Tone, isFromScript: boolean): void
}

type Mark = { readonly tone: Tone; readonly line: string } | { readonly child: string }

const OPEN = '\x1eredo'
const CLOSE = '\x1f'

export const logPathOf = (stateFolder: string, name: string): string =>
  `${stateFolder}/logs/${hashOf(name).toString(16)}`

/** Splits off the text before the first mark, the mark, and what follows it. */
export function nextMark(text: string): [before: string, mark: Mark | undefined, rest: string] {
  const open = text.indexOf(OPEN)
  const close = open < 0 ? -1 : text.indexOf(CLOSE, open)
  if (close < 0) return [text, undefined, '']
  try {
    return [text.slice(0, open), JSON.parse(text.slice(open + OPEN.length, close)) as Mark, text.slice(close + 1)]
  } catch {
    return [text.slice(0, close + 1), undefined, text.slice(close + 1)]
  }
}

export class Log {
  readonly name: string
  /** Called when there may be more to print. */
  readonly notify: () => void
  /** How many bytes the file has held. */
  size = 0
  #fd: number | undefined
  readonly #decoder = new StringDecoder()
  #unprinted = ''
  readonly #children: Log[] = []
  #child: Log | undefined
  #heading: 'due' | 'printed' | 'resumed' = 'due'
  #isFinished = false

  /** Without a file, the log is kept in memory. `fd` must be open for reading and appending. */
  constructor(name: string, notify: () => void, fd?: number) {
    this.name = name
    this.notify = notify
    this.#fd = fd
  }

  note(line: string): void {
    this.#mark({ tone: 'plain', line })
  }

  warn(line: string): void {
    this.#mark({ tone: 'warning', line })
  }

  error(line: string): void {
    this.#mark({ tone: 'error', line })
  }

  startChild(name: string, fd: number | undefined): Log {
    const child = new Log(name, this.notify, fd)
    this.#children.push(child)
    this.#mark({ child: name })
    return child
  }

  finish(): void {
    this.#pull()
    if (this.#fd !== undefined) closeSync(this.#fd)
    this.#fd = undefined
    this.#isFinished = true
    this.notify()
  }

  /** Prints what is new, up to the first job that is still running. Returns whether that was all. */
  print(printer: LogPrinter, namesSilentJobs: boolean, depth = -1): boolean {
    if (namesSilentJobs && this.#heading === 'due') this.#printHeading(printer, depth)
    do {
      if (this.#child) {
        if (!this.#child.print(printer, namesSilentJobs, depth + 1)) return false
        this.#child = undefined
        if (this.#heading === 'printed') this.#heading = 'resumed'
      }
      this.#pull()
      const [before, mark, rest] = nextMark(this.#unprinted)
      this.#unprinted = rest
      if (before !== '') {
        this.#printHeading(printer, depth)
        printer.text(before, 'plain', true)
      }
      if (mark && 'child' in mark) this.#child = this.#children.shift()
      else if (mark) printer.text(`${mark.line}\n`, mark.tone, false)
      // Their marks were lost when the script emptied its log.
      else if (rest === '' && this.#isFinished) this.#child = this.#children.shift()
    } while (this.#child || this.#unprinted !== '')
    return this.#isFinished
  }

  #printHeading(printer: LogPrinter, depth: number): void {
    if (depth >= 0 && this.#heading !== 'printed') printer.heading(this.name, depth, this.#heading === 'resumed')
    this.#heading = 'printed'
  }

  #mark(mark: Mark): void {
    const text = OPEN + JSON.stringify(mark) + CLOSE
    if (this.#fd === undefined) this.#unprinted += text
    else {
      writeSync(this.#fd, text)
      this.#pull()
    }
    this.notify()
  }

  #pull(): void {
    if (this.#fd === undefined) return
    const { size: length } = fstatSync(this.#fd)
    if (length === this.size) return
    // `>/dev/stderr` opens the file again, and empties it.
    if (length < this.size) this.size = 0
    const chunk = Buffer.allocUnsafe(4000)
    for (let size; (size = readSync(this.#fd, chunk, 0, chunk.length, this.size)) > 0; this.size += size) {
      this.#unprinted += this.#decoder.write(chunk.subarray(0, size))
    }
  }
}
