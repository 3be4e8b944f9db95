// Finds nodes by the hashes of their names, with open addressing. Each slot holds an id plus one.
import { Int } from './node.ts'

/** FNV-1a of a name, or of its start. It is stored, so that the index can be built without reading a name. */
export function hashName(seed: number, name: string, end = name.length): number {
  let hash = seed ^ 0x811c9dc5
  for (let i = 0; i < end; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193)
  return (hash ^ (hash >>> 15)) & 0x3fffffff
}

export const hashFolderOf = (name: string): number => hashName(0, name, name.lastIndexOf('/'))

export const isCrowded = (slots: Uint32Array, nodeCount: number): boolean => 2 * nodeCount >= slots.length

/** Adds the nodes from `start` on. Gives new slots if these are too few. */
export function indexed(slots: Uint32Array, ints: Uint32Array, start: number, nodeCount: number): Uint32Array {
  if (isCrowded(slots, nodeCount)) {
    return indexed(new Uint32Array(2 ** Math.ceil(Math.log2(2.2 * nodeCount + 4096))), ints, 0, nodeCount)
  }
  const mask = slots.length - 1
  for (let id = start; id < nodeCount; id++) {
    let slot = ints[id * Int.Width + Int.NameHash] & mask
    while (slots[slot] !== 0) slot = (slot + 1) & mask
    slots[slot] = id + 1
  }
  return slots
}
