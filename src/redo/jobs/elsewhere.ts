// Lets another thread do the work of a job that only reads. thread/rehearsal.ts is that thread's side.
import type { Node } from '../graph/node.ts'
import type { Job } from '../interface/job.ts'
import { NEVER } from '../system/hash.ts'
import { addressOf } from '../thread/addresses.ts'
import { pool } from '../thread/pool.ts'
import type { Cue, Reading, Rehearsed } from '../thread/rehearsal.ts'
import type { Execution } from './execution.ts'

let round = 0

/** Depends on what was read, in the same order, up to the first file that proves to be another. */
async function readAgain({ run, task, dependencies }: Execution, readings: readonly Reading[]): Promise<boolean> {
  const { graph, builder, names, tables, project } = run
  const request = { waiter: task, context: task.context }
  for (const [path, hash, keys] of readings) {
    const find = (): Node => graph.file(names.of(path, project.base))
    const node = keys ? tables.named(path, find) : find()
    const update = builder.update(node, request)
    if ((typeof update === 'number' ? update : await update) === NEVER) return false
    if (node.hash !== hash) {
      if (keys) round++
      return false
    }
    if (!keys) dependencies.add(node, hash, true)
    else {
      const open = tables.open(node)
      let startsGroup = true
      for (const key of keys) {
        const slot = tables.slot(open, key)
        if (dependencies.add(slot.node, slot.hash, startsGroup)) startsGroup = false
      }
    }
  }
  return true
}

export async function anywhere(execution: Execution, job: Job, work: (job: Job) => Promise<string>): Promise<string> {
  const { rule, task } = execution
  const address = rule.folder === '' ? addressOf(work) : undefined
  const cue: Cue = { target: job.target, base: job.base, folder: job.folder, round }
  const sent = address && pool.rehearse(address, cue, task.context.slots.limit)
  const rehearsed = sent && ((await sent) as Rehearsed | undefined)
  return rehearsed && (await readAgain(execution, rehearsed.readings)) ? rehearsed.result : work(job)
}
