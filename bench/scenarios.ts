// Each scenario changes one tool's copy of the site, and gives a word that the edited or added post's page must then
// hold.
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { git, pathOf } from './make-site.ts'
import type { Tool } from './tools.ts'

type Scenario = (tool: Tool, run: number) => string | undefined

export const EDITED = pathOf(7)

function commit(folder: string, path: string, edit: (text: string) => string): void {
  appendFileSync(`${folder}/${path}`, '')
  writeFileSync(`${folder}/${path}`, edit(readFileSync(`${folder}/${path}`, 'utf8')))
  git(folder, ['add', path])
  git(folder, ['commit', '-qm', `Change ${path}`])
}

export const MAIN: Record<string, Scenario> = {
  cold: ({ folder }) => void git(folder, ['clean', '-qfdx', '-e', 'node_modules']),
  'no change': () => undefined,
  'edit a post'({ folder }, run) {
    commit(folder, EDITED, (text) => `${text}\nEdited${run}word.\n`)
    return `Edited${run}word`
  },
  'add a post'({ folder }, run) {
    commit(
      folder,
      `content/part-0/new-${run}.md`,
      () => `---\ntitle: New ${run}\ntags: [topic-0, topic-1]\n---\n\nAdded${run}word.\n`,
    )
    return `Added${run}word`
  },
}

export const MORE: Record<string, Scenario> = {
  'retitle a post'({ folder }, run) {
    commit(folder, EDITED, (text) => text.replace(/^title: .*/m, `title: Retitled${run}word`))
    return `Retitled${run}word`
  },
  'edit the post template'({ folder, template }, run) {
    mkdirSync(`${folder}/templates`, { recursive: true })
    commit(folder, template.path, (text) =>
      (text || template.original || '').replace(/<h1[^>]*>/, (tag) => `${tag}Template${run}word `),
    )
    return `Template${run}word`
  },
  "change the site's title"({ folder, config }, run) {
    commit(folder, config, (text) =>
      text.replace(/Benchmark\w*|$/, (title) => (title ? `Benchmark${run}word` : '\n// No title to change.\n')),
    )
    return undefined
  },
  'new clone, state restored'({ folder, kept }) {
    renameSync(folder, `${folder}.old`)
    git(`${folder}.old`, ['clone', '-q', '.', folder])
    for (const name of kept) renameSync(`${folder}.old/${name}`, `${folder}/${name}`)
    rmSync(`${folder}.old`, { recursive: true })
    return undefined
  },
}
