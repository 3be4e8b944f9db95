// Yarn's Plug'n'Play keeps packages in archives, under paths that only its own patches of Node can follow.
import { createRequire } from 'node:module'
import { statIfPresent } from '../system/files.ts'
import { installation } from '../system/installation.ts'

interface Api {
  resolveVirtual(path: string): string | null
}

/** Files as the system knows them, with Yarn's map of every package in place of those in archives. */
export function filesOnDisk(files: string[]): string[] {
  if (!process.versions.pnp) return files
  const require = createRequire(`${installation.importsFrom}/`)
  const api = require('pnpapi') as Api
  const real = files.map((file) => api.resolveVirtual(file) ?? file).filter((file) => !file.includes('.zip/'))
  const map = require.resolve('pnpapi')
  const data = map.replace(/\.cjs$/, '.data.json')
  return [...real, map, ...(statIfPresent(data) ? [data] : [])]
}
