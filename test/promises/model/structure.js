// The settings and files by which the model's site has data, taxonomies, sections, languages and further feeds.

export const STRUCTURE_SETTINGS = [
  ['taxonomies', '[]', '[series, authors]', '{series: "/s/{term}/", topics: "/t/{term}/"}'],
  ['sections', 'false', 'true', 'true'],
  ['languages', '{en: {}}', '{en: {}, fr: {title: Carnet}}', '{fr: {}, en: {}}'],
  ['defaults', '{}', '{"sub/**": {template: note, topics: [sub]}}', '{"p1*": {permalink: "/d/{name}/", weight: 1}}'],
  ['postFiles', 'path', 'beside'],
  ['feeds', '[]', '[{path: "/f/{tag}.xml", format: atom}, {path: /pod.xml, tag: red, podcast: true}]'],
  ['params', '{related: true}', '{list: summaries}', '{list: covers, related: true}'],
]

const listed = (list) => `{% for each in ${list} %}{{ each }} {{ each.url }} {{ each.count }}{% endfor %}`

export const STRUCTURE_FILES = {
  'data/team.yaml': (n) => `ann: {n: ${n}}\nbob: [${n % 2}]\n`,
  'data/books/read.csv': (n) => `a;b\n${n};x\n`,
  'templates/note.liquid': (n) =>
    [
      `note ${n} {{ site.data.team.ann.n }} {{ site.data.books.read | json }} {{ post.section }} {{ post.series.next }}`,
      ...['site.posts limit: 2', 'post.related', 'post.translations', 'site.taxonomies.topics'].map(listed),
    ].join('\n'),
  'content/sub/_index.md': (n) =>
    `---\ntitle: Sub ${n}\ncascade: {series: Cascaded ${n % 2}, weight: ${n}}\n---\n[p](p1.md)\n`,
  'content/p0/beside.png': (n) => 'beside'.repeat(n + 1),
}

/** What a post says of its place in all that. `mark` is its word, which a term must not let out either. */
export const structureOf = (mark, n, slot) => ({
  ...(n % 2 && { series: `Series ${mark}`, topics: `${mark}, all` }),
  ...(n % 3 === 1 && { lang: 'fr' }),
  ...(n % 4 === 1 && { template: 'note' }),
  translationKey: slot % 3,
})

/** All of them on. */
export const ORGANISED = STRUCTURE_SETTINGS.map(([name, , value]) => `${name}: ${value}\n`).join('')
