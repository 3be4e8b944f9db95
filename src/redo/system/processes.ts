// The process tree. Scripts stay in our process group so that they can use the terminal,
// which means that ending them takes a walk.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'

interface Process {
  readonly pid: number
  readonly parent: number
  readonly group: number
}

function readProc(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8')
  } catch {
    return ''
  }
}

/** Each as "pid state parent group". */
function describeProcesses(): string[] {
  if (!existsSync('/proc/self/stat')) {
    return spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'state=', '-o', 'ppid=', '-o', 'pgid='], {
      encoding: 'utf8',
    }).stdout.split('\n')
  }
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => readProc(pid, 'stat').replace(/\([^]*\)/, ''))
}

function livingProcesses(): Map<number, Process> {
  const rows = describeProcesses()
    .map((line) => line.trim().split(/\s+/))
    .filter((row) => row.length >= 4 && !row[1].startsWith('Z'))
  return new Map(
    rows.map(([pid, , parent, group]) => [
      Number(pid),
      { pid: Number(pid), parent: Number(parent), group: Number(group) },
    ]),
  )
}

/** The nearest first. */
export function ancestorsOf(pid: number): number[] {
  const living = livingProcesses()
  const ancestors: number[] = []
  for (let each = living.get(pid); each && each.parent > 0; each = living.get(each.parent)) ancestors.push(each.parent)
  return ancestors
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

/** All that descends from us or from `known`. Orphans are recognised by `variable`, in their environment. */
function family(known: ReadonlySet<number>, variable: string): Set<number> {
  const living = livingProcesses()
  const ourGroup = living.get(process.pid)?.group
  const found = new Set([process.pid])
  for (const { pid, group } of living.values()) {
    if (known.has(pid) || (group === ourGroup && readProc(pid, 'environ').split('\0').includes(variable))) {
      found.add(pid)
    }
  }
  for (const member of found) for (const { pid, parent } of living.values()) if (parent === member) found.add(pid)
  found.delete(process.pid)
  return found
}

const GRACE_MS = 1000

/**
 * Ends everything that this process started, giving scripts a moment for their traps. It blocks, so that no job starts
 * meanwhile.
 */
export function endDescendants(signal: NodeJS.Signals, variable: string): void {
  let living = family(new Set(), variable)
  signalAll(living, signal)
  for (const started = Date.now(); living.size > 0 && Date.now() - started < GRACE_MS;) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25)
    living = family(living, variable)
    // A shell's background jobs ignore SIGINT.
    if (signal === 'SIGINT' && Date.now() - started > GRACE_MS / 2) signalAll(living, (signal = 'SIGTERM'))
  }
  signalAll(living, 'SIGKILL')
}
