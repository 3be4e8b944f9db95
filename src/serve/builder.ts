// Builds the preview in a process of its own. That process stays warm between builds, cannot take
// the server down with it, and can be replaced when code that it has imported changes.
import { type ChildProcess, spawn } from 'node:child_process'
import { installation } from '../redo/installation.ts'
import { isBelow } from '../redo/names.ts'
import { writeAll } from '../redo/terminal.ts'
import { PREVIEW_OUTPUT } from '../site/tree.ts'

export const BUILDER_VARIABLE = 'REDOPRESS_SERVE_BUILDER'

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
export function answerRequests(build: () => Promise<{ isOk: boolean; names: readonly string[] }>): Promise<void> {
  Reflect.deleteProperty(process.env, BUILDER_VARIABLE)
  process.on('message', async () => {
    const { isOk, names } = await build()
    const changed = names.filter((name) => isBelow(name, PREVIEW_OUTPUT)).map((name) => name.slice(PREVIEW_OUTPUT.length + 1))
    writeAll(2, `${RESULT_MARK}${JSON.stringify({ isOk, changed })}\n`)
  })
  return new Promise((done) => process.on('disconnect', done))
}

export class Builder {
  readonly #base: string
  #child: ChildProcess | undefined

  constructor(base: string) {
    this.#base = base
  }

  /** One at a time. */
  build(): Promise<Build> {
    const child = (this.#child ??= this.#start())
    return new Promise((done) => {
      let output = ''
      const finish = (build: Build): void => {
        child.off('close', onClose).stderr?.off('data', onData)
        done(build)
      }
      const onData = (text: string): void => {
        const mark = (output += text).indexOf(RESULT_MARK)
        if (mark < 0 || !output.endsWith('\n')) return
        finish({ ...(JSON.parse(output.slice(mark + RESULT_MARK.length).split('\n')[0]) as Build), messages: output.slice(0, mark) })
      }
      const onClose = (status: number | null, signal: string | null): void =>
        finish({ isOk: false, changed: [], messages: `${output}redopress serve: the build ended early (${signal ?? `exit ${status}`}); save a file to try again\n` })
      child.on('close', onClose).stderr?.on('data', onData)
      child.send('build', () => undefined)
    })
  }

  /** The next build starts afresh. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): void {
    this.#child?.kill(signal)
    this.#child = undefined
  }

  #start(): ChildProcess {
    const env = { ...process.env, [BUILDER_VARIABLE]: '1' }
    const child = spawn(process.execPath, [`${installation.folder}/bin/redopress.cjs`, 'serve'], { cwd: this.#base, env, stdio: ['ignore', 'inherit', 'pipe', 'ipc'] })
    child.stderr?.setEncoding('utf8')
    child.on('exit', () => {
      if (this.#child === child) this.#child = undefined
    })
    return child
  }
}
