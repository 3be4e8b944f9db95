// Describes a site to the engine.
import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import { count } from '../../base/text/words.ts'
import { CONFIG_FILE, DEFAULT_THEME, type Layout } from '../../model/settings/layout.ts'
import { postListOf, PREVIEW, PREVIEW_OUTPUT, PUBLIC, SOURCES, treeOf } from '../../model/tree.ts'
import { configFields, readLayout } from '../../pipeline/settings/layout.ts'
import { adoptGitEnvironment } from '../../pipeline/sources/repositories.ts'
import { type Counts, nearestWith, type Project, type ProjectFinder } from '../../redo/interface/project.ts'
import { folderOf, isBelow } from '../../redo/system/names.ts'
import { isSkippedHandOver, mayHandOver } from './hand-over.ts'
import { ruleFolders } from './rule-folders.ts'

function summarise({ jobs, written, removed }: Counts, output: string): string {
  const shown = (names: readonly string[]): number =>
    names.filter((name) => isBelow(name, output) || isBelow(name, PREVIEW_OUTPUT)).length
  return `${count(shown(written), 'file')} written, ${shown(removed)} removed, ${count(jobs, 'job')} run`
}

function stageOf(name: string, { content, output }: Layout): string {
  const site = [PREVIEW.site, PUBLIC.site].find((folder) => isBelow(name, folder))
  if (site) return folderOf(name) === site ? name : `${site}/**/*${extname(name)}`
  const stages = [PREVIEW.stages, PUBLIC.stages].find((folder) => isBelow(name, folder))
  if (stages) return `${stages}/**/*${extname(name)}`
  const folder = [output, PREVIEW_OUTPUT, 'static', 'templates', 'dofiles', 'themes', '.git', content].find((each) =>
    isBelow(name, each),
  )
  if (name.includes(`/themes/${DEFAULT_THEME}/`)) return 'the default theme'
  if (folder) return `${folder}/`
  if (content === '' && name !== CONFIG_FILE && extname(name) !== '') return 'content'
  return name.includes('/') ? `${name.slice(0, name.indexOf('/'))}/` : name
}

/** What is claimed, and what the build reads among the posts. */
function needsFile(name: string, asker: string, { content }: Layout): boolean {
  const { site, stages } = treeOf(asker)
  const isPublishing = asker === `${site}/published` || /\.(?:staged|published)-part$/.test(asker)
  if (isPublishing || asker === SOURCES) return true
  return (
    asker === `${stages}/${name.slice(content === '' ? 0 : content.length + 1)}.augmented` ||
    (content !== '' && isBelow(name, content) && isBelow(asker, site))
  )
}

export const layoutOf = (base: string): Layout => readLayout(configFields(readFileSync(`${base}/${CONFIG_FILE}`)), base)

function openSite(base: string): Project {
  const layout = layoutOf(base)
  adoptGitEnvironment(base)
  process.env.REDOPRESS_SITE = base
  const handOvers = new Map<string, boolean>()
  return {
    base,
    isBounded: true,
    generated: [PUBLIC.stages, layout.output, PREVIEW_OUTPUT],
    stages: PUBLIC.stages,
    ruleFolders: ruleFolders(base, layout),
    jobs: availableParallelism(),
    window: 32,
    keepGoing: true,
    isQuiet: true,
    skipsRule: (name) =>
      (handOvers.has(name) ? handOvers : handOvers.set(name, isSkippedHandOver(base, name))).get(name) === true,
    wrapsRule: mayHandOver,
    needsFile: (name, asker) => needsFile(name, asker, layout),
    environmentFor: (name) => ({ REDOPRESS_POSTS: `${base}/${postListOf(treeOf(name))}` }),
    summarise: (counts) => summarise(counts, layout.output),
    stageOf: (name) => stageOf(name, layout),
  }
}

export const sites: ProjectFinder = { baseOf: (folder) => nearestWith(CONFIG_FILE, folder), open: openSite }
