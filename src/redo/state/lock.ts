// One run at a time per project. The kernel holds the lock, so it dies with its process.
import { closeSync, constants, fstatSync, ftruncateSync, mkdirSync, openSync, writeFileSync, writeSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { BuildError, errorCode } from '../system/errors.ts'
import { readIfPresent } from '../system/files.ts'
import { installation } from '../system/installation.ts'
import { dropClaim, isClaimed, tryClaim } from './claims.ts'

interface Binding {
  tryLock(fd: number, offset: number, length: number, exclusive: boolean): void
}

function loadBinding(): Binding {
  const require = createRequire(`${installation.importsFrom}/`)
  const folder = dirname(require.resolve('fs-native-extensions/package'))
  // The package's own loader takes 14 ms to find this file.
  return require(`${folder}/prebuilds/${process.platform}-${process.arch}/fs-native-extensions.node`) as Binding
}

/** Gives nothing where there is no binary for this system, or the file system has no locks. */
function tryKernelLock(fd: number): boolean | undefined {
  try {
    loadBinding().tryLock(fd, 0, 0, true)
    return true
  } catch (error) {
    return errorCode(error) === 'EAGAIN' || errorCode(error) === 'EACCES' ? false : undefined
  }
}

export function isLocked(folder: string): boolean {
  const fd = openSync(`${folder}/lock`, constants.O_RDWR | constants.O_CREAT)
  try {
    return !(tryKernelLock(fd) ?? !isClaimed(folder))
  } finally {
    closeSync(fd)
  }
}

type Announce = (message: string) => void

/** Uneven, so that two claims do not meet again and again. */
const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume, 15 + 20 * Math.random()))

/** Returns whether it took a claim, for want of the kernel's lock. */
async function waitFor(fd: number, folder: string, announce: Announce): Promise<boolean> {
  let isHeld: boolean | undefined
  for (let announced = ''; !((isHeld = tryKernelLock(fd)) ?? tryClaim(folder)); await pause()) {
    const holder = readIfPresent(`${folder}/lock`)?.toString().split('\n')[0] ?? ''
    if (holder === announced || holder === '') continue
    const [, pid, what] = /^(\d+) (.*)/.exec((announced = holder)) ?? []
    const { ancestorsOf } = await import('../system/processes.ts')
    if (ancestorsOf(process.pid).includes(Number(pid))) {
      const remedy = 'in a do file keep PATH as it is, and in a .do.ts file use job.ifchange'
      throw new BuildError({
        message: `redo: process ${pid} (${what}) started this redo and holds the lock; ${remedy}`,
      })
    }
    announce(`waiting for process ${pid} (${what})`)
  }
  return isHeld === undefined
}

/** Waits for the lock, telling `announce` who holds it. Returns the function that lets it go. */
export async function lock(folder: string, command: string, announce: Announce): Promise<() => void> {
  if (mkdirSync(folder, { recursive: true })) writeFileSync(`${folder}/.gitignore`, '*\n')
  const fd = openSync(`${folder}/lock`, constants.O_RDWR | constants.O_CREAT)
  const hasClaim = await waitFor(fd, folder, announce)
  // The folder was deleted meanwhile, and a lock on a deleted file keeps nobody out.
  if (fstatSync(fd).nlink === 0) {
    closeSync(fd)
    return lock(folder, command, announce)
  }
  ftruncateSync(fd, writeSync(fd, `${process.pid} ${command.slice(0, 200)}\n`, 0))
  return () => {
    closeSync(fd)
    if (hasClaim) dropClaim(folder)
  }
}
