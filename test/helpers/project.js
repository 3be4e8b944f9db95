// A temporary folder in which tests run the real commands.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'

export const ROOT = resolve(import.meta.dirname, '../..')

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'redopress-test-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

export const temporaryFolder = () => mkdtempSync(join(scratch, 'p'))

/** The compiled commands, as an install would put them on PATH. */
export const BIN = temporaryFolder()
for (const file of readdirSync(`${ROOT}/dist/bin`)) {
  symlinkSync(`${ROOT}/dist/bin/${file}`, `${BIN}/${basename(file, '.cjs')}`)
}

/** Nothing of the developer's own settings reaches a test. */
export const ENV = {
  PATH: `${BIN}:${dirname(process.execPath)}:${process.env.PATH}`,
  HOME: temporaryFolder(),
  XDG_CACHE_HOME: `${ROOT}/node_modules/.cache`,
  TMPDIR: temporaryFolder(),
  LANG: 'C.UTF-8',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Author One',
  GIT_AUTHOR_EMAIL: 'one@example.org',
  GIT_COMMITTER_NAME: 'Committer',
  GIT_COMMITTER_EMAIL: 'committer@example.org',
}

export class Project {
  constructor(files = {}, dir = temporaryFolder()) {
    this.dir = dir
    this.write(files)
  }

  path(name) {
    return resolve(this.dir, name)
  }

  /** `null` deletes. A file that starts with `#!` is made executable. */
  write(files) {
    for (const [name, data] of Object.entries(files)) {
      if (data === null) rmSync(this.path(name), { recursive: true, force: true })
      else {
        mkdirSync(dirname(this.path(name)), { recursive: true })
        writeFileSync(this.path(name), data, {
          mode: typeof data === 'string' && data.startsWith('#!') ? 0o755 : 0o666,
        })
      }
    }
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8')
  }

  has(name) {
    return existsSync(this.path(name))
  }

  /** The files below a folder, sorted, as paths from it. */
  files(folder = '.') {
    if (!this.has(folder)) return []
    return readdirSync(this.path(folder), { recursive: true })
      .filter((name) => statSync(this.path(join(folder, name)), { throwIfNoEntry: false })?.isFile())
      .sort()
  }

  /** Each file's bytes, to compare two folders or two moments. */
  contents(folder) {
    return Object.fromEntries(
      this.files(folder).map((name) => [name, readFileSync(this.path(join(folder, name)), 'latin1')]),
    )
  }

  /** Each file's inode and mtime, which show whether it was written. */
  stamps(folder) {
    return Object.fromEntries(
      this.files(folder).map((name) => [
        name,
        ['ino', 'mtimeMs'].map((field) => statSync(this.path(join(folder, name)))[field]).join(),
      ]),
    )
  }

  /** Starts a command. `done` gives its status, signal, stdout and stderr. */
  start([program, ...args], { cwd = '.', env = {}, input, detached = false } = {}) {
    const child = spawn(program, args, {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      detached,
      stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
    })
    const output = { stdout: '', stderr: '' }
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text))
    }
    child.stdin?.on('error', () => {}).end(input)
    const done = new Promise((finish, fail) =>
      child.on('error', fail).on('close', (status, signal) => finish({ status, signal, ...output })),
    )
    return { child, output, done }
  }

  run(command, options) {
    return this.start(command, options).done
  }

  /** Runs a command that must succeed. */
  async ok(command, options) {
    const result = await this.run(command, options)
    assert.equal(result.status, 0, `${command.join(' ')} failed:\n${result.stderr}`)
    return result
  }
}

/** The targets whose jobs ran, from the output of `redo -d`. */
export const jobsIn = (stderr) =>
  [...stderr.matchAll(/^redo: run (.*?) \((?:its? |redo |another |a dep|.* changed\)$)/gm)]
    .map(([, name]) => name)
    .sort()

/** Waits for a condition, and fails if it never holds. */
export async function until(condition, what = condition.toString()) {
  for (
    const deadline = Date.now() + 30_000;
    !(await condition());
    await new Promise((resume) => setTimeout(resume, 15))
  ) {
    assert.ok(Date.now() < deadline, `timed out waiting for ${what}`)
  }
}
