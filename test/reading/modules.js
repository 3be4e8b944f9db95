// Loads modules of src/ directly, for tests that need thousands of calls.
import { buildSync } from 'esbuild'
import { symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { ROOT, temporaryFolder } from '../helpers/project.js'

/** What the launcher gives each compiled file, as far as the highlighter needs it. */
const INSTALLATION = `const __installation = {
  folder: ${JSON.stringify(`${ROOT}/dist`)},
  instantiate(file) {
    const path = require.resolve(__installation.folder + '/' + file)
    delete require.cache[path]
    return require(path)
  },
}`

export function load(...files) {
  const folder = temporaryFolder()
  const outfile = `${folder}/modules.cjs`
  // satteri looks for its binary beside itself.
  symlinkSync(`${ROOT}/node_modules`, `${folder}/node_modules`)
  const stdin = { contents: files.map((file) => `export * from './src/${file}'`).join('\n'), resolveDir: ROOT }
  buildSync({
    stdin,
    outfile,
    bundle: true,
    platform: 'node',
    external: ['satteri'],
    banner: { js: INSTALLATION },
    logLevel: 'error',
  })
  return createRequire(import.meta.url)(outfile)
}
