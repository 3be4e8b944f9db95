import { constants, copyFileSync, mkdirSync, rmSync, utimesSync } from 'node:fs'
import { dirname } from 'node:path'
import { Flag } from '../graph/graph.ts'
import { shownName } from '../rules/rules.ts'
import { lstatIfPresent } from '../system/files.ts'
import { NEVER } from '../system/hash.ts'
import { isBelow } from '../system/names.ts'
import type { Stats } from '../system/quick-stat.ts'
import type { Execution } from './execution.ts'
import { removeEmptyFolders } from './undo.ts'

const writeOf = (stats: Stats | undefined): string => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`

/** Others read this file, so whatever the job does to it is undone. A link would not keep the bytes. */
function guardOutput({ run: { names, store } }: Execution, name: string): () => boolean {
  const path = names.pathOf(name)
  const before = lstatIfPresent(path)
  if (before && !before.isFile()) return () => false
  const copy = store.scratch()
  if (before) copyFileSync(path, copy, constants.COPYFILE_FICLONE)
  const undo = (): boolean => {
    const after = lstatIfPresent(path)
    const isChanged = writeOf(after) !== writeOf(before)
    // The same file is mended in place, since it may be a link to its stage.
    if (isChanged && !(after?.isFile() && after.ino === before?.ino)) rmSync(path, { recursive: true, force: true })
    if (isChanged && before) {
      mkdirSync(dirname(path), { recursive: true })
      copyFileSync(copy, path)
      utimesSync(path, new Date(), before.mtimeMs / 1000)
    } else if (isChanged) removeEmptyFolders(names, name)
    if (before) rmSync(copy, { force: true })
    return isChanged && after !== undefined
  }
  let wasWritten: boolean | undefined
  return () => (wasWritten ??= undo())
}

function watchNode({ run: { disk }, task: { node } }: Execution): () => boolean {
  const before = writeOf(disk.stat(node))
  return () => {
    const after = disk.stat(node)
    if (!after || after.isDirectory() || writeOf(after) === before) return false
    // The job's own scribble must not pass for a source or a hand edit next time.
    node.flags |= Flag.Target
    node.signature = 0
    node.made = disk.hash(node, after, NEVER)
    return true
  }
}

/** Call before a user's job. The function that it gives tells afterwards whether the job wrote its target in place. */
export function watchTarget(execution: Execution): () => boolean {
  const { run, rule, task } = execution
  const { stages } = run.project
  const name = shownName(rule, task.node.name)
  const isOutput = stages !== undefined && run.names.isGenerated(name) && !isBelow(name, stages)
  return isOutput ? guardOutput(execution, name) : watchNode(execution)
}
