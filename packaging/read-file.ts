import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs'

/** V8 counts memory that is not shared towards its next full collection, even the pages that are never touched. */
const allocate = (size: number): Buffer => Buffer.from(new SharedArrayBuffer(size))

/** Each file is read into the same memory, since fresh memory costs more than the reading. */
let memory = allocate(1 << 21)

/** The result holds until the next call. */
export function readFile(path: string, before = '', after = ''): Buffer {
  // A pipe in a file's place must not block.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK)
  try {
    const end = before.length + fstatSync(fd).size
    if (end + after.length > memory.length) memory = allocate(end + after.length)
    let at = memory.write(before)
    for (let count; at < end && (count = readSync(fd, memory, at, end - at, null)) > 0;) at += count
    return memory.subarray(0, at + memory.write(after, at))
  } finally {
    closeSync(fd)
  }
}
