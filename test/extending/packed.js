// The package as a user gets it, installed without the network.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { ENV, ROOT, temporaryFolder } from '../helpers/project.js'

/** Gives the options under which commands come from the packed package. */
export function installPacked() {
  const prefix = temporaryFolder()
  const home = `${prefix}/node_modules/redopress`
  // Some versions of npm run "prepare" despite --ignore-scripts, which would replace dist/ under the other tests.
  const source = temporaryFolder()
  const manifest = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'))
  writeFileSync(`${source}/package.json`, JSON.stringify({ ...manifest, scripts: {} }))
  execFileSync('cp', ['-R', ...manifest.files, source], { cwd: ROOT })
  const [{ filename }] = JSON.parse(
    execFileSync('npm', ['pack', '--ignore-scripts', '--json', '--pack-destination', prefix], {
      cwd: source,
      encoding: 'utf8',
    }),
  )
  for (const folder of [home, `${prefix}/bin`]) mkdirSync(folder, { recursive: true })
  execFileSync('tar', ['-xzf', `${prefix}/${filename}`, '-C', home, '--strip-components=1'])
  const { bin, dependencies } = JSON.parse(readFileSync(`${home}/package.json`, 'utf8'))
  for (const name of Object.keys(dependencies)) {
    symlinkSync(`${ROOT}/node_modules/${name}`, `${prefix}/node_modules/${name}`)
  }
  for (const [name, file] of Object.entries(bin)) symlinkSync(`${home}/${file}`, `${prefix}/bin/${name}`)
  return { env: { PATH: `${prefix}/bin:${ENV.PATH}` } }
}
