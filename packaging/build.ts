// Compiles src/ and dofiles/ into dist/. Run from the repository's root, by `npm run build`.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { build } from 'esbuild'
import { withQuickerModules } from './lazy-modules.ts'
import { bundleLibraries, COMMON, notices, separateLibraries } from './libraries.ts'
import { builtInRules, ejectedText, rulesModule } from './rules.ts'
import { billOfMaterials } from './sbom.ts'

/** Built aside and then moved, so that a failed build leaves the last one working. */
const OUT = `dist.${process.pid}`
const { version, bin } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string
  bin: Record<string, string>
}

const filesIn = (folder: string, suffix: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(suffix))
    .sort()

function write(file: string, text: string, mode = 0o644): void {
  mkdirSync(dirname(`${OUT}/${file}`), { recursive: true })
  writeFileSync(`${OUT}/${file}`, text, { mode })
}

/** All of our own code is one file, whose modules run when they are first imported. */
async function bundleProgram(): Promise<void> {
  const libraries = new Set<string>()
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ['src/commands/main.ts'],
    write: false,
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    plugins: [rulesModule, separateLibraries(libraries)],
  })
  write('main.cjs', withQuickerModules(outputFiles[0].text))
  const bundled = await bundleLibraries(`${OUT}/lib`, libraries)
  write('THIRD-PARTY-NOTICES.txt', notices(bundled))
  write('sbom.cdx.json', billOfMaterials(bundled))
}

/** esbuild escapes all but regular expressions, in which the escape means the same. */
function makeAscii(): void {
  for (const file of filesIn(OUT, '.cjs')) {
    write(
      file,
      readFileSync(`${OUT}/${file}`, 'utf8').replace(
        /[\x80-\uffff]/g,
        (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      ),
    )
  }
}

async function writeEntryPoints(): Promise<void> {
  const digest = createHash('sha1')
  for (const file of filesIn(OUT, '.cjs')) digest.update(readFileSync(`${OUT}/${file}`))
  const stamp = JSON.stringify({ version, build: digest.digest('hex').slice(0, 16) })
  await build({
    ...COMMON,
    entryPoints: ['packaging/launcher.ts'],
    outfile: `${OUT}/launcher.cjs`,
    define: { __stamp: stamp },
  })
  await build({
    ...COMMON,
    entryPoints: ['src/redo/modules/hook-thread.ts'],
    outfile: `${OUT}/hooks.js`,
    format: 'esm',
    packages: 'external',
  })
  await build({ ...COMMON, entryPoints: ['src/redo/thread/main.ts'], outfile: `${OUT}/thread.cjs` })
  for (const [path, file] of builtInRules()) {
    const text = ejectedText(file)
    if (text) write(`dofiles/${path}`, text)
  }
  cpSync('src/redo/shell/client.sh', `${OUT}/client.sh`)
  for (const command of Object.keys(bin)) {
    write(
      `bin/${command}.cjs`,
      `#!/usr/bin/env node\nrequire('../launcher.cjs').load('main.cjs').main('${command}')\n`,
      0o755,
    )
  }

  const { metafile } = await build({
    ...COMMON,
    entryPoints: ['src/index.ts'],
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  })
  const [{ exports }] = Object.values(metafile.outputs)
  write(
    'index.js',
    `import launcher from './launcher.cjs'\n\nexport const { ${exports.join(', ')} } = launcher.load('main.cjs').api\n`,
  )
}

function writeSchema(): void {
  const script = `require('./${OUT}/launcher.cjs').load('main.cjs').schema().then((text) => process.stdout.write(text))`
  writeFileSync('site.schema.json', execFileSync(process.execPath, ['-e', script], { env: {} }))
}

function writeTypes(): void {
  const options = [
    '--noEmit',
    'false',
    '--noCheck',
    '--declaration',
    '--emitDeclarationOnly',
    '--rootDir',
    '.',
    '--outDir',
    `${OUT}/types`,
  ]
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options], { stdio: 'inherit' })
}

try {
  await bundleProgram()
  makeAscii()
  await writeEntryPoints()
  writeSchema()
  if (!process.argv.includes('--no-types')) writeTypes()
  rmSync('dist', { recursive: true, force: true })
  renameSync(OUT, 'dist')
} finally {
  rmSync(OUT, { recursive: true, force: true })
}
