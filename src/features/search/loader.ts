import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as Pagefind from 'pagefind'

/**
 * The installed pagefind, if it is easy to find and has this version. `importPackage` starts a thread for Node's module
 * hooks, which takes 0.1 s, half of an edit at 1,000 posts. Unlike that, this adds no dependency.
 */
export function requirePagefind(site: string, version: string): typeof Pagefind | undefined {
  const load = createRequire(join(site, 'site.yaml'))
  const folder = [...(load.resolve.paths('pagefind') ?? []), ...(require.resolve.paths('pagefind') ?? [])]
    .map((modules) => join(modules, 'pagefind'))
    .find((each) => existsSync(join(each, 'package.json')))
  if (folder === undefined) return undefined
  try {
    const manifest = load(join(folder, 'package.json')) as { version: string; exports: { '.': { import: string } } }
    return manifest.version === version
      ? (load(join(folder, manifest.exports['.'].import)) as typeof Pagefind)
      : undefined
  } catch {
    return undefined
  }
}
