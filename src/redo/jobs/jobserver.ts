// GNU make's jobserver: a pipe that holds one byte for every job that may run beyond the first.
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  writeSync,
} from 'node:fs'
import { statIfPresent } from '../system/files.ts'

/** Above the descriptors that a shell script can name, and those in which shells save theirs. */
export const JOBSERVER_FDS = [50, 51] as const

const NODE_FDS = 20

/** Other processes return tokens too, and a blocking read could not be called off. */
export const POLL_MS = 10

type Address = { readonly fifo: string } | { readonly read: number; readonly write: number }

/** Node opens pipes of its own on the lowest free numbers, which may be those that make has just closed. */
function isNodesOwn(fd: number): boolean {
  try {
    const pipe = readlinkSync(`/proc/self/fd/${fd}`)
    const parent = `/proc/${process.ppid}/fd`
    return !readdirSync(parent).some((each) => readlinkSync(`${parent}/${each}`) === pipe)
  } catch {
    return false
  }
}

function isOnePipe(read: number, write: number): boolean {
  try {
    const [from, to] = [fstatSync(read), fstatSync(write)]
    return (
      from.isFIFO() &&
      to.isFIFO() &&
      (process.platform !== 'linux' || from.ino === to.ino) &&
      !(read < NODE_FDS && isNodesOwn(read))
    )
  } catch {
    return false
  }
}

/** The jobserver that MAKEFLAGS names. Make closes its pipe for a recipe without `+`, but still names it. */
export function inheritedJobserver(makeflags = ''): Address | undefined {
  const auth =
    [...makeflags.matchAll(/--jobserver-(?:auth|fds)=((?:\\.|\S)+)/g)].at(-1)?.[1].replace(/\\(.)/g, '$1') ?? ''
  if (auth.startsWith('fifo:')) return statIfPresent(auth.slice(5))?.isFIFO() ? { fifo: auth.slice(5) } : undefined
  const [read, write] = auth.split(',').map(Number)
  return isOnePipe(read, write) ? { read, write } : undefined
}

export const withoutJobserver = (makeflags = ''): string =>
  makeflags.replace(/(?:^|\s)(?:-j\d*|--jobserver-(?:auth|fds)=(?:\\.|\S)+)(?=\s|$)/g, '')

export class Jobserver {
  /** For scripts, which expect a blocking pipe. */
  readonly fds: readonly [read: number, write: number]
  /** A description of our own, so that it can be non-blocking. */
  readonly #own: number | undefined
  readonly #opened: number[] = []
  readonly #taken: number[] = []

  constructor(address: Address, tokens = 0) {
    if ('fifo' in address) {
      const shared = this.#open(address.fifo, constants.O_RDWR)
      this.fds = [shared, shared]
    } else this.fds = [address.read, address.write]
    // Elsewhere, opening /dev/fd gives make's own description again, on which a read would block.
    const path = 'fifo' in address ? address.fifo : process.platform === 'linux' && `/proc/self/fd/${address.read}`
    this.#own = path && existsSync(path) ? this.#open(path, constants.O_RDONLY | constants.O_NONBLOCK) : undefined
    if (tokens > 0) writeSync(this.fds[1], '+'.repeat(tokens))
  }

  /** If not, this redo runs one script at a time, and only passes the jobserver on. */
  get canTake(): boolean {
    return this.#own !== undefined
  }

  take(): boolean {
    const token = Buffer.alloc(1)
    try {
      return this.#own !== undefined && readSync(this.#own, token) === 1 && this.#taken.push(token[0]) > 0
    } catch {
      return false
    }
  }

  /** Make wants back the very byte that it gave. */
  give(): void {
    const token = this.#taken.pop()
    if (token !== undefined) writeSync(this.fds[1], Buffer.of(token))
  }

  /** Lends out a token that someone else holds, until `work` is done. */
  async lend<T>(work: () => Promise<T>): Promise<T> {
    writeSync(this.fds[1], '+')
    try {
      return await work()
    } finally {
      while (!this.take()) await new Promise((resume) => setTimeout(resume, POLL_MS))
      this.#taken.pop()
    }
  }

  /** MAKEFLAGS for a script. Make before 4.2 knows only `--jobserver-fds`, and takes a lone `-j` as no limit. */
  makeflags(inherited: string | undefined): string {
    const [flags, ...variables] = withoutJobserver(inherited).split(/(?=(?:^| )-- )/)
    const options = ` -j --jobserver-auth=${JOBSERVER_FDS.join()} --jobserver-fds=${JOBSERVER_FDS.join()}`
    return flags.startsWith(' -- ') || flags.startsWith('-- ')
      ? `${options} ${flags.trimStart()}${variables.join('')}`
      : flags + options + variables.join('')
  }

  close(): void {
    while (this.#taken.length > 0) this.give()
    for (const fd of this.#opened.splice(0)) closeSync(fd)
  }

  #open(path: string, flags: number): number {
    const fd = openSync(path, flags)
    this.#opened.push(fd)
    return fd
  }
}
