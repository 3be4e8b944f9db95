// The process tree. Scripts stay in our process group so that they can use the terminal,
// which means that ending them takes a walk.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'

function parentInProc(pid: string): number {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
    const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
    return state === 'Z' ? 0 : Number(parent)
  } catch {
    return 0
  }
}

/** The parent of each living process. */
function parents(): Map<number, number> {
  const pairs = existsSync('/proc/self/stat')
    ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)).map((pid) => [Number(pid), parentInProc(pid)])
    : spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid='], { encoding: 'utf8' }).stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number))
  return new Map(pairs.filter(([, parent]) => parent > 0).map(([pid, parent]) => [pid, parent]))
}

export function isAncestor(ancestor: number): boolean {
  const parentOf = parents()
  for (let pid = parentOf.get(process.pid); pid !== undefined; pid = parentOf.get(pid)) if (pid === ancestor) return true
  return false
}

function signalAll(pids: Iterable<number>, signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal)
    } catch {
      // It has ended already.
    }
  }
}

/** Those of `roots` that still live, and all that descends from them or from us. */
function family(roots: Iterable<number>): Set<number> {
  const parentOf = parents()
  const found = new Set([process.pid, ...[...roots].filter((pid) => parentOf.has(pid))])
  for (const member of found) for (const [pid, parent] of parentOf) if (parent === member) found.add(pid)
  found.delete(process.pid)
  return found
}

const GRACE_MS = 1000

/** Ends everything that this process started, giving scripts a moment for their traps. */
export function endDescendants(signal: NodeJS.Signals): void {
  let living = family([])
  signalAll(living, signal)
  // A shell's background jobs ignore SIGINT.
  if (signal === 'SIGINT') setTimeoutSync(50, () => signalAll((living = family(living)), 'SIGTERM'))
  for (const deadline = Date.now() + GRACE_MS; living.size > 0 && Date.now() < deadline; ) setTimeoutSync(20, () => (living = family(living)))
  signalAll(living, 'SIGKILL')
}

/** Blocks, so that no new job can start meanwhile. */
function setTimeoutSync(milliseconds: number, action: () => void): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
  action()
}
