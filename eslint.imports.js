// The rule that keeps imports pointing one way. docs/architecture.md draws the layers.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'

const ROOT = import.meta.dirname

/** From the top down. */
const LAYERS = [
  'dofiles/',
  'src/commands/',
  'src/features/',
  'src/',
  'src/pipeline/',
  'src/model/',
  'src/base/',
  'src/redo/',
]

const layerOf = (file) => LAYERS.findLastIndex((layer) => file.startsWith(layer))
const featureOf = (file) => /^src\/features\/[^/]+\//.exec(file)?.[0]

/** Gives nothing for a library. */
function fileAt(importer, specifier) {
  if (specifier === 'redopress') return 'src/index.ts'
  if (specifier === 'builtin:dofiles') return 'src/commands/main.ts'
  return specifier.startsWith('.') ? join(dirname(importer), specifier) : undefined
}

/** Which files each file imports, types included, and the same for folders. */
function readGraphs() {
  const [files, folders] = [new Map(), new Map()]
  const link = (graph, from, to) => from !== to && graph.set(from, (graph.get(from) ?? new Set()).add(to))
  for (const name of readdirSync(`${ROOT}/src`, { recursive: true }).filter((each) => each.endsWith('.ts'))) {
    const file = `src/${name}`
    for (const [, specifier] of readFileSync(`${ROOT}/${file}`, 'utf8').matchAll(
      /(?:from |import\(|require\()'(.+?)'/g,
    )) {
      const imported = fileAt(file, specifier)
      if (imported === undefined) continue
      link(files, file, imported)
      link(folders, dirname(file), dirname(imported))
    }
  }
  return { files, folders }
}

/** The circle that an import from `from` to `to` closes, if it closes one. */
function circleIn(graph, from, to) {
  const paths = new Map(from === to ? [] : [[to, [from, to]]])
  for (const [node, path] of paths) {
    if (node === from) return path.join(' -> ')
    for (const next of graph.get(node) ?? []) if (!paths.has(next)) paths.set(next, [...path, next])
  }
  return undefined
}

let graphs

function faultIn(file, specifier) {
  const imported = fileAt(file, specifier)
  if (imported === undefined) return undefined
  const feature = featureOf(file)
  if (feature && specifier !== 'redopress' && !imported.startsWith(feature)) {
    return 'A feature imports "redopress", its own files and its libraries, and nothing else.'
  }
  if (featureOf(imported) && !feature && file !== 'src/features/index.ts') {
    return 'Only src/features/index.ts names a feature.'
  }
  if (layerOf(imported) < layerOf(file)) return `${LAYERS[layerOf(file)]} lies below ${LAYERS[layerOf(imported)]}.`
  graphs ??= readGraphs()
  const circle = circleIn(graphs.folders, dirname(file), dirname(imported)) ?? circleIn(graphs.files, file, imported)
  return circle && `This import closes a circle: ${circle}.`
}

export const oneWay = {
  create(context) {
    const check = (source) => {
      const message = typeof source?.value === 'string' && faultIn(relative(ROOT, context.filename), source.value)
      if (message) context.report({ node: source, message })
    }
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType': (node) =>
        check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    }
  },
}
