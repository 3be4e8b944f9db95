// The package as a user gets it.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { ENV, ROOT, temporaryFolder } from './project.js'

/** Packs a copy: npm 10 runs "prepare" despite --ignore-scripts, which would replace dist/ under the other tests. */
export function pack() {
  const copy = temporaryFolder()
  const names = readdirSync(ROOT).filter((name) => name !== 'node_modules' && name !== '.git')
  execFileSync('cp', ['-RP', ...names, copy], { cwd: ROOT })
  const manifest = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'))
  delete manifest.scripts.prepare
  writeFileSync(`${copy}/package.json`, JSON.stringify(manifest))
  const [{ filename, files }] = JSON.parse(execFileSync('npm', ['pack', '--json'], { cwd: copy, encoding: 'utf8' }))
  return { tarball: `${copy}/${filename}`, files: files.map(({ path }) => path) }
}

/** Installs without the network. Gives the options under which commands come from the packed package. */
export function installPacked() {
  const prefix = temporaryFolder()
  const home = `${prefix}/node_modules/redopress`
  for (const folder of [home, `${prefix}/bin`]) mkdirSync(folder, { recursive: true })
  execFileSync('tar', ['-xzf', pack().tarball, '-C', home, '--strip-components=1'])
  const { bin, dependencies } = JSON.parse(readFileSync(`${home}/package.json`, 'utf8'))
  for (const name of Object.keys(dependencies)) {
    symlinkSync(`${ROOT}/node_modules/${name}`, `${prefix}/node_modules/${name}`)
  }
  for (const [name, file] of Object.entries(bin)) symlinkSync(`${home}/${file}`, `${prefix}/bin/${name}`)
  return { env: { PATH: `${prefix}/bin:${ENV.PATH}` } }
}
