// V8 is tuned for programs that run for hours. Later versions than Node 20's have a quicker compiler, and other flags.
// Its threads run on while the flags change, so one that it reads twice and compares, as it does
// --max-inlined-bytecode-size, would crash it. test/redo/tuning.test.js switches ours under load.
import { availableParallelism } from 'node:os'
import { type Flags, installation } from './installation.ts'
import { ENOUGH_CORES } from './priority.ts'

const IS_NODE_20 = process.versions.v8.startsWith('11.3.')

/** A small rebuild ends before optimised code or a larger heap can repay their cost. */
const SHORT_RUN: Flags = {
  set: '--interrupt-budget=1500000 --semi-space-growth-factor=1 --no-parallel-scavenge',
  undo: '--interrupt-budget=67584 --semi-space-growth-factor=2 --parallel-scavenge',
}

/**
 * The compiler would use a third of a large build's CPU time, mostly on code that it finishes too late. And objects
 * made straight in the old heap would keep each job's text alive long after it.
 */
const FEW_CORES: Flags = {
  set: '--interrupt-budget=270000 --max-inlined-bytecode-size-cumulative=100 --semi-space-growth-factor=16 --no-allocation-site-pretenuring --no-concurrent-array-buffer-sweeping',
  undo: '--interrupt-budget=67584 --max-inlined-bytecode-size-cumulative=920 --semi-space-growth-factor=2 --allocation-site-pretenuring --concurrent-array-buffer-sweeping',
}

let phase: 'start' | 'short' | 'long' = 'start'

export function expectShortRun(): void {
  if (phase !== 'start' || !IS_NODE_20) return
  phase = 'short'
  installation.setFlags(SHORT_RUN)
}

export function expectLongRun(): void {
  if (phase === 'short') installation.setFlags(undefined)
  phase = 'long'
}

/** No change, an edit and a new post each call functions that a first build does not, or calls only on other threads. */
const MOST_JOBS_BY_KIND = [4, 30, 200]

export function noteRebuild(jobs: number): void {
  const kind = MOST_JOBS_BY_KIND.findIndex((most) => jobs <= most)
  if (kind >= 0) installation.noteKindOfRun(kind)
}

let startingThreads = 0

/** A thread takes much longer to start under flags of our own. Call the result once it has. */
export function whileThreadStarts(): () => void {
  if (phase !== 'start') installation.setFlags(undefined)
  phase = 'long'
  startingThreads++
  return () => {
    if (--startingThreads === 0 && IS_NODE_20 && availableParallelism() < ENOUGH_CORES) installation.setFlags(FEW_CORES)
  }
}
