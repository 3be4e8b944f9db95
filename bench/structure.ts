// Turns on all that docs/organising.md describes, or search, in a clone of the seeded blog.
import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { git, pathOf } from './make-site.ts'

const SETTINGS = `taxonomies: [categories, series, authors]
sections: true
languages: {en: {}, fr: {title: Carnet}}
defaults:
  part-0/**: {mood: calm}
postFiles: beside
feeds:
  - {path: /index.xml, format: rss}
  - {path: /podcast.xml, format: rss, tag: topic-39, podcast: {category: Technology}}
`

/** Each post gets one of 12 categories, and a fifth are in series of five. One in 20 is a French translation. */
const fieldsOf = (n: number): string =>
  `categories: [group-${n % 12}]\n` +
  (n % 25 < 5 ? `series: Series ${Math.floor(n / 25)}\n` : '') +
  (n % 20 === 18 ? `translationKey: k${n}\n` : n % 20 === 19 ? `translationKey: k${n - 1}\nlang: fr\n` : '')

export function addStructure(folder: string): void {
  appendFileSync(`${folder}/site.yaml`, SETTINGS)
  for (let n = 0; existsSync(`${folder}/${pathOf(n)}`); n++) {
    const file = `${folder}/${pathOf(n)}`
    writeFileSync(file, readFileSync(file, 'utf8').replace('---\n', `---\n${fieldsOf(n)}`))
    const index = file.replace(/[^/]*$/, '_index.md')
    if (!existsSync(index)) writeFileSync(index, '---\ncascade: {audience: all}\n---\n')
  }
  for (const name of ['data', 'templates']) mkdirSync(`${folder}/${name}`)
  writeFileSync(`${folder}/data/team.yaml`, 'editor: Ann\n')
  const layout = readFileSync('themes/default/templates/layout.liquid', 'utf8')
  const aside = '{{ site.data.team.editor }}{% for item in site.posts limit: 5 %}{{ item.title }}{% endfor %}'
  writeFileSync(
    `${folder}/templates/layout.liquid`,
    layout.replace('</main>', `{% if page.kind == 'home' and page.number == nil %}${aside}{% endif %}</main>`),
  )
  git(folder, ['add', '.'])
  git(folder, ['commit', '-qm', 'Organise the site'])
}

export function addSearch(folder: string): void {
  appendFileSync(`${folder}/site.yaml`, 'search: true\n')
  git(folder, ['commit', '-qam', 'Turn on search'])
  mkdirSync(`${folder}/node_modules`)
  symlinkSync(resolve('node_modules/pagefind'), `${folder}/node_modules/pagefind`)
}
