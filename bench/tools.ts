// The programs that are compared. Each gets a clone of its own.
import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { git } from './make-site.ts'

export interface Tool {
  readonly name: string
  readonly folder: string
  readonly command: readonly string[]
  readonly output: string
  readonly config: string
  /** The template of a post's page. `original` is its text if the site has no copy. */
  readonly template: { readonly path: string; readonly original?: string }
  /** What a CI would cache between clones. */
  readonly kept: readonly string[]
}

/** Packs this checkout and installs it, so that what is timed is what users get. Gives the folder of its commands. */
export function installPacked(scratch: string): string {
  const tarball = execFileSync('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', scratch], {
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .at(-1)
  mkdirSync(`${scratch}/install`)
  execFileSync('npm', [
    'install',
    '--silent',
    '--prefer-offline',
    '--no-audit',
    '--prefix',
    `${scratch}/install`,
    `${scratch}/${tarball}`,
  ])
  return `${scratch}/install/node_modules/.bin`
}

function clone(scratch: string, name: string, hasOwnFiles: boolean): string {
  const folder = `${scratch}/${name}`
  git(scratch, ['clone', '-q', 'origin', name])
  if (!hasOwnFiles) return folder
  cpSync(`bench/peers/${name}`, folder, { recursive: true })
  git(folder, ['add', '.'])
  git(folder, ['commit', '-qm', 'Add templates'])
  return folder
}

export function redopress(scratch: string, bin: string, name = 'redopress'): Tool {
  const template = {
    path: 'templates/post.liquid',
    original: readFileSync('themes/default/templates/post.liquid', 'utf8'),
  }
  const folder = clone(scratch, name, false)
  return {
    name,
    folder,
    command: [`${bin}/redo`, 'deploy'],
    output: 'public',
    config: 'site.yaml',
    template,
    kept: ['.redopress', 'build', 'public'],
  }
}

export function hugo(scratch: string): Tool {
  const template = { path: 'layouts/_default/single.html' }
  return {
    name: 'hugo',
    folder: clone(scratch, 'hugo', true),
    command: ['hugo', '--quiet'],
    output: 'out-hugo',
    config: 'hugo.toml',
    template,
    kept: ['out-hugo'],
  }
}

export function eleventy(scratch: string, modules: string): Tool {
  const folder = clone(scratch, 'eleventy', true)
  symlinkSync(resolve(modules), `${folder}/node_modules`)
  const command = [resolve(modules, '.bin/eleventy'), '--quiet']
  return {
    name: 'eleventy',
    folder,
    command,
    output: 'out-eleventy',
    config: 'eleventy.config.mjs',
    template: { path: '_includes/post.njk' },
    kept: ['out-eleventy', 'node_modules'],
  }
}
