// A bare repository that publishes what is pushed to it, and what the hook keeps in it.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import { renameSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { meansNo } from '../../base/git/git.ts'
import { quoteForShell } from '../../base/text/words.ts'
import { writeAll } from '../../redo/logs/terminal.ts'
import { lock } from '../../redo/state/lock.ts'
import { BuildError, UsageError } from '../../redo/system/errors.ts'
import { readIfPresent, statIfPresent } from '../../redo/system/files.ts'
import { realPath } from '../../redo/system/names.ts'

export interface HookSettings {
  /** Absolute. */
  readonly webRoot: string
  /** Missing until the first push, if the repository was empty and none was named. */
  readonly branch?: string
  /** The newest commit at the time of a rollback. It is not published again. */
  readonly heldAt?: string
}

/** Git gives a hook these. They would send every other Git to the bare repository. */
const OF_THE_CALLER =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR|NAMESPACE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH)$/

export function runProgram(program: string, args: readonly string[], cwd: string): SpawnSyncReturns<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CALLER.test(name)))
  const result = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
  })
  if (result.error) {
    throw new BuildError({
      message: `redopress: cannot run ${program} (${result.error.message}); install it on this machine`,
    })
  }
  return result
}

/** Gives Git's output, or nothing for "no such thing". */
export function gitIn(folder: string, ...args: string[]): string | undefined {
  const { status, stdout, stderr } = runProgram('git', args, folder)
  if (status === 0 || meansNo(status, stderr)) return status === 0 ? stdout.replace(/\n$/, '') : undefined
  throw new BuildError({ message: `redopress: git failed in ${folder}: ${stderr.trim()}` })
}

/** A kill leaves the old file or the new one. The caller holds the lock. */
export function writeWhole(path: string, text: string, mode?: number): void {
  rmSync(`${path}.new`, { force: true })
  writeFileSync(`${path}.new`, text, { mode })
  renameSync(`${path}.new`, path)
}

/** Gives nothing for a file that is missing or damaged. */
export function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readIfPresent(path)?.toString() ?? '') as T
  } catch {
    return undefined
  }
}

/** A pusher who has hung up must not stop the work. */
export function say(text: string): void {
  try {
    writeAll(2, `${text}\n`)
  } catch {
    // Nobody is listening.
  }
}

export class Server {
  /** Absolute, without symlinks. */
  readonly repository: string
  readonly folder: string

  constructor(typed: string, command: string) {
    this.repository = realPath(resolve(typed))
    this.folder = `${this.repository}/redopress`
    const isRepository = ['HEAD', 'objects'].every((name) => statIfPresent(`${this.repository}/${name}`))
    if (!isRepository || this.git('rev-parse', '--is-bare-repository') !== 'true') {
      throw new UsageError(
        `redopress ${command}: ${typed} is not a bare Git repository; name one, or make one with "git init --bare"`,
      )
    }
  }

  git(...args: string[]): string | undefined {
    return gitIn(this.repository, '--git-dir=.', ...args)
  }

  tipOf(branch: string): string | undefined {
    // Unlike rev-parse, this never takes a tag of the same name instead.
    const { status, stdout } = runProgram(
      'git',
      ['--git-dir=.', 'show-ref', '--verify', '--hash', `refs/heads/${branch}`],
      this.repository,
    )
    return status === 0 ? stdout.trim() : undefined
  }

  /** A commit as a person would know it. */
  describe(commit: string): string {
    const { stdout } = runProgram(
      'git',
      ['--git-dir=.', 'rev-list', '-1', '--format=%h "%s"', commit, '--'],
      this.repository,
    )
    return stdout.split('\n')[1]?.replace(/\p{Cc}/gu, ' ') || commit.slice(0, 7)
  }

  savedSettings(): HookSettings | undefined {
    return readJson<HookSettings>(`${this.folder}/settings.json`)
  }

  settings(): HookSettings {
    const settings = this.savedSettings()
    if (typeof settings?.webRoot === 'string') return settings
    throw new UsageError(
      `redopress: ${this.repository} is not set up to publish; run "redopress hook ${quoteForShell(this.repository)} --to WEBROOT"`,
    )
  }

  save(settings: HookSettings): void {
    writeWhole(`${this.folder}/settings.json`, `${JSON.stringify(settings)}\n`)
  }

  /** Pushes, cron and rollbacks take turns. */
  async alone<T>(what: string, action: () => Promise<T> | T, announce = say): Promise<T> {
    const unlock = await lock(this.folder, what, (message) => announce(`redopress: ${message}`))
    try {
      return await action()
    } finally {
      unlock()
    }
  }
}
