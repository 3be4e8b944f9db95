// Bundles each library into a file of its own under dist/lib, so that a run loads only those it uses.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { build, type BuildOptions, type Plugin } from 'esbuild'

/** The launcher reads compiled files as Latin-1, which is fastest, so they must be ASCII. */
export const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  logLevel: 'warning',
  legalComments: 'none',
}

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as Record<string, object | undefined>
/** Installed beside us, because they hold binaries or are optional. satteri's JavaScript is bundled all the same. */
const INSTALLED = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }).filter(
  (name) => name !== 'satteri',
)

const fileOf = (library: string): string => library.replace(/^@/, '').replaceAll('/', '-')

/** Turns each import of a library into a `require` of its bundle, and notes it in `used`. */
export function separateLibraries(used: Set<string>): Plugin {
  return {
    name: 'separate-libraries',
    setup(builder): void {
      builder.onResolve({ filter: /^\.\/lib\//, namespace: 'library' }, ({ path }) => ({ path, external: true }))
      // Imported from our own ES modules, a bundle's `default` would be all of its exports, as in Node.
      builder.onLoad({ filter: /./, namespace: 'library' }, ({ path }) => {
        const file = `./lib/${fileOf(path)}.cjs`
        return { contents: `export * from '${file}'\nexport { default } from '${file}'` }
      })
      builder.onResolve({ filter: /^[^./]/ }, ({ path }) => {
        if (path === 'redopress') return undefined
        if (isBuiltin(path) || INSTALLED.includes(path)) return { path, external: true }
        used.add(path)
        return { path, namespace: 'library' }
      })
    },
  }
}

/** gray-matter loads its own YAML parser at once, though we always give it another. */
const withoutGrayMatterEngines: Plugin = {
  name: 'without-gray-matter-engines',
  setup(builder): void {
    builder.onLoad({ filter: /gray-matter\/lib\/engines\.js$/ }, () => ({ contents: 'module.exports = {}' }))
  },
}

/** For fontkit. The build of this for Node reads a file from its own folder. */
const withEmbeddedUnicodeData: Plugin = {
  name: 'with-embedded-unicode-data',
  setup(builder): void {
    builder.onLoad({ filter: /unicode-properties\/binaryTrie\.node\.js$/ }, ({ path }) => ({
      contents: readFileSync(path.replace(/binaryTrie\.node\.js$/, 'binaryTrie.browser.js'), 'utf8'),
    }))
  },
}

const withFontsAsText: Plugin = {
  name: 'with-fonts-as-text',
  setup(builder): void {
    builder.onLoad({ filter: /\.woff2$/ }, ({ path }) => ({
      contents: `export default '${readFileSync(path, 'base64')}'`,
    }))
  },
}

interface Grammar {
  readonly displayName: string
  readonly aliases: string[]
}

async function grammars(): Promise<Grammar[]> {
  const names = readdirSync('node_modules/refractor/lang')
    .filter((file) => file.endsWith('.js'))
    .map((file) => file.slice(0, -3))
  return Promise.all(names.map(async (name) => ((await import(`refractor/${name}`)) as { default: Grammar }).default))
}

/** Returns the folders of the packages whose code went into the bundles. */
export async function bundleLibraries(outdir: string, used: Iterable<string>): Promise<string[]> {
  const languages = await grammars()
  const entryPoints = [
    ...[...used, 'refractor/core'].map((library) => ({ in: library, out: fileOf(library) })),
    ...languages.map(({ displayName }) => ({ in: `refractor/${displayName}`, out: `grammars/${displayName}` })),
  ]
  const { metafile } = await build({
    ...COMMON,
    entryPoints,
    outdir,
    outExtension: { '.js': '.cjs' },
    mainFields: ['module', 'main'],
    minify: true,
    // Its build for Node reads files from its own folder.
    alias: { fontkit: './node_modules/fontkit/dist/browser/index.js' },
    metafile: true,
    plugins: [withoutGrayMatterEngines, withEmbeddedUnicodeData, withFontsAsText],
    // satteri asks where it is, to find its binary. Liquid asks for a clock that is slow to load, for a limit that we
    // do not set.
    define: { 'import.meta.url': '__satteriUrl', 'global.performance': 'undefined' },
    inject: ['packaging/satteri-url.ts'],
  })
  const aliases = languages.flatMap(({ displayName, aliases: others }) =>
    [displayName, ...others].map((alias) => [alias, displayName]),
  )
  writeFileSync(`${outdir}/grammars.cjs`, `module.exports = new Map(${JSON.stringify(aliases)})\n`)
  const shipped = Object.values(metafile.outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0),
  )
  return [...new Set(shipped.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []))].sort()
}

/** The licences of the bundled packages, which their terms ask us to pass on. */
export function notices(folders: readonly string[]): string {
  const sections = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as Record<
      string,
      string
    >
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`
  })
  return sections.join(`\n${'-'.repeat(72)}\n\n`)
}
