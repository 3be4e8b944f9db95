// Puts the engine's decisions into words.
import { Flag, Kind, type Node, Reason } from '../graph/graph.ts'
import type { Engine } from '../jobs/engine.ts'
import { STEP } from '../tables/members.ts'
import { isPackagePath } from '../system/packages.ts'

export interface Staleness {
  readonly reason: Reason
  readonly cause?: Node
}

export function describeNode(run: Engine, node: Node): string {
  switch (node.kind) {
    case Kind.File:
      return run.display(node.name)
    case Kind.Value:
      return `"${node.name.replaceAll(STEP, ' > ')}" in ${run.display(run.graph.at(node.firstEdge).name)}`
    case Kind.Presence:
      if (isPackagePath(node.name)) return `the package ${run.display(node.name)} or one that it needs`
      return `whether ${run.display(node.name)} exists`
    case Kind.Listing:
      return `the list of files in ${run.display(node.name)}`
    case Kind.Environment:
      return `$${node.name}`
    case Kind.Time:
      return `whether it is ${new Date(Number(node.name)).toISOString()} yet`
    case Kind.Always:
      return 'redo-always'
    case Kind.Builtin:
      return node.name
  }
}

const REASONS: Record<Reason, string> = {
  [Reason.None]: 'it is up to date',
  [Reason.NeverBuilt]: 'it had never been built',
  [Reason.Failed]: 'its last build did not finish',
  [Reason.Missing]: 'it was missing',
  [Reason.Altered]: 'it had been altered',
  [Reason.OtherRule]: 'another rule applies to it',
  [Reason.Dependency]: 'a dependency changed',
  [Reason.Forced]: 'redo was told to build it',
}

export function describeReason(run: Engine, reason: Reason, cause: Node | undefined): string {
  if (!cause) return REASONS[reason]
  return cause.kind === Kind.Always ? 'it runs every time' : `${describeNode(run, cause)} changed`
}

/** Why a target may have to be built now. Its dependencies could still turn out to have the same bytes. */
export function stalenessOf({ freshness, graph }: Engine, node: Node): Staleness | undefined {
  const reason = freshness.inspect(node)
  if (reason !== Reason.None) return { reason }
  if (node.flags & Flag.HandEdited) return undefined
  const edges = graph.edgesOf(node)
  const edge =
    edges.find((each) => freshness.isKnownChanged(each.node.id, each.seen)) ??
    edges.find((each) => !freshness.settle(each.node))
  return edge && { reason: Reason.Dependency, cause: edge.node }
}
