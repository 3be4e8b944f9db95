// A further thread of a large build. It makes the system calls that would keep the main one waiting, or computes for jobs.
// It does only the plain cases: anything else, an error too, it leaves for the main one to meet in the usual way.
import { linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { parentPort, workerData } from 'node:worker_threads'
import { Hint, Int } from '../graph/node.ts'
import { storedName } from '../graph/rows.ts'
import { isPlain, isUntouched, signatureOf } from '../graph/signature.ts'

import { lowerThisThread } from '../system/priority.ts'
import { quickLstat, type Stats } from '../system/quick-stat.ts'
import {
  Action,
  type Call,
  LINKED,
  Look,
  type LookAhead,
  type Outcome,
  type Request,
  type Role,
  type Write,
} from './messages.ts'

/** From the last node back, since the main thread works roughly from the first. */
function lookAhead({ prefix, ints, floats, nameBytes, looks }: LookAhead): void {
  const stored = { ints, names: Buffer.from(nameBytes.buffer).toString() }
  for (let id = looks.length - 1; id >= 0; id--) {
    // Most stages need no look. See trust.ts.
    if (looks[id] !== Look.Pending || !isPlain(ints, floats, id) || ints[id * Int.Width] & Hint.Stage) continue
    if (isUntouched(ints, floats, id, prefix + storedName(stored, id))) {
      Atomics.compareExchange(looks, id, Look.Pending, Look.Untouched)
    }
  }
}

const folders = new Set<string>()

function perform([action, path, what]: Write, scratch: string): number {
  const folder = dirname(path)
  try {
    if (action !== Action.Replace && !folders.has(folder)) mkdirSync(folder, { recursive: true })
    folders.add(folder)
    if (action === Action.Link) {
      linkSync(what as string, path)
      return LINKED
    }
    writeFileSync(action === Action.Create ? path : scratch, what, { flag: 'wx' })
    if (action === Action.Replace) renameSync(scratch, path)
    return signatureOf(quickLstat(path) as Stats, true)
  } catch {
    folders.delete(folder)
    if (action === Action.Replace) rmSync(scratch, { force: true })
    return 0
  }
}

interface Program {
  answer(call: Call): Promise<Outcome | undefined>
}

let program: Program | undefined
let lastCall = Promise.resolve()

async function compute(calls: readonly Call[]): Promise<void> {
  try {
    program ??= (createRequire(__filename)('./launcher.cjs') as { load(file: string): Program }).load('main.cjs')
    const outcomes: (Outcome | undefined)[] = []
    for (const call of calls) outcomes.push(await program.answer(call).catch(() => undefined))
    parentPort?.postMessage(outcomes)
  } catch {
    parentPort?.postMessage(undefined)
  }
}

// The main thread can do its own writing, but has to wait for what another has begun to compute.
if ((workerData as Role) === 'disk') lowerThisThread()
parentPort?.on('message', (request: Request) => {
  if (Array.isArray(request)) lastCall = lastCall.then(() => compute(request))
  else if ('looks' in request) lookAhead(request)
  else parentPort?.postMessage(request.writes.map((write) => perform(write, request.scratch)))
})
