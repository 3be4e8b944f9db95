// The chain from a change to the target that it reached, or will reach.
import { Flag, Kind, type Node, Reason } from '../graph/graph.ts'
import type { Engine } from '../jobs/engine.ts'
import { builtTarget } from './dot.ts'
import { describeNode, describeReason, type Staleness, stalenessOf } from './explain.ts'

/** `user` is the target that the node was a cause for. */
type Steps = (node: Node, user: Node) => Staleness | undefined

const NOW: Partial<Record<Reason, string>> = {
  [Reason.NeverBuilt]: 'it has never been built',
  [Reason.Missing]: 'it is missing',
  [Reason.Altered]: 'it has been altered',
}

const BEFORE: typeof NOW = { [Reason.None]: 'it changed, and has been built again since' }

const because = (cause: Node): Staleness => ({ reason: Reason.Dependency, cause })

/** Only a target's latest cause is kept. Edges lie in the order of the jobs, which shows if that is a later one. */
const lastCause: Steps = (node, user) =>
  node.firstEdge > user.firstEdge && node.cause?.kind !== Kind.Always ? { reason: Reason.None } : node

/** Follows causes back from `target`, and lists them from the first to the last. */
function chain(run: Engine, target: Node, stepOf: Steps, words: typeof NOW): string {
  const lines: string[] = []
  const visited = new Set<Node>()
  let user = target
  for (let node: Node | undefined = target; node && !visited.has(node);) {
    visited.add(node)
    const name = describeNode(run, node)
    const step: Staleness | undefined =
      node.kind === Kind.Value ? because(run.graph.at(node.firstEdge)) : node.isTarget ? stepOf(node, user) : undefined
    if (node.kind === Kind.File) user = node
    if (!step) {
      lines.push(`${name} ${node.kind === Kind.File && !run.disk.stat(node) && !node.isTarget ? 'is gone' : 'changed'}`)
    } else if (step.cause && step.cause.kind !== Kind.Always) lines.push(name)
    else lines.push(`${name}: ${words[step.reason] ?? describeReason(run, step.reason, step.cause)}`)
    node = step?.cause?.kind === Kind.Always ? undefined : step?.cause
  }
  return lines
    .reverse()
    .map((line, i) => `  ${i === 0 ? '' : '-> '}${line}\n`)
    .join('')
}

/**
 * The shortest way from `target` to something that has changed for certain. Longer ways mostly lead through tables that
 * will not change.
 */
function nearestChange(run: Engine, target: Node): Steps {
  const { graph, freshness } = run
  const reachedFrom = new Map<Node, Node | undefined>([[target, undefined]])
  for (const [node] of reachedFrom) {
    const own = node.kind === Kind.Value ? undefined : stalenessOf(run, node)
    const edges = graph.edgesOf(node)
    if (own && (!own.cause || edges.some((edge) => freshness.isKnownChanged(edge.node.id, edge.seen)))) {
      const steps = new Map([[node, own]])
      for (let each = node, from; (from = reachedFrom.get(each)); each = from) steps.set(from, because(each))
      return (each) => steps.get(each)
    }
    for (const edge of edges) {
      if (!reachedFrom.has(edge.node) && !freshness.settle(edge.node)) reachedFrom.set(edge.node, node)
    }
  }
  return (node) => stalenessOf(run, node)
}

export function why(run: Engine, name: string): string {
  const shown = run.display(name)
  const file = run.graph.file(name)
  if (!file.isTarget && run.freshness.inspect(file) === Reason.None) {
    return `${shown} is a source; redo does not build it\n`
  }
  if (!file.isTarget && !run.names.isGenerated(name) && run.rules.find(name)) {
    return `${shown} would be built: it has never been built\n`
  }
  const target = builtTarget(run, name)
  if (stalenessOf(run, target)) {
    return `${shown} may be rebuilt by the next run:\n${chain(run, target, nearestChange(run, target), NOW)}`
  }
  if (target.flags & Flag.HandEdited) return `${shown} is kept because you modified it\n`
  return `${shown} is up to date. Why it was last built:\n${chain(run, target, lastCause, BEFORE)}`
}
