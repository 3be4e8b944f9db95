// The graph's columns, as they lie in memory and in the state.
import { ABSENT, type Hash } from '../system/hash.ts'
import { Float, Int } from './node.ts'

/** They may have room for more rows than are in use. */
export interface Rows {
  readonly floats: Float64Array
  readonly ints: Uint32Array
  /** Per edge: the node's id times two, plus one if it starts a group; and the hash that was seen. */
  readonly links: Uint32Array
  readonly seen: Float64Array
}

export const linkTo = (id: number, startsGroup: boolean): number => id * 2 + (startsGroup ? 1 : 0)

/** In memory that a second thread can share. */
export function emptyRows(nodes: number, edges: number): Rows {
  return {
    floats: new Float64Array(new SharedArrayBuffer(8 * nodes * Float.Width)),
    ints: new Uint32Array(new SharedArrayBuffer(4 * nodes * Int.Width)),
    links: new Uint32Array(new SharedArrayBuffer(4 * edges)),
    seen: new Float64Array(new SharedArrayBuffer(8 * edges)),
  }
}

/** A graph as it was saved. */
export interface Stored extends Rows {
  readonly nodeCount: number
  readonly edgeCount: number
  readonly names: string
  readonly nameBytes: Uint8Array
  /** The slots of its index of names, and how many of the first nodes are in them. */
  readonly slots: Uint32Array
  readonly indexedCount: number
  /** Stands for all the rules that could apply to generated targets. */
  readonly survey: Hash
}

export const NOTHING_STORED: Stored = {
  ...emptyRows(0, 0),
  nodeCount: 0,
  edgeCount: 0,
  names: '',
  nameBytes: new Uint8Array(),
  slots: new Uint32Array(),
  indexedCount: 0,
  survey: ABSENT,
}

export const storedName = ({ ints, names }: Pick<Stored, 'ints' | 'names'>, id: number): string =>
  names.slice(id === 0 ? 0 : ints[(id - 1) * Int.Width + Int.NameEnd], ints[id * Int.Width + Int.NameEnd])
