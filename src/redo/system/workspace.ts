import { closeSync, fstatSync, openSync, readSync } from 'node:fs'

const LEAST_BYTES = 1 << 22

/**
 * Memory for the bytes of one file after another. Fresh memory costs a page fault every 4 KB, which takes longer
 * than hashing it. Each result holds only until the next call.
 */
export class Workspace {
  #memory: Buffer | undefined

  encode(text: string): Buffer {
    // Room for the worst case, since measuring the text takes longer than encoding it.
    const memory = this.#atLeast(3 * text.length)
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

  /**
   * With room for the next file, since pages that are never touched cost little. In memory that is not shared, V8 would
   * count them towards its next full collection.
   */
  #atLeast(size: number): Buffer {
    if (!this.#memory || this.#memory.length < size) {
      this.#memory = Buffer.from(new SharedArrayBuffer(Math.max(2 * size, LEAST_BYTES)))
    }
    return this.#memory
  }
}
