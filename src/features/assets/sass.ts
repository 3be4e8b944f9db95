// Sass to CSS, through the package sass.
import { posix } from 'node:path'
import { BuildError, importPackage, type Problem } from 'redopress'
import type { Importer, SourceSpan, Syntax } from 'sass'
import { type AssetFiles, packageNameIn } from './files.ts'

type Sass = typeof import('sass')

const SYNTAXES: Record<string, Syntax | undefined> = { '.scss': 'scss', '.sass': 'indented', '.css': 'css' }

/** Sass joins relative URLs itself, and would drop the `..` of a path that begins with one. */
const SCHEME = 'asset:'
const ROOT = '/_'.repeat(32)
const urlOf = (path: string): URL =>
  new URL(SCHEME + posix.join(ROOT, path).split('/').map(encodeURIComponent).join('/'))
const pathOf = (url: string): string => posix.relative(ROOT, decodeURIComponent(url.slice(SCHEME.length)))

/** The paths that an import may mean, in Sass's order. */
function candidatesFor(path: string): string[] {
  const withPartial = (each: string): string[] => [each, posix.join(posix.dirname(each), `_${posix.basename(each)}`)]
  if (SYNTAXES[posix.extname(path)]) return withPartial(path)
  return [path, `${path}/index`].flatMap((stem) => Object.keys(SYNTAXES).flatMap((end) => withPartial(stem + end)))
}

export async function compileSass(files: AssetFiles, path: string, warnings: Problem[]): Promise<string> {
  const entry = files.find(path) as string
  const sass = await importPackage<Sass>(files.job, 'sass', { file: entry })
  const fileAt = (url: URL | null | undefined): string =>
    (url?.protocol === SCHEME && files.find(pathOf(url.href))) || entry
  const at = (span?: SourceSpan): Omit<Problem, 'message'> => ({
    file: fileAt(span?.url),
    line: span && span.start.line + 1,
  })
  const lookUp = (wanted: string): string | undefined => candidatesFor(wanted).find((each) => files.find(each))
  const inPackage = async (specifier: string, importer: string): Promise<string | undefined> => {
    const name = packageNameIn(specifier)
    const folder = name && files.packageFolder(name, importer)
    if (!name || !folder) return undefined
    if (specifier !== name) return lookUp(folder + specifier.slice(name.length))
    const { sass: main, style } = JSON.parse(await files.job.read(`${folder}/package.json`)) as Record<string, unknown>
    return lookUp(posix.join(folder, [main, style].find((each) => typeof each === 'string') ?? 'index'))
  }
  // Sass would report a failure of ours as its own, with only the message.
  let failure: unknown
  const noted = (error: unknown): never => {
    throw (failure = error)
  }
  const resolve = async (url: string, containingUrl: URL | null): Promise<string | undefined> => {
    if (url.startsWith(SCHEME)) return lookUp(pathOf(url))
    const specifier = decodeURIComponent(url).replace(/^(?:pkg:|~)/, '')
    return lookUp(posix.join('assets', specifier)) ?? inPackage(specifier, fileAt(containingUrl))
  }
  const importer: Importer<'async'> = {
    nonCanonicalScheme: 'pkg',
    canonicalize: (url, { containingUrl }) =>
      resolve(url, containingUrl).then((found) => (found === undefined ? null : urlOf(found)), noted),
    load: (url) =>
      files
        .text(fileAt(url))
        .then((contents) => ({ contents, syntax: SYNTAXES[posix.extname(url.pathname)] ?? 'scss' }), noted),
  }
  try {
    const { css } = await sass.compileStringAsync(await files.text(entry), {
      url: urlOf(path),
      syntax: SYNTAXES[posix.extname(path).toLowerCase()],
      importer,
      importers: [importer],
      charset: false,
      logger: {
        warn(message, { deprecation, span }) {
          if (!deprecation) warnings.push({ ...at(span), message })
        },
        debug: (message, { span }) => warnings.push({ ...at(span), message }),
      },
    })
    return css
  } catch (error) {
    if (failure !== undefined || !(error instanceof sass.Exception)) throw failure ?? error
    const what = error.sassMessage.split('\n')[0].replace(/\.$/, '')
    throw new BuildError({ ...at(error.span), message: `${what}; correct the Sass here` })
  }
}
