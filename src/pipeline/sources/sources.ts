// Sorts the site's files into posts and files to copy.
import { basename, relative, resolve } from 'node:path'
import { ownFolderOf } from '../../base/links/slugs.ts'
import { CONFIG_KEYS, type Settings, settingsOf } from '../../model/config.ts'
import { NOTICES } from '../../model/keys.ts'
import { isDoFile, isDraftPath } from '../../model/kinds.ts'
import { localise } from '../../model/languages.ts'
import { byPart } from '../../model/parts.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { CONFIG } from '../../model/tree.ts'
import { internalsOf } from '../../redo/interface/internals.ts'
import type { Job } from '../../redo/interface/job.ts'
import type { Problem } from '../../redo/system/errors.ts'
import { childOf, folderOf, isOutside } from '../../redo/system/names.ts'
import { Table, TableWriter } from '../../redo/tables/tables.ts'
import { extensionOf, FORMATS } from '../reading/formats/table.ts'
import { foldersOf, layersOf, ruleFoldersOf } from '../settings/layers.ts'
import { holds, RESERVED } from '../settings/layout.ts'
import { classify } from './classify.ts'
import { dataFilesAmong, isPrivateFolder, JEKYLL_CONFIG, stemRuledBy } from './data-files.ts'
import { rulersAbove } from './folder-rules.ts'
import { generatedFiles, removeRuleless } from './generated.ts'
import type { ListMatcher } from './globs.ts'
import { isIndexFile } from './index-files.ts'
import { SOURCE_KEYS, type StaticFile } from './keys.ts'
import { Presence } from './presence.ts'
import { copiesAmong } from './publishable.ts'
import { findRepositories } from './repositories.ts'

import { surprisesAmong } from './surprises.ts'
import { filesBelow, type Walk } from './walk.ts'

/** With `content: .`, these are the site's workings and not its content. */
const WORKINGS = new Set([
  ...[...RESERVED, CONFIG_FILE, 'package.json', 'package-lock.json', 'tsconfig.json', 'README.md', 'imported.yaml'],
  // Jekyll keeps its own beside the posts.
  ...['_config.yml', '_data', '_includes', '_layouts', '_plugins', '_sass', '_site', 'Gemfile', 'Gemfile.lock'],
])

const matcherFor = async (globs: readonly string[], content: string): Promise<ListMatcher> =>
  globs.length === 0 ? (): boolean => false : (await import('./globs.ts')).listMatcher(globs, content)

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
  const before = new Table(internalsOf(job).previousData() ?? '', job.target).get(SOURCE_KEYS.generated) ?? []
  const files = before.map((each) => childOf(content, each))
  for (const edited of removeRuleless(job, files)) made.delete(edited)
  return made
}

/** Beside site.yaml, `deploy.do` and its like are commands. `CNAME.do` and `_headers.do` are not. */
const isCommand = (rule: string, content: string): boolean => content === '' && /^[a-z][^./]*\.do(?:\.ts)?$/.test(rule)

function lodgersAmong(posts: readonly string[]): string[] {
  const owners = new Map<string, number>()
  for (const folder of posts.map(ownFolderOf)) if (folder) owners.set(folder, (owners.get(folder) ?? 0) + 1)
  const isLodger = (source: string): boolean => {
    let others = ownFolderOf(source) ? -1 : 0
    for (let folder = folderOf(source); folder !== ''; folder = folderOf(folder)) others += owners.get(folder) ?? 0
    return others > 0
  }
  return owners.size > 0 ? posts.filter(isLodger) : []
}

function textsAmong(posts: readonly string[], codes: readonly string[]): Map<string, string[]> {
  const texts = new Map<string, string[]>()
  for (const source of posts.filter((post) => /(?:^|\/)_index\.[^/]*$/.test(post))) {
    const folder = folderOf(localise(source, codes).path)
    texts.set(folder, [...(texts.get(folder) ?? []), source])
  }
  return texts
}

async function staticFiles(job: Job, walk: Walk, named: ReadonlyMap<string, string>): Promise<StaticFile[]> {
  const found = new Map<string, StaticFile>()
  const [own, ...layers] = await foldersOf(job, 'static')
  for (const [from, place] of new Map([[own, ''], ...named, ...layers.map((layer) => [layer, ''] as const)])) {
    const isFile =
      named.has(from) &&
      job.list(folderOf(from) || '.').some(({ name, type }) => name === basename(from) && type === 'file')
    for (const below of isFile ? [''] : filesBelow(job, from, walk)) {
      const [path, file] = isFile ? [place || basename(from), from] : [childOf(place, below), `${from}/${below}`]
      if (!found.has(path)) found.set(path, [path, file, layers.includes(from)])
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
  const [codes, hasFolderTexts] = [setting('languages') ?? [], await job.value(CONFIG, CONFIG_KEYS.hasFolderTexts)]
  const mounted = new Map(setting('static'))
  const nested: string[] = []
  const presence = new Presence(job, content, features)
  const links = { notices, refusesLink: linkRefusal(job, setting), ...presence.walk }
  const made = tidyTargets(job, content)
  const skips = (path: string, name: string, isFolder: boolean): boolean =>
    (isFolder && (name.startsWith('.') || name === 'node_modules')) ||
    (content === '' && WORKINGS.has(path)) ||
    (isFolder && features.includes(childOf(content, path))) ||
    (mounted.size > 0 && mounted.has(childOf(content, path))) ||
    isIgnored(path, isFolder)
  const rulers = new Set(job.exists(childOf(content, JEKYLL_CONFIG)) ? [JEKYLL_CONFIG] : [])
  const found = filesBelow(job, content, {
    ...links,
    onRepository: (folder) => nested.push(folder),
    skips: (path, name, isFolder) => {
      const isSkipped = skips(path, name, isFolder)
      if (isFolder && !isSkipped && isPrivateFolder(name)) rulers.add(`${path}/`)
      // Even one that is ignored speaks for its folder.
      if (!isFolder && name.startsWith('_') && isIndexFile(name) && !isDraftPath(path)) rulers.add(path)
      return (
        isSkipped ||
        (/^_index\./.test(name) && !(hasFolderTexts && FORMATS.has(extensionOf(name)) && !isDraftPath(path)))
      )
    },
  })
  const repositories = await findRepositories(job, content, nested)
  const statics = await staticFiles(job, links, mounted)
  await presence.refuseAbsences(repositories, skips, found.length)
  const rules = found.filter(isDoFile)
  const generated = generatedFiles(
    rules.filter((rule) => !isCommand(rule, content) || found.includes(rule.replace(/\.do(?:\.ts)?$/, '.id'))),
  )

  const isPresent = (path: string): boolean =>
    !isDoFile(path) && !generated.has(path) && !made.has(childOf(content, path))
  const present = rules.length + made.size > 0 ? found.filter(isPresent) : found
  const paths = present.concat([...generated.keys()]).sort()
  const withIdFile = new Set(paths.filter((path) => path.endsWith('.id')).map((path) => path.slice(0, -3)))
  const sorted = await classify(job, paths, { content, codes, isPage, added, generated, withIdFile })
  const { lines, extensions } = sorted
  const copies = await copiesAmong(job, content, sorted.posts, sorted.others, generated)
  for (const [path, reason] of copies) {
    notices.push({
      file: childOf(content, path),
      message: `${reason}, so it is not published; delete it, or rename it`,
    })
  }
  const [posts, files] = [sorted.posts, sorted.others].map((all) =>
    copies.size > 0 ? all.filter((path) => !copies.has(path)) : all,
  )
  for (const file of dataFilesAmong(files, posts, content)) if (!generated.has(file)) rulers.add(file)
  const rulersOf = rulersAbove([...rulers], (ruler) => stemRuledBy(ruler, content), codes)
  const table = new TableWriter()

  posts.forEach((path) => {
    const line = lines.get(path)
    table.add(SOURCE_KEYS.post(path), rulers.size > 0 ? { ...line, rulers: rulersOf(path) } : (line ?? {}))
  })
  for (const [folder, texts] of hasFolderTexts ? textsAmong(posts, codes) : []) {
    table.add(SOURCE_KEYS.texts(folder), texts)
  }
  const lodgers = lodgersAmong(posts)
  const strayIds = [...withIdFile].filter((path) => !lines.has(path) && !copies.has(path)).map((path) => `${path}.id`)
  const parts = byPart(posts, String)
  for (const [part, sources] of parts) table.add(SOURCE_KEYS.part(part), sources)
  return table
    .add(SOURCE_KEYS.generated, [...generated.keys()])
    .add(SOURCE_KEYS.whereabouts, { content, repositories })
    .add(SOURCE_KEYS.parts, [...parts.keys()])
    .add(SOURCE_KEYS.drafts, posts.filter(isDraftPath))
    .add(SOURCE_KEYS.lodgers, lodgers)
    .add(SOURCE_KEYS.surprises, surprisesAmong({ posts, lines, lodgers, strayIds }))
    .add(SOURCE_KEYS.rulers, [...rulers])
    .add(SOURCE_KEYS.copies, [...copies])
    .add(SOURCE_KEYS.files, files)
    .add(SOURCE_KEYS.static, statics)
    .add(SOURCE_KEYS.extensions, [...extensions])
    .add(
      SOURCE_KEYS.defaultRules,
      rules.filter((rule) => /(?:^|\/)default\./.test(rule)),
    )
    .add(NOTICES, notices)
    .toString()
}
