// What a run did since the last snapshot, one checksummed JSON line per event. Without it, a
// file made just before a kill would pass for a source or a hand edit.
import { closeSync, openSync, writeFileSync } from 'node:fs'
import { Flag, type Graph, Kind, linkTo, type Node, type Reason } from '../graph/graph.ts'
import { Hint } from '../graph/node.ts'
import { type Hash, hashOf } from '../system/hash.ts'

type Reference = [kind: Kind, name: string]

type Event =
  | { temporary: string }
  | { replacing: string }
  | {
      built: string
      hash: Hash
      made: Hash
      flags: number
      reason: Reason
      cause?: Reference
      edges: [...Reference, seen: Hash, startsGroup: boolean][]
    }

/** A value is named by its table and its key. */
const referenceTo = (graph: Graph, node: Node): Reference => [
  node.kind,
  node.kind === Kind.Value ? `${graph.at(node.firstEdge).name}\0${node.name}` : node.name,
]

export class Journal {
  readonly #path: string
  #fd: number | undefined

  constructor(path: string) {
    this.#path = path
  }

  get isOpen(): boolean {
    return this.#fd !== undefined
  }

  /** Names a file or folder that the next run must remove if this one dies. */
  temporary(name: string): void {
    this.#append({ temporary: name })
  }

  replacing(node: Node): void {
    this.#append({ replacing: node.name })
  }

  built(graph: Graph, node: Node): void {
    const { name, hash, made, flags, reason, cause } = node
    const edges = graph
      .edgesOf(node)
      .map((edge): [...Reference, Hash, boolean] => [...referenceTo(graph, edge.node), edge.seen, edge.startsGroup])
    this.#append({ built: name, hash, made, flags, reason, cause: cause && referenceTo(graph, cause), edges })
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd)
    this.#fd = undefined
  }

  #append(event: Event): void {
    const json = JSON.stringify(event)
    // The leading newline ends a line that a full disk cut short.
    writeFileSync((this.#fd ??= openSync(this.#path, 'a')), `\n${hashOf(json)} ${json}\n`)
  }
}

function nodeOf(graph: Graph, kind: Kind, name: string): Node {
  if (kind !== Kind.Value) return graph.node(kind, name)
  const split = name.indexOf('\0')
  return graph.value(graph.file(name.slice(0, split)), name.slice(split + 1))
}

/** Applies the lines that are whole, and returns the temporary files that they name. */
export function replay(text: string, graph: Graph): string[] {
  const temporaries: string[] = []
  for (const line of text.split('\n')) {
    const json = line.slice(line.indexOf(' ') + 1)
    if (line !== `${hashOf(json)} ${json}`) continue
    const event = JSON.parse(json) as Event
    if ('temporary' in event) temporaries.push(event.temporary)
    else if ('replacing' in event) graph.file(event.replacing).flags |= Flag.Target | Flag.Interrupted
    else {
      const { hash, made, flags, reason, cause } = event
      const node = Object.assign(graph.file(event.built), {
        hash,
        made,
        flags,
        reason,
        signature: 0,
        cause: cause && nodeOf(graph, ...cause),
      })
      node.hint(Hint.KnownRule | Hint.Stage, false)
      const links = event.edges.map(([kind, name, , startsGroup]) => linkTo(nodeOf(graph, kind, name).id, startsGroup))
      graph.setEdges(node, { links, seen: event.edges.map(([, , seen]) => seen) })
    }
  }
  graph.changed = true
  return temporaries
}
