// The recorded graph, for Graphviz.
import { extname } from 'node:path'
import { Kind, type Node } from '../graph/graph.ts'
import type { Engine } from '../jobs/engine.ts'
import { BuildError } from '../system/errors.ts'
import { folderOf } from '../system/names.ts'

/** A drawing with more files than this is unreadable, so they are folded by stage. */
const MAX_FILES = 80

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"`

/** The files that a node depends on. A value stands for its table. */
function inputsOf({ graph }: Engine, node: Node): Node[] {
  const inputs = graph
    .edgesOf(node)
    .map((edge) => (edge.node.kind === Kind.Value ? graph.at(edge.node.firstEdge) : edge.node))
  return inputs.filter((input) => input.kind === Kind.File)
}

export function builtTarget(run: Engine, name: string): Node {
  const node = run.graph.find(Kind.File, name)
  if (!node?.isTarget) {
    throw new BuildError({
      message: `redo: ${run.display(name)} has not been built; build it first, or see redo-targets`,
    })
  }
  return node
}

const byExtension = (name: string): string =>
  `${folderOf(name) ? `${name.slice(0, name.indexOf('/'))}/**/` : ''}*${extname(name)}`

export function dot(run: Engine, roots: readonly string[]): string {
  const files = new Set(roots.length > 0 ? roots.map((name) => builtTarget(run, name)) : run.graph.targets())
  for (const file of files) for (const input of inputsOf(run, file)) files.add(input)

  const stageOf = files.size > MAX_FILES ? (run.project.stageOf ?? byExtension) : (name: string): string => name
  const stages = new Map<string, Node[]>()
  const arrows = new Set<string>()
  for (const file of files) {
    const stage = stageOf(file.name)
    if (!stages.get(stage)?.push(file)) stages.set(stage, [file])
    for (const input of inputsOf(run, file)) arrows.add(`  ${quote(stageOf(input.name))} -> ${quote(stage)}\n`)
  }
  const boxes = [...stages].map(([stage, members]) => {
    const label = members.length === 1 ? run.display(members[0].name) : `${stage}\n${members.length} files`
    return `  ${quote(stage)} [label=${quote(label)}, shape=${members.some((node) => node.isTarget) ? 'box' : 'note'}]\n`
  })
  return `digraph redo {\n  rankdir=LR\n${boxes.sort().join('')}${[...arrows].sort().join('')}}\n`
}
