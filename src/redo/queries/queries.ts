// The commands that only look.
import { Flag, Kind, type Node, Status } from '../graph/graph.ts'
import type { Engine } from '../jobs/engine.ts'
import { UsageError } from '../system/errors.ts'
import { installation } from '../system/installation.ts'
import { type Arguments, helpFor } from './arguments.ts'
import { dot } from './dot.ts'
import { stalenessOf } from './explain.ts'
import { printLogs } from './logs.ts'

export function aboutText(command: string, { help, version }: Arguments): string | undefined {
  return help ? helpFor(command) : version ? `${installation.version}\n` : undefined
}

/** Looks again, since a target may have been edited or have lost its rule. */
function isStillTarget(run: Engine, node: Node): boolean {
  if (node.isTarget && node.status !== Status.Busy) run.freshness.inspect(node)
  return node.isTarget && !(node.flags & Flag.HandEdited)
}

const LISTS: Record<string, (run: Engine, node: Node) => boolean> = {
  'redo-targets': isStillTarget,
  'redo-sources': (run, node) =>
    !isStillTarget(run, node) && !run.names.isGenerated(node.name) && run.disk.stat(node) !== undefined,
  'redo-ood': (run, node) =>
    isStillTarget(run, node) && node.status !== Status.Fresh && stalenessOf(run, node) !== undefined,
}

/** Returns the exit status. Names are typed, and printed, relative to `folder`. */
export async function query(
  run: Engine,
  command: string,
  args: Arguments,
  folder: string,
  write: (text: string) => void,
): Promise<number> {
  const names = args.targets.map((target) => run.names.of(target, folder))
  const show = (name: string): string => `${run.display(name, folder)}\n`
  if (command === 'redo-log') {
    return printLogs(run, names.length > 0 ? names : [run.names.of('all', folder)], args, folder, write)
  }
  if (command === 'redo-whichdo') {
    if (names.length !== 1) throw new UsageError('redo-whichdo: give exactly one target')
    return run.rules.find(names[0], (candidate) =>
      write(candidate.startsWith('(') ? `${candidate}\n` : show(candidate)),
    )
      ? 0
      : 1
  }
  if (command === 'redo-dot') write(dot(run, names))
  else if (names.length > 0) throw new UsageError(`${command}: it takes no targets`)
  else {
    write(
      run.graph.nodes
        .filter((node) => node.kind === Kind.File && LISTS[command](run, node))
        .map((node) => show(node.name))
        .sort()
        .join(''),
    )
  }
  return 0
}
