// Describes a site to the engine.
import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { extname } from 'node:path'
import builtinRules from 'builtin:dofiles'
import { count } from '../../base/text/words.ts'
import { CONFIG_FILE, DEFAULT_THEME, type Layout } from '../../model/config.ts'
import { PREVIEW, PREVIEW_OUTPUT, PUBLIC } from '../../model/tree.ts'
import { ruleFoldersOf } from '../../pipeline/settings/layers.ts'
import { configFields, readLayout } from '../../pipeline/settings/layout.ts'
import { adoptGitEnvironment } from '../../pipeline/sources/repositories.ts'
import {
  type Counts,
  nearestWith,
  type Project,
  type ProjectFinder,
  type RuleFolder,
} from '../../redo/interface/project.ts'
import { childOf, folderOf, isBelow } from '../../redo/system/names.ts'
import { isHandOver } from './hand-over.ts'

/** In each folder of rules, `output/` serves the output folders and `site/` the site-wide targets. */
function ruleFolders({ output, theme }: Layout): RuleFolder[] {
  const scopes = [
    ['', ''],
    ['output', output],
    ['output', PREVIEW_OUTPUT],
    ['site', PUBLIC.site],
    ['site', PREVIEW.site],
  ]
  return scopes.flatMap(([part, scope]) => {
    const within = (folder: string): string => (part === '' ? folder : childOf(folder, part))
    const builtins = new Map(
      [...builtinRules]
        .filter(([path]) => folderOf(path) === part)
        .map(([path, rule]) => [path.slice(path.indexOf('/') + 1), rule]),
    )
    return [
      ...ruleFoldersOf(theme)
        .filter(Boolean)
        .map((folder) => ({ scope, path: within(folder) })),
      { scope, path: within('(built in)'), builtins },
    ]
  })
}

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
    ruleFolders: ruleFolders(layout),
    jobs: availableParallelism(),
    window: 32,
    keepGoing: true,
    isQuiet: true,
    skipsRule: (name) =>
      (handOvers.has(name) ? handOvers : handOvers.set(name, isHandOver(base, name))).get(name) === true,
    summarise: (counts) => summarise(counts, layout.output),
    stageOf: (name) => stageOf(name, layout),
  }
}

export const sites: ProjectFinder = { baseOf: (folder) => nearestWith(CONFIG_FILE, folder), open: openSite }
