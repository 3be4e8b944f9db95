// What an import or a url() in a style sheet or a script stands for.
import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import type { OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild'
import { type AssetFiles, isInBounds, isInPackage, OUT_OF_BOUNDS, packageNameIn } from './files.ts'

/** Each module is known to esbuild by its path, as `AssetFiles` takes one. */
export const NAMESPACE = 'asset'

/** An address, a path from the site's root, or a part of the page. */
export const IS_ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|[/#?]|$)/i

const SCRIPT_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.json']

function candidatesFor(path: string, isStyle: boolean): string[] {
  if (isStyle) return [path, `${path}.css`]
  const typed = /\.[cm]?js$/.test(path) ? [path.replace(/js$/, 'ts')] : []
  return [path, ...typed, ...[path, `${path}/index`].flatMap((stem) => SCRIPT_ENDINGS.map((end) => stem + end))]
}

export function notFound(typed: string, path: string): OnResolveResult {
  const why = isInBounds(path) ? `was not found; add ${path}, or correct the path` : OUT_OF_BOUNDS
  return { errors: [{ text: `"${typed}" ${why}` }] }
}

/** esbuild knows a package's `exports` and `browser`. Those change only with the package, on which the job depends. */
async function inPackage(files: AssetFiles, build: PluginBuild, args: OnResolveArgs): Promise<OnResolveResult> {
  const typed = args.path.replace(/^~/, '')
  const name = packageNameIn(typed)
  const importer = files.find(args.importer) as string
  const folder = name === undefined ? undefined : files.packageFolder(name, importer)
  const isOwn = isInPackage(importer)
  if (folder === undefined && !isOwn) {
    const text = `there is no package "${name ?? typed}"; run "npm install ${name ?? typed}" in the site, or start a path with ./`
    return { errors: [{ text }] }
  }
  const resolveDir = files.absolute(isOwn && !folder ? posix.dirname(importer) : posix.join(folder ?? '', '.'))
  const found = await build.resolve(typed, { kind: args.kind, resolveDir, pluginData: NAMESPACE })
  if (found.errors.length > 0) return { errors: [{ text: `"${typed}" was not found in the packages; correct it` }] }
  // The package's `browser` field leaves it out.
  if (!posix.isAbsolute(found.path)) return { path: typed, namespace: 'empty' }
  const home = folder ?? /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(importer)?.[0] ?? ''
  const path = posix.join(home, posix.relative(realpathSync(files.absolute(home)), found.path))
  if (!isInPackage(path) || !files.find(path)) return notFound(typed, path)
  return { path, namespace: NAMESPACE, sideEffects: found.sideEffects }
}

export async function resolveImport(
  files: AssetFiles,
  build: PluginBuild,
  args: OnResolveArgs,
): Promise<OnResolveResult> {
  const isStyle = args.kind === 'import-rule'
  const typed = args.path
  if (IS_ELSEWHERE.test(typed) && !typed.startsWith('node:') && (isStyle || !typed.startsWith('#'))) {
    if (isStyle || args.kind === 'dynamic-import' || build.initialOptions.format === 'esm') return { external: true }
    return { errors: [{ text: `only a module can import "${typed}"; end the asset's name in .mjs or .mts` }] }
  }
  const isRelative = /^\.\.?(?:\/|$)/.test(typed)
  if (isStyle || (isRelative && !isInPackage(args.importer))) {
    const wanted = posix.join(posix.dirname(args.importer), typed)
    const path = candidatesFor(wanted, isStyle).find((each) => files.find(each))
    if (path !== undefined) return { path, namespace: NAMESPACE }
    const name = packageNameIn(typed.replace(/^~/, ''))
    if (!name || !files.packageFolder(name, files.find(args.importer) as string)) return notFound(typed, wanted)
  }
  return inPackage(files, build, args)
}
