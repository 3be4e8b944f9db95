// The built-in rules: the core's in dofiles/, and each feature's in a dofiles/ of its own.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import type { Plugin } from 'esbuild'

const FEATURES = 'src/features'

/** Each rule's file, by its path in `dofiles`. */
export function builtInRules(): Map<string, string> {
  const folders = ['dofiles', ...readdirSync(FEATURES).map((name) => `${FEATURES}/${name}/dofiles`)].filter(existsSync)
  const rules = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.do.ts'))
      .map((path): [string, string] => [path, `${folder}/${path}`]),
  )
  if (new Map(rules).size < rules.length) throw new Error('two built-in rules have one name')
  return new Map(rules.sort(([a], [b]) => (a < b ? -1 : 1)))
}

/** Makes `builtin:dofiles` a map of every rule, and one of their modules. Each is loaded when it first runs. */
export const rulesModule: Plugin = {
  name: 'builtin-rules',
  setup(builder): void {
    builder.onResolve({ filter: /^builtin:dofiles$/ }, ({ path }) => ({ path, namespace: 'builtin' }))
    builder.onLoad({ filter: /./, namespace: 'builtin' }, () => {
      const entries = [...builtInRules()].map(([path, file]) => `['${path}', () => require('./${file}')]`)
      const contents = `import { noteExports } from './src/redo/thread/addresses.ts'
        export const modules = new Map([${entries.join(', ')}])
        const late = (path, load, rule) => (job) => (rule ??= noteExports(path, load()).default)(job)
        export default new Map([...modules].map(([path, load]) => [path, late(path, load)]))`
      return { contents, resolveDir: '.' }
    })
  },
}

const WRAPPER = `import { type Job, runBuiltIn } from 'redopress'

export default async function (job: Job): Promise<string | Uint8Array | void> {
  // Change what this gives, or do the work another way.
  return runBuiltIn(job)
}
`

/**
 * What `redopress eject` copies: the rule itself if it uses only the public interface, and otherwise a rule that calls
 * it. One that is marked private gives nothing, since its target may change with any release.
 */
export function ejectedText(file: string): string | undefined {
  const text = readFileSync(file, 'utf8')
  if (text.includes('\n// @private\n')) return undefined
  return /from '(?!redopress'|node:)/.test(text) ? `${/^(?:\/\/.*\n)*/.exec(text)?.[0]}${WRAPPER}` : text
}
