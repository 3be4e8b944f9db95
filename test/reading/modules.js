// Loads modules of src/ directly, for tests that need thousands of calls.
import { buildSync } from 'esbuild'
import { createRequire } from 'node:module'
import { ROOT, temporaryFolder } from '../helpers/project.js'

export function load(...files) {
  const outfile = `${temporaryFolder()}/modules.cjs`
  const stdin = { contents: files.map((file) => `export * from './src/${file}'`).join('\n'), resolveDir: ROOT }
  buildSync({ stdin, outfile, bundle: true, platform: 'node', logLevel: 'error' })
  return createRequire(import.meta.url)(outfile)
}
