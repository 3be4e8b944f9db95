// What a run shows: logs, and in a terminal one line of progress below them.
import { fstatSync, writeSync } from 'node:fs'
import { errorCode } from '../system/errors.ts'
import type { LogPrinter, Tone } from './log.ts'

export interface Display {
  readonly color?: boolean
  readonly status?: boolean
  /** Whether headings are indented by depth. */
  readonly pretty?: boolean
  /** Whether scripts' own output is shown. */
  readonly details?: boolean
}

const COLOURS: Record<Tone, string> = { plain: '', heading: '32', warning: '33', error: '31' }
const PROGRESS_AFTER_MS = 400
const PROGRESS_EVERY_MS = 100

/** Unlike `process.stdout`, this costs no start-up time and leaves a shared pipe blocking. */
export function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text)
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done)
    } catch (error) {
      // A reader that has gone, such as `head`, is no reason to stop a build.
      if (errorCode(error) !== 'EAGAIN') return
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2)
    }
  }
}

export function isFancyTerminal(fd: number): boolean {
  if (process.env.NO_COLOR || process.env.TERM === 'dumb') return false
  return fstatSync(fd).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(fd)
}

export class Terminal implements LogPrinter {
  /** Turns a name into what the user would type. */
  nameOf = (name: string): string => name
  readonly #write: (text: string) => void
  readonly #display: Display
  #progressDue = Date.now() + PROGRESS_AFTER_MS
  #progress: [jobs: number, name: string] | undefined
  #showsProgress = false
  #isMidLine = false

  constructor(write: (text: string) => void, display: Display) {
    this.#write = write
    this.#display = display
  }

  heading(name: string, depth: number, isResumed: boolean): void {
    const indent = this.#display.pretty === false ? '' : '  '.repeat(depth)
    this.text(`redo  ${indent}${this.nameOf(name)}${isResumed ? ' (resumed)' : ''}\n`, 'heading', false)
  }

  text(text: string, tone: Tone = 'plain', isFromScript = false): void {
    if (isFromScript && this.#display.details === false) return
    this.clearProgress()
    const start = this.#isMidLine && !isFromScript ? '\n' : ''
    this.#write(
      start + (this.#display.color && tone !== 'plain' ? `\x1b[${COLOURS[tone]}m${text.trimEnd()}\x1b[m\n` : text),
    )
    this.#isMidLine = !text.endsWith('\n')
  }

  progress(jobs: number, name: string): void {
    if (!this.#display.status) return
    this.#progress = [jobs, name]
    this.showProgress()
  }

  showProgress(): void {
    if (!this.#progress || this.#isMidLine || Date.now() < this.#progressDue) return
    this.#progressDue = Date.now() + PROGRESS_EVERY_MS
    const [jobs, name] = this.#progress
    const line = `redo  ${jobs} ${jobs === 1 ? 'job' : 'jobs'}  ${this.nameOf(name).replace(/\p{Cc}/gu, '?')}`
    // With wrapping off, a long name cannot spill into a second line that would stay behind.
    this.#write(`\r\x1b[K\x1b[?7l${line}\x1b[?7h`)
    this.#showsProgress = true
  }

  clearProgress(): void {
    if (this.#showsProgress) this.#write('\r\x1b[K')
    this.#showsProgress = false
  }
}
