// One run at a time per project. The kernel holds the lock, so it dies with its process.
import { closeSync, constants, ftruncateSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { BuildError, errorCode } from '../errors.ts'
import { installation } from '../installation.ts'

interface Binding {
  tryLock(fd: number, offset: number, length: number, exclusive: boolean): void
}

function loadBinding(): Binding {
  const require = createRequire(`${installation.folder}/`)
  const folder = dirname(require.resolve('fs-native-extensions/package'))
  // The package's own loader takes 14 ms to find this file.
  return require(`${folder}/prebuilds/${process.platform}-${process.arch}/fs-native-extensions.node`) as Binding
}

function tryLock(binding: Binding, fd: number): boolean {
  try {
    binding.tryLock(fd, 0, 0, true)
    return true
  } catch (error) {
    if (errorCode(error) === 'EAGAIN' || errorCode(error) === 'EACCES') return false
    throw error
  }
}

export function isLocked(folder: string): boolean {
  const fd = openSync(`${folder}/lock`, constants.O_RDWR | constants.O_CREAT)
  try {
    return !tryLock(loadBinding(), fd)
  } finally {
    closeSync(fd)
  }
}

/** Waits for the lock, telling `announce` who holds it. Returns the function that lets it go. */
export async function lock(folder: string, command: string, announce: (message: string) => void): Promise<() => void> {
  mkdirSync(folder, { recursive: true })
  const path = `${folder}/lock`
  const fd = openSync(path, constants.O_RDWR | constants.O_CREAT)
  const binding = loadBinding()
  for (let announced = ''; !tryLock(binding, fd); await new Promise((resume) => setTimeout(resume, 25))) {
    const holder = readFileSync(path, 'utf8').split('\n')[0]
    if (holder === announced || holder === '') continue
    const [, pid, what] = /^(\d+) (.*)/.exec((announced = holder)) ?? []
    const { isAncestor } = await import('../shell/processes.ts')
    if (isAncestor(Number(pid))) {
      throw new BuildError({ message: `redo: process ${pid} (${what}) started this redo and holds the lock; keep the REDO_* variables when a do file runs redo` })
    }
    announce(`waiting for process ${pid} (${what})`)
  }
  ftruncateSync(fd, writeSync(fd, `${process.pid} ${command.slice(0, 200)}\n`, 0))
  return () => closeSync(fd)
}
