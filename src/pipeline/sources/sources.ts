// Sorts the site's files into posts and files to copy.
import { relative, resolve } from 'node:path'
import { CONFIG_FILE } from '../../model/config.ts'
import { isDoFile, isDraftPath, kindOf } from '../../model/kinds.ts'
import { type Settings, settingsOf } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { statIfPresent } from '../../redo/system/files.ts'
import { childOf, isOutside } from '../../redo/system/names.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { extensionOf, FORMATS } from '../reading/formats/table.ts'
import { layersOf, ruleFoldersOf } from '../settings/layers.ts'
import { holds, RESERVED } from '../settings/layout.ts'
import { findRepositories } from './repositories.ts'
import { FOREIGN_EXTENSIONS, isConditionalPost, mayCopyForeign } from './sniff.ts'
import type { SourceLine, Whereabouts } from './source.ts'
import { filesBelow, type Walk } from './walk.ts'

/** The value `static`. A theme's file gives way to anything else at its path. */
export type StaticFile = [output: string, file: string, isFromTheme: boolean]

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

/** The extensions for which the site or its theme has a `default.EXTENSION.converted.do`. */
function siteFormats(job: Job, theme: string): string[] {
  const names = ruleFoldersOf(theme).flatMap((folder) => job.list(folder || '.'))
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

/** Each file that has a do file of its own name, with that do file. */
function generatedFiles(paths: readonly string[]): Map<string, string> {
  const rules = paths.filter((path) => /\.\w+\.do(?:\.ts)?$/.test(path) && !/(?:^|\/)default\.[^/]*$/.test(path))
  return new Map(rules.map((rule) => [rule.replace(/\.do(?:\.ts)?$/, ''), rule]))
}

/**
 * Removes the generated files whose do file has gone. Gives the other targets here, which a clean build would not find.
 */
function tidyTargets(job: Job, content: string): Set<string> {
  const made = new Set(job.targets(content || '.'))
  const hasRule = (file: string): boolean =>
    ['.do', '.do.ts'].some((suffix) => statIfPresent(resolve(job.folder, file + suffix)))
  const previous = job.previous()
  const before =
    previous?.startsWith('generated: []') === false
      ? (new Table(previous, job.target).get('generated') as string[])
      : []
  for (const file of before.map((each) => childOf(content, each)).filter((each) => !hasRule(each))) {
    try {
      job.remove(file)
    } catch {
      // The author has edited it, and so made it a source.
      made.delete(file)
    }
  }
  return made
}

function staticFiles(job: Job, setting: Settings, walk: Walk): StaticFile[] {
  const found = new Map<string, StaticFile>()
  for (const layer of layersOf(job, setting('theme'), 'static')) {
    for (const path of filesBelow(job, layer, walk)) {
      if (!found.has(path)) found.set(path, [path, `${layer}/${path}`, layer !== 'static'])
    }
  }
  return [...found.values()]
}

export async function sources(job: Job): Promise<string> {
  const setting = await settingsOf(job)
  const content = setting('content')
  const [isIgnored, isPage] = [
    await matcherFor(setting('ignore'), content),
    await matcherFor(setting('pages'), content),
  ]
  const added = siteFormats(job, setting('theme'))
  const notices: Problem[] = []
  const nested: string[] = []
  const links = { notices, refusesLink: linkRefusal(job, setting) }
  const made = tidyTargets(job, content)
  const found = filesBelow(job, content, {
    ...links,
    onRepository: (folder) => nested.push(folder),
    skips: (path, name, isFolder) =>
      (isFolder && (name.startsWith('.') || name === 'node_modules')) ||
      (content === '' && WORKINGS.has(path)) ||
      /^_index\./.test(name) ||
      isIgnored(path),
  })
  const generated = generatedFiles(found)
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

  const table = new TableWriter()
  table.add('generated', [...generated.keys()])
  const repositories = await findRepositories(job, content, nested)
  table.add('whereabouts', { content, repositories } satisfies Whereabouts)
  const posts: string[] = []
  const files: string[] = []
  for (const path of paths) {
    const extension = extensionOf(path)
    const hasIdFile = withIdFile.has(path) || undefined
    const kind = kindOf(path, isPage(path))
    const format = FORMATS.get(extension)
    const isCertain = added.includes(extension) || (format && (!format.isConditional || hasIdFile || kind === 'block'))
    if (isCertain || (format && (await isConditionalPost(job, childOf(content, path))))) {
      const line: SourceLine = { kind: kind === 'post' ? undefined : kind, hasIdFile, rule: generated.get(path) }
      table.add(`post:${path}`, line)
      posts.push(path)
    } else if (await isCopied(path)) files.push(path)
  }
  table.add('posts', posts)
  table.add('files', files)
  table.add('static', staticFiles(job, setting, links))
  table.add('extensions', [...FORMATS.keys(), ...added])
  table.add('notices', notices)
  return table.toString()
}
