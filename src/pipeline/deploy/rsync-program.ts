// Runs rsync, and knows which of the programs of that name will do.
import { spawn, spawnSync } from 'node:child_process'
import { errorCode } from '../../redo/system/errors.ts'
import { TransferError } from './destination.ts'

/** rsync's statuses when some files could not be read or written, or vanished while it ran. */
const PARTIAL: readonly (number | null)[] = [23, 24]
const INSTALL = 'install rsync 3.0 or newer (on macOS, "brew install rsync")'
/** What the shell, rsync 2 and openrsync say at the other end. */
const UNFIT_SERVER =
  /rsync: (?:command )?not found|(?:unknown|unrecognized|invalid|illegal) option|^usage: (?:open)?rsync/im

function failure(complaint: string): TransferError {
  const remedy = UNFIT_SERVER.test(complaint) ? `the server's rsync is missing or too old, so ${INSTALL} there\n` : ''
  return new TransferError(remedy + complaint)
}

export interface Call {
  readonly cwd: string
  /** Names or patterns, for an option that reads them from `-`. */
  readonly input?: readonly string[]
  /** Whether a complaint, with the status for a partial transfer, is no failure. */
  excuses?(complaint: string): boolean
  /** Hears its output, whether it fails or not. */
  onEnd?(lines: readonly string[]): void
}

/** Gives the lines of its output, with the bytes that it escapes put back. */
export function rsync(args: readonly string[], { cwd, input = [], excuses, onEnd }: Call): Promise<string[]> {
  return new Promise((done, fail) => {
    const child = spawn('rsync', args, { cwd, env: { ...process.env, LC_ALL: 'C' } })
    let [output, complaint] = ['', '']
    child.stdout.setEncoding('latin1').on('data', (text: string) => (output += text))
    child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint += text))
    child.stdin.on('error', () => undefined).end(input.map((line) => `${line}\0`).join(''))
    child.on('error', (error) =>
      fail(errorCode(error) === 'ENOENT' ? new TransferError(`rsync is not installed, so ${INSTALL}`) : error),
    )
    child.on('close', (status, signal) => {
      const unescaped = (line: string): string =>
        line.replace(/\\#([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)))
      const lines = output.split('\n').map((line) => Buffer.from(unescaped(line), 'latin1').toString())
      onEnd?.(lines)
      if (status === 0 || (PARTIAL.includes(status) && excuses?.(complaint))) done(lines)
      else fail(failure(complaint.replaceAll('\r', '').trim() || `rsync ended with ${signal ?? status}`))
    })
  })
}

/**
 * openrsync lacks --chmod, --files-from and --list-only in some versions, and both it and rsync 2 lack -s. This asks
 * before anything is sent, since others' files are safe only if filters work as they do in rsync 3.
 */
export function refuseUnfitRsync(): void {
  // OpenBSD's answers on stderr.
  const { stdout, stderr } = spawnSync('rsync', ['--version'], { encoding: 'utf8' })
  const unfit = /openrsync|^rsync +version v?[0-2]\.\S+/.exec(`${stdout}${stderr}`)?.[0].replace(/ +/g, ' ')
  if (unfit) throw new TransferError(`the rsync on PATH is ${unfit}, so ${INSTALL} and put it first on PATH`)
}
