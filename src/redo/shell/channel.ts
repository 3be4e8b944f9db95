// The engine's end of client.sh: a private folder with one FIFO for requests, and for each
// caller a numbered line, which is a request file and a FIFO for the reply.
import { execFileSync } from 'node:child_process'
import {
  closeSync,
  constants,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { resolve } from 'node:path'
import { COMMANDS } from '../queries/arguments.ts'
import { messageOf } from '../system/errors.ts'
import { installation } from '../system/installation.ts'

export interface Call {
  /** The caller's REDO_JOB, or '' if it has none. */
  readonly job: string
  readonly pid: number
  /** Whether the caller's stderr is anything but its job's log. */
  readonly isRedirected: boolean
  readonly folder: string
  readonly command: string
  readonly args: string[]
  /** The output of `export -p`. */
  readonly exports: string
  readonly stdinPath: string
}

export interface Reply {
  /** `elsewhere` has the caller start a run of its own. */
  readonly status: number | 'elsewhere'
  readonly stdout?: string
  readonly stderr?: string
}

export function makeFifo(path: string): void {
  execFileSync('mkfifo', [path])
}

/** Open for both, so that opening never blocks and reading never ends. */
const openFifo = (path: string): number => openSync(path, constants.O_RDWR | constants.O_NONBLOCK)

export class Channel {
  readonly folder = mkdtempSync(resolve(tmpdir(), 'redopress-'))
  /** Goes first on every script's PATH. */
  readonly bin = `${this.folder}/bin`
  readonly #answer: (call: Call) => Promise<Reply>
  readonly #requests: Socket
  /** Kept open, so that a waiting client sees the end of its file if the engine is killed. */
  readonly #replies = new Map<string, number>()

  constructor(answer: (call: Call) => Promise<Reply>) {
    this.#answer = answer
    mkdirSync(this.bin)
    for (const command of COMMANDS) symlinkSync(`${installation.folder}/client.sh`, `${this.bin}/${command}`)
    symlinkSync(`${installation.folder}/bin/redopress.cjs`, `${this.bin}/redopress`)
    writeFileSync(`${this.folder}/pid`, `${process.pid}\n`)
    makeFifo(`${this.folder}/requests`)
    this.#requests = new Socket({ fd: openFifo(`${this.folder}/requests`), readable: true, writable: false })
    // A running script keeps Node alive. This must not, or a stalled job would hang in silence.
    this.#requests.unref()
    let partial = ''
    this.#requests.setEncoding('utf8').on('data', (data: string) => {
      const messages = (partial + data).split('\n')
      partial = messages.pop() ?? ''
      for (const message of messages) {
        const [verb, line] = message.split(' ')
        if (verb === 'ask') void this.#serve(`${this.folder}/${line}`)
        else unlinkSync(`${this.folder}/${line}.request`)
      }
    })
  }

  close(): void {
    this.#requests.destroy()
    for (const fd of this.#replies.values()) closeSync(fd)
    this.#replies.clear()
    rmSync(this.folder, { recursive: true, force: true })
  }

  async #serve(files: string): Promise<void> {
    if (!this.#replies.has(files)) this.#replies.set(files, openFifo(`${files}.reply`))
    const [job, pid, stderrKind, folder, command, ...args] = readFileSync(`${files}.request`, 'utf8').split('\0')
    const exports = args.pop() ?? ''
    const call = {
      job,
      pid: Number(pid),
      isRedirected: stderrKind !== 'log',
      folder,
      command,
      args,
      exports,
      stdinPath: `${files}.in`,
    }
    const { status, stdout, stderr } = await this.#answer(call).catch((error: unknown): Reply => ({
      status: 1,
      stderr: `${messageOf(error)}\n`,
    }))
    const fd = this.#replies.get(files)
    if (fd === undefined) return
    if (stdout) writeFileSync(`${files}.out`, stdout)
    if (stderr) writeFileSync(`${files}.err`, stderr)
    writeSync(fd, `${status} ${stdout ? 1 : 0} ${stderr ? 1 : 0}\n`)
  }
}
