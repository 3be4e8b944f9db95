// Sorts the site's files into posts and files to copy.
import { relative, resolve } from 'node:path'
import { type Settings, settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { isDoFile, isDraftPath, kindOf } from '../../model/kinds.ts'
import { byPart } from '../../model/parts.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, isOutside } from '../../redo/system/names.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { extensionOf, FORMATS } from '../reading/formats/table.ts'
import { foldersOf, layersOf, ruleFoldersOf } from '../settings/layers.ts'
import { holds, RESERVED } from '../settings/layout.ts'
import { generatedFiles, readsPosts, removeRuleless } from './generated.ts'
import { SOURCE_KEYS, type SourceLine, type StaticFile } from './keys.ts'
import { findRepositories } from './repositories.ts'
import { FOREIGN_EXTENSIONS, isConditionalPost, mayCopyForeign } from './sniff.ts'
import { filesBelow, type Walk } from './walk.ts'

/** With `content: .`, these are the site's workings and not its content. */
const WORKINGS = new Set([
  ...[...RESERVED, CONFIG_FILE, 'package.json', 'package-lock.json', 'tsconfig.json', 'README.md'],
  // Jekyll keeps its own beside the posts.
  ...['_config.yml', '_data', '_includes', '_layouts', '_plugins', '_sass', '_site', 'Gemfile', 'Gemfile.lock'],
])

/** Globs count from the content folder, or from the site's root. One without a slash matches a name at any depth. */
async function matcherFor(globs: readonly string[], content: string): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false
  const { default: picomatch } = await import('picomatch')
  const patterns = globs
    .map((glob) => glob.normalize('NFC').replace(/\/+$/, ''))
    .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`))
  const matches = picomatch(
    patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  )
  const fromRoot = picomatch(
    patterns.filter((pattern) => pattern.startsWith(`${content}/`)).flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  )
  return (path) => matches(path.normalize('NFC')) || fromRoot(childOf(content, path).normalize('NFC'))
}

/** The extensions for which the site or one of its layers has a `default.EXTENSION.converted.do`. */
function siteFormats(job: Job, layers: readonly string[]): string[] {
  const names = ['.', ...ruleFoldersOf(layers)].flatMap((folder) => job.list(folder))
  return names.flatMap(({ name }) => /^default\.([^.]+)\.converted\.do(?:\.ts)?$/.exec(name)?.[1].toLowerCase() ?? [])
}

function linkRefusal(job: Job, setting: Settings): Walk['refusesLink'] {
  const content = resolve(job.folder, setting('content'))
  return (real) => {
    const closed = ['build', 'preview', '.redopress', '.git', setting('output')]
    if (closed.some((folder) => holds(resolve(job.folder, folder), real))) return 'leads to generated or private files'
    const path = relative(content, real)
    return !isOutside(path) && (isDraftPath(path) || isDraftPath(`${path}/`)) ? 'leads to a draft' : undefined
  }
}

/**
 * Removes the generated files whose do file has gone. Gives the other targets here, which a clean build would not find.
 */
function tidyTargets(job: Job, content: string): Set<string> {
  const made = new Set(job.targets(content || '.'))
  const previous = job.previous()
  const isNone = previous?.startsWith('generated: []') ?? true
  const before = isNone ? [] : (new Table(previous ?? '', job.target).get(SOURCE_KEYS.generated) ?? [])
  const files = before.map((each) => childOf(content, each))
  for (const edited of removeRuleless(job, files)) made.delete(edited)
  return made
}

/** Beside site.yaml, `deploy.do` and its like are commands. `CNAME.do` and `_headers.do` are not. */
const isCommand = (rule: string, content: string): boolean => content === '' && /^[a-z][^./]*\.do(?:\.ts)?$/.test(rule)

async function staticFiles(job: Job, walk: Walk): Promise<StaticFile[]> {
  const found = new Map<string, StaticFile>()
  for (const layer of await foldersOf(job, 'static')) {
    for (const path of filesBelow(job, layer, walk)) {
      if (!found.has(path)) found.set(path, [path, `${layer}/${path}`, layer !== 'static'])
    }
  }
  return [...found.values()]
}

export async function sortFiles(job: Job, content: string): Promise<string> {
  const setting = await settingsOf(job)
  const [isIgnored, isPage] = [
    await matcherFor(setting('ignore'), content),
    await matcherFor(setting('pages'), content),
  ]
  const added = siteFormats(job, await layersOf(job))
  const notices: Problem[] = []
  const features = await layersOf(job)
  const nested: string[] = []
  const links = { notices, refusesLink: linkRefusal(job, setting) }
  const made = tidyTargets(job, content)
  const found = filesBelow(job, content, {
    ...links,
    onRepository: (folder) => nested.push(folder),
    skips: (path, name, isFolder) =>
      (isFolder && (name.startsWith('.') || name === 'node_modules')) ||
      (content === '' && WORKINGS.has(path)) ||
      (isFolder && features.includes(childOf(content, path))) ||
      /^_index\./.test(name) ||
      isIgnored(path),
  })
  const rules = found.filter(isDoFile)
  const generated = generatedFiles(rules.filter((rule) => !isCommand(rule, content)))
  const isMade = (path: string): boolean => made.size > 0 && made.has(childOf(content, path))
  const present = found.filter((path) => !isDoFile(path) && !generated.has(path) && !isMade(path))
  const paths = present.concat([...generated.keys()]).sort()
  const withIdFile = new Set(paths.filter((path) => path.endsWith('.id')).map((path) => path.slice(0, -3)))
  const idFiles = new Set(paths.filter((path) => withIdFile.has(path)).map((path) => `${path}.id`))
  const isCopied = async (path: string): Promise<boolean> => {
    if (/(?:^|\/)\.[^/]*$/.test(path) || idFiles.has(path)) return false
    if (!FOREIGN_EXTENSIONS.has(extensionOf(path)) || generated.has(path) || isDraftPath(path)) return true
    return mayCopyForeign(job, childOf(content, path), notices)
  }
  const isPostByContent = async (path: string): Promise<boolean> => {
    const rule = generated.get(path)
    return !(rule && (await readsPosts(job, childOf(content, rule)))) && isConditionalPost(job, childOf(content, path))
  }

  const table = new TableWriter()
  table.add(SOURCE_KEYS.generated, [...generated.keys()])
  const repositories = await findRepositories(job, content, nested)
  table.add(SOURCE_KEYS.whereabouts, { content, repositories })
  const posts: string[] = []
  const files: string[] = []
  for (const path of paths) {
    const extension = extensionOf(path)
    const hasIdFile = withIdFile.has(path) || undefined
    const kind = kindOf(path, isPage(path))
    const format = FORMATS.get(extension)
    const isCertain = added.includes(extension) || (format && (!format.isConditional || hasIdFile || kind === 'block'))
    if (isCertain || (format && (await isPostByContent(path)))) {
      const line: SourceLine = { kind: kind === 'post' ? undefined : kind, hasIdFile, rule: generated.get(path) }
      table.add(SOURCE_KEYS.post(path), line)
      posts.push(path)
    } else if (await isCopied(path)) files.push(path)
  }
  const parts = byPart(posts, String)
  for (const [part, sources] of parts) table.add(SOURCE_KEYS.part(part), sources)
  return table
    .add(SOURCE_KEYS.parts, [...parts.keys()])
    .add(SOURCE_KEYS.posts, posts)
    .add(SOURCE_KEYS.drafts, posts.filter(isDraftPath))
    .add(SOURCE_KEYS.files, files)
    .add(SOURCE_KEYS.static, await staticFiles(job, links))
    .add(SOURCE_KEYS.extensions, [...FORMATS.keys(), ...added])
    .add(
      SOURCE_KEYS.defaultRules,
      rules.filter((rule) => /(?:^|\/)default\./.test(rule)),
    )
    .add(NOTICES, notices)
    .toString()
}
