// The lock for systems on which the kernel's is out of reach. A process leaves a file named by its id, and holds the
// lock if it then finds no other living claim. Of two that try at once, at least one sees the other and backs off.
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { errorCode } from '../system/errors.ts'

const PREFIX = 'claim.'

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return errorCode(error) === 'EPERM'
  }
}

export function dropClaim(folder: string, pid = process.pid): void {
  rmSync(`${folder}/${PREFIX}${pid}`, { force: true })
}

const claimants = (folder: string): number[] =>
  readdirSync(folder).flatMap((name) => (name.startsWith(PREFIX) ? [Number(name.slice(PREFIX.length))] : []))

export const isClaimed = (folder: string): boolean => claimants(folder).some(isAlive)

export function tryClaim(folder: string): boolean {
  writeFileSync(`${folder}/${PREFIX}${process.pid}`, '')
  const others = claimants(folder).filter((pid) => pid !== process.pid)
  const isFree = !others.some(isAlive)
  for (const pid of isFree ? others : [process.pid]) dropClaim(folder, pid)
  return isFree
}
