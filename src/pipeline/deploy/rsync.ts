// A folder on another machine. Only rsync runs there, so a key that is restricted to it is enough.
import { spawn } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { errorCode } from '../../redo/system/errors.ts'
import { readIfPresent } from '../../redo/system/files.ts'
import { type Destination, TransferError } from './destination.ts'
import { foldersAbove } from './files.ts'
import { MANIFEST } from './manifest.ts'

/** rsync's statuses when some files could not be read or written, or vanished while it ran. */
const PARTIAL: readonly (number | null)[] = [23, 24]
/** Without --times, so that a file with the same bytes keeps its mtime even when a new clone sends it. */
const SEND = ['--checksum', '--chmod=ugo=rwX']

/** As rsync itself decides: a colon before any slash. */
export const isRemote = (destination: string): boolean => /^[^/]*:/.test(destination)

interface Address {
  /** Ends in a slash. */
  readonly folder: string
  readonly options: readonly string[]
}

function parseAddress(destination: string): Address {
  const [, host = '', typed = ''] = /^(rsync:\/\/[^/]+\/|(?:[^/:[]|\[[^\]]*\])+::?)(.*)$/s.exec(destination) ?? []
  if (
    !/^(?:rsync:\/\/)?(?:\w[\w.@+-]*@)?(?:\w[\w.-]*|\[[\w:.%]+\])(?::\d+)?[:/]+$/.test(host) ||
    (typed.startsWith('//') && !host.includes('/'))
  ) {
    throw new TransferError('it is neither a folder nor an rsync destination such as user@example.org:www')
  }
  if (/[*?[\\\p{Cc}]/u.test(typed)) throw new TransferError('rsync would read *, ?, [ or \\ in its path as a pattern')
  const isDaemon = /(?:::|\/)$/.test(host)
  // A relative path starts at the home folder anyway, and "./" keeps a dash from starting an option.
  const path = isDaemon || typed.startsWith('/') || /^~[^/]/.test(typed) ? typed : `./${typed.replace(/^~\/*/, '')}`
  // Before 3.2.4, the remote shell reads the path unless -s is given. Restricted keys refuse -s, so plain paths go
  // without.
  return { folder: `${host}${path.replace(/\/*$/, '/')}`, options: /^[\w@%+=:,./~-]*$/.test(path) ? [] : ['-s'] }
}

interface Call {
  readonly cwd: string
  /** Names or patterns, for an option that reads them from `-`. */
  readonly input?: readonly string[]
  /** Whether a complaint, with the status for a partial transfer, is no failure. */
  excuses?(complaint: string): boolean
}

/** Gives the lines of its output, with the bytes that it escapes put back. */
function rsync(args: readonly string[], { cwd, input = [], excuses }: Call): Promise<string[]> {
  return new Promise((done, fail) => {
    const child = spawn('rsync', args, { cwd, env: { ...process.env, LC_ALL: 'C' } })
    let [output, complaint] = ['', '']
    child.stdout.setEncoding('latin1').on('data', (text: string) => (output += text))
    child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint += text))
    child.stdin.on('error', () => undefined).end(input.map((line) => `${line}\0`).join(''))
    child.on('error', (error) =>
      fail(errorCode(error) === 'ENOENT' ? new TransferError('rsync is not installed') : error),
    )
    child.on('close', (status, signal) => {
      const unescaped = (line: string): string =>
        line.replace(/\\#([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)))
      if (status === 0 || (PARTIAL.includes(status) && excuses?.(complaint))) {
        done(output.split('\n').map((line) => Buffer.from(unescaped(line), 'latin1').toString()))
      } else fail(new TransferError(complaint.replaceAll('\r', '').trim() || `rsync ended with ${signal ?? status}`))
    })
  })
}

/** A backslash escapes only in a pattern that has a wildcard. */
const patternFor = (path: string): string => `/${/[*?[]/.test(path) ? path.replace(/[*?[\\]/g, '\\$&') : path}`

/** `scratch` is a free path for a folder, which the caller removes. */
export function rsyncDestination(from: string, destination: string, scratch: string): Destination {
  const { folder, options } = parseAddress(destination)
  const empty = `${scratch}/empty`
  mkdirSync(empty, { recursive: true })
  const run = (flags: readonly string[], paths: readonly string[], call: Call): Promise<string[]> =>
    rsync([...options, ...flags, '--', ...paths], call)
  const captures = (lines: readonly string[], pattern: RegExp): string[] =>
    lines.flatMap((line) => pattern.exec(line)?.[1] ?? [])
  let isMissing = false
  return {
    async readManifest(): Promise<string> {
      const excuses = (complaint: string): boolean => (isMissing = / failed: .* \(2\)$/m.test(complaint))
      await run(['--dirs', `--include=/${MANIFEST}`, '--exclude=*'], [folder, './'], { cwd: scratch, excuses })
      return readIfPresent(`${scratch}/${MANIFEST}`)?.toString() ?? ''
    },
    async writeManifest(text: string): Promise<void> {
      mkdirSync(`${scratch}/new`, { recursive: true })
      writeFileSync(`${scratch}/new/${MANIFEST}`, text)
      await run(SEND, [MANIFEST, folder], { cwd: `${scratch}/new` })
    },
    async list(): Promise<string[]> {
      // A folder that we may not read is someone else's, and so is a file that comes and goes.
      const excuses = (complaint: string): boolean => /opendir .* \(13\)$|has vanished/m.test(complaint)
      return captures(
        await run(['--list-only', '--recursive', '--exclude=.git/'], [folder], { cwd: scratch, excuses }),
        /^-\S+ +\S+ \S+ \S+ (.*)$/s,
      )
    },
    async remove(paths: readonly string[]): Promise<void> {
      // Mirrors an empty folder, with all but these paths excluded and so protected.
      const folders = new Set(paths.flatMap(foldersAbove))
      const input = [...[...folders].map((each) => `${patternFor(each)}/`), ...paths.map(patternFor)]
      await run(['--recursive', '--delete', '--from0', '--include-from=-', '--exclude=*'], ['./', folder], {
        cwd: empty,
        input,
      })
    },
    async send(paths: readonly string[], isDryRun: boolean): Promise<string[]> {
      if (isDryRun && isMissing) return [...paths]
      // With implied folders, rsync would delete a link or a file that stands where we need a folder.
      const flags = [
        ...SEND,
        '--no-implied-dirs',
        '--from0',
        '--files-from=-',
        '--out-format=%i %n',
        ...(isDryRun ? ['--dry-run'] : []),
      ]
      // A name that starts with # or ; would be a comment.
      return captures(
        await run(flags, ['./', folder], { cwd: from, input: paths.map((path) => `./${path}`) }),
        /^[<>]f\S+ (.*)$/s,
      )
    },
  }
}
