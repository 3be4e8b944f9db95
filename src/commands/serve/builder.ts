// Builds the preview in a process of its own. That process stays warm between builds, cannot take
// the server down with it, and can be replaced when code that it has imported changes.
import { type ChildProcess, spawn } from 'node:child_process'
import { PREVIEW_OUTPUT } from '../../model/tree.ts'
import { writeAll } from '../../redo/logs/terminal.ts'
import { installation } from '../../redo/system/installation.ts'
import { isBelow } from '../../redo/system/names.ts'
import { diskThread } from '../../redo/thread/thread.ts'

export const BUILDER_VARIABLE = 'REDOPRESS_SERVE_BUILDER'

/** Tells a rule that it may keep its last result, if that is slow to make and no page needs it. */
const HURRY_VARIABLE = 'REDOPRESS_HURRY'

/** The result follows the build's messages on stderr, so that it cannot overtake them. */
const RESULT_MARK = '\x1eresult '

export interface Build {
  readonly isOk: boolean
  /** What it printed. */
  readonly messages: string
  /** The files in preview/ that it wrote or removed. */
  readonly changed: readonly string[]
}

/** The builder's side: runs `build` for each request, and ends with the server. */
export function answerRequests(
  build: (succeeded: (summary: string, names: readonly string[]) => void) => Promise<void>,
): Promise<void> {
  Reflect.deleteProperty(process.env, BUILDER_VARIABLE)
  // Started once, it shares the stat calls of every build.
  diskThread()
  process.on('message', async (request: 'hurry' | 'finish') => {
    process.env[HURRY_VARIABLE] = request === 'hurry' ? '1' : ''
    let isOk = false
    const answer = (changed: readonly string[]): void =>
      writeAll(2, `${RESULT_MARK}${JSON.stringify({ isOk, changed })}\n`)
    await build((summary, names) => {
      isOk = true
      writeAll(2, `${summary}\n`)
      answer(names.filter((name) => isBelow(name, PREVIEW_OUTPUT)).map((name) => name.slice(PREVIEW_OUTPUT.length + 1)))
    })
    if (!isOk) answer([])
  })
  return new Promise((done) => process.on('disconnect', done))
}

export class Builder {
  readonly #base: string
  #child: ChildProcess | undefined
  /**
   * What it has printed since its last result. A failure to save the state comes after one, and is shown with the next.
   */
  #output = ''

  constructor(base: string) {
    this.#base = base
  }

  /** One at a time. */
  build(isHurried: boolean): Promise<Build> {
    const child = (this.#child ??= this.#start())
    return new Promise((done) => {
      const finish = (build: Build, used = Infinity): void => {
        this.#output = this.#output.slice(used)
        child.off('close', onClose).stderr?.off('data', onData)
        done(build)
      }
      const onData = (): void => {
        const mark = this.#output.indexOf(RESULT_MARK)
        const end = mark < 0 ? -1 : this.#output.indexOf('\n', mark)
        if (end < 0) return
        const result = JSON.parse(this.#output.slice(mark + RESULT_MARK.length, end)) as Build
        finish({ ...result, messages: this.#output.slice(0, mark) }, end + 1)
      }
      const onClose = (status: number | null, signal: string | null): void =>
        finish({
          isOk: false,
          changed: [],
          messages: `${this.#output}redopress serve: the build ended early (${signal ?? `exit ${status}`}); save a file to try again\n`,
        })
      child.on('close', onClose).stderr?.on('data', onData)
      child.send(isHurried ? 'hurry' : 'finish', () => undefined)
    })
  }

  /** The next build starts afresh. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): void {
    this.#child?.kill(signal)
    this.#child = undefined
  }

  #start(): ChildProcess {
    const env = { ...process.env, [BUILDER_VARIABLE]: '1' }
    const child = spawn(process.execPath, [`${installation.folder}/bin/redopress.cjs`, 'serve'], {
      cwd: this.#base,
      env,
      stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
    })
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.#output += text))
    child.on('exit', () => {
      if (this.#child === child) this.#child = undefined
    })
    return child
  }
}
