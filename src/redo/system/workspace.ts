import { closeSync, fstatSync, openSync, readSync } from 'node:fs'

/**
 * Memory for the bytes of one large file after another. Fresh memory costs a page fault every 4 KB, which takes longer
 * than hashing it. Each result holds only until the next call.
 */
export class Workspace {
  #memory: Buffer | undefined

  encode(text: string): Buffer {
    const memory = this.#atLeast(Buffer.byteLength(text))
    return memory.subarray(0, memory.write(text))
  }

  read(path: string): Buffer {
    const fd = openSync(path, 'r')
    try {
      const { size } = fstatSync(fd)
      const memory = this.#atLeast(size)
      let length = 0
      for (let count; (count = readSync(fd, memory, length, size - length, length)) > 0;) length += count
      return memory.subarray(0, length)
    } finally {
      closeSync(fd)
    }
  }

  /** With room for the next file, since pages that are never touched cost little. */
  #atLeast(size: number): Buffer {
    if (!this.#memory || this.#memory.length < size) this.#memory = Buffer.allocUnsafeSlow(4 * size)
    return this.#memory
  }
}
