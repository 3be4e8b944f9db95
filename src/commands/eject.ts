import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { nearest } from '../base/text/nearest.ts'
import { DEFAULT_THEME } from '../model/settings/layout.ts'
import { PACKAGE_FOLDER } from '../pipeline/settings/layers.ts'
import { BuildError, UsageError } from '../redo/system/errors.ts'
import { lstatIfPresent, statIfPresent } from '../redo/system/files.ts'
import { installation } from '../redo/system/installation.ts'
import { parseCommand, print, siteBase } from './common/command.ts'
import { layoutOf } from './common/site-project.ts'

export const usage = '[NAME...]'
export const details = `The copy gives the same output until you edit it, and gets no fixes from upgrades.
With no name, it lists what can be ejected.

  redopress eject post.liquid
  redopress eject default.converted.do.ts`

/** Each file that a site can have its own copy of, by its path in the site, with the file that is in use now. */
function originals(base: string): Map<string, string> {
  const found = new Map<string, string>()
  const roots = [
    ...layoutOf(base).layers.map((layer) => `${base}/${layer}`),
    `${PACKAGE_FOLDER}/themes/${DEFAULT_THEME}`,
    installation.folder,
  ]
  for (const folder of ['dofiles', 'templates', 'static']) {
    for (const root of roots.filter((each) => statIfPresent(`${each}/${folder}`))) {
      for (const file of readdirSync(`${root}/${folder}`, { recursive: true, encoding: 'utf8' })
        .sort()
        .map((each) => `${folder}/${each}`)) {
        if (!found.has(file) && statIfPresent(`${root}/${file}`)?.isFile()) found.set(file, `${root}/${file}`)
      }
    }
  }
  return found
}

/** A name may leave out folders and the extension. */
function pathFor(name: string, paths: readonly string[]): string {
  const spellings = ['', '.liquid', '.do.ts', '.ts'].map((extension) => name + extension)
  const matches = paths.filter((path) => spellings.some((spelling) => `/${path}`.endsWith(`/${spelling}`)))
  if (matches.length === 1) return matches[0]
  const hint =
    matches.length > 1
      ? `could be ${matches.join(' or ')}; give the whole path`
      : `is not built in; did you mean ${nearest(
          name,
          paths.map((path) => path.slice(path.indexOf('/') + 1)),
        )}?`
  throw new UsageError(`redopress eject: "${name}" ${hint}`)
}

export function run(args: string[]): number {
  const { positionals: names } = parseCommand('eject', args, {}, [0, Infinity])
  const base = siteBase('eject')
  const available = originals(base)
  if (names.length === 0) print([...available.keys()].map((path) => `${path}\n`).join(''))
  const paths = [...new Set(names.map((name) => pathFor(name, [...available.keys()])))]
  const taken = paths.filter((path) => lstatIfPresent(`${base}/${path}`))
  if (taken.length > 0) {
    throw new BuildError(
      taken.map((file) => ({ file, message: 'the site has this file already; move it away to eject a fresh copy' })),
    )
  }
  for (const [path, original] of [...available].filter(([each]) => paths.includes(each))) {
    mkdirSync(dirname(`${base}/${path}`), { recursive: true })
    writeFileSync(`${base}/${path}`, readFileSync(original), { mode: statIfPresent(original)?.mode })
    print(`${relative(process.cwd(), `${base}/${path}`)}\n`)
  }
  return 0
}
