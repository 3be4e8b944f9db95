// Bundles and minifies a style sheet or a script, through the package esbuild.
import { posix } from 'node:path'
import type { BuildFailure, Loader, Message, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from 'esbuild'
import { BuildError, fileOfUrl, importPackage, type Problem } from 'redopress'
import { type AssetFiles, isInPackage } from './files.ts'
import { IS_ELSEWHERE, NAMESPACE, notFound, resolveImport } from './imports.ts'
import { hashedUrl, type Offer } from './names.ts'
import { compileSass } from './sass.ts'

type Esbuild = typeof import('esbuild')

const isSass = (path: string): boolean => /\.s[ac]ss$/i.test(path)

export function loaderFor(path: string): Loader | undefined {
  if (isSass(path)) return 'css'
  return /\.(?:(css|json|[jt]sx)|[cm]?([jt]s))$/.exec(path.toLowerCase())?.slice(1).join('') as Loader | undefined
}

export interface Bundle {
  readonly text: string
  /** The files that its `url()`s name. */
  readonly linked: Offer[]
  readonly warnings: Problem[]
}

/** A sheet that was written for a folder of static files may name one of those. */
async function followUrl(files: AssetFiles, args: OnResolveArgs, linked: Offer[]): Promise<OnResolveResult> {
  if (IS_ELSEWHERE.test(args.path)) return { external: true }
  const [, typed, suffix] = /^([^?#]*)([^]*)/.exec(args.path) as string[]
  const path = posix.join(posix.dirname(args.importer), fileOfUrl(typed))
  const file = files.find(path) ?? (path.startsWith('..') ? undefined : files.find(`static/${path}`))
  if (file === undefined) return notFound(typed, path)
  const url = hashedUrl(file, await files.job.readBytes(file))
  linked.push([url, file])
  return { path: posix.basename(url) + suffix, external: true }
}

async function load(files: AssetFiles, path: string, warnings: Problem[]): Promise<OnLoadResult> {
  const loader = loaderFor(path)
  if (!loader) return { errors: [{ text: `${path} is no script or style sheet; link to it with "asset" instead` }] }
  const contents = await (isSass(path) ? compileSass(files, path, warnings) : files.text(files.find(path) as string))
  return { contents, loader }
}

/** For Sass, esbuild has seen only the CSS, so the place is that of the text which its message quotes. */
function problemOf(files: AssetFiles, entry: string, { text, location }: Message): Problem {
  const path = location?.file.replace(`${NAMESPACE}:`, '') ?? entry
  const [file, message] = [files.find(path), text.includes('; ') ? text : `${text}; correct it here`]
  if (!isSass(path)) return { file, line: location?.line, message }
  const quoted = /"(.+?)"/.exec(text)?.[1]
  const [holder, source] = [...files.texts].find(([, each]) => quoted && each.includes(quoted)) ?? []
  return { file: holder ?? file, line: source?.split(quoted ?? '', 1)[0].split('\n').length, message }
}

/** If it is missing, Sass may be too, and one run should say both. */
async function loadEsbuild(files: AssetFiles, entry: string): Promise<Esbuild> {
  const needer = { file: files.find(entry) as string }
  return importPackage<Esbuild>(files.job, 'esbuild', needer).catch(async (error: BuildError) => {
    if (!isSass(entry)) throw error
    await importPackage(files.job, 'sass', needer).catch((other: BuildError) => {
      throw new BuildError([...error.problems, ...other.problems])
    })
    throw error
  })
}

export async function bundle(files: AssetFiles, entry: string): Promise<Bundle> {
  const esbuild = await loadEsbuild(files, entry)
  const linked: Offer[] = []
  const warnings: Problem[] = []
  const plugin: Plugin = {
    name: 'redopress',
    setup(build): void {
      build.onResolve({ filter: /^/ }, (args) => {
        if (args.pluginData === NAMESPACE) return undefined
        if (args.kind === 'entry-point') return { path: entry, namespace: NAMESPACE }
        return args.kind === 'url-token' ? followUrl(files, args, linked) : resolveImport(files, build, args)
      })
      build.onLoad({ filter: /^/, namespace: NAMESPACE }, ({ path }) => load(files, path, warnings))
      build.onLoad({ filter: /^/, namespace: 'empty' }, () => ({ contents: '' }))
    },
  }
  const result = await esbuild
    .build({
      entryPoints: ['entry'],
      absWorkingDir: files.job.folder,
      plugins: [plugin],
      bundle: true,
      minify: true,
      format: /\.m[jt]s$/i.test(entry) ? 'esm' : 'iife',
      target: 'es2022',
      // Otherwise one would be looked for in the folders above the site.
      tsconfigRaw: '{}',
      // Notices at the end would be headed by their files' paths.
      legalComments: 'inline',
      logLevel: 'silent',
      write: false,
    })
    .catch((error: unknown) => {
      const { errors } = error as Partial<BuildFailure>
      if (!errors) throw error
      const problems = errors.flatMap((each) =>
        each.detail instanceof BuildError ? each.detail.problems : problemOf(files, entry, each),
      )
      throw new BuildError(problems)
    })
  warnings.push(...result.warnings.map((each) => problemOf(files, entry, each)))
  return {
    text: result.outputFiles[0].text,
    // Files are read in no fixed order.
    linked: linked.sort(),
    warnings: warnings.filter(({ file = '' }) => file === files.find(entry) || !isInPackage(file)),
  }
}
