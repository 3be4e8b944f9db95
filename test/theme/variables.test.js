// Every variable and filter in docs/themes.md gives what the page says.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { ROOT } from '../helpers/project.js'
import { builtSite, post, posts } from '../helpers/site.js'

const DAY = '2020-01-02T00:00:00+01:00'

const IN_POST = {
  'site.title': 'A &amp; B',
  'site.description': 'Notes',
  'site.author': 'Owner',
  'site.language': 'en',
  'site.direction': 'ltr',
  'site.url': 'https://example.org/blog/',
  'site.timezone': 'Europe/Paris',
  'site.params.colour': 'teal',
  'site.search': 'false',
  'site.math': 'false',
  'site.nav | map: "url" | join: " "': '../about.html ../archive.html ../tags.html',
  'site.pages.first.title': 'About',
  'site.tags | map: "count" | join: " "': '1 3',
  'page.kind': 'post',
  'page.title': 'B',
  'page.url': 'b.html',
  'page.permalink': 'https://example.org/blog/posts/b.html',
  'page.noindex': 'false',
  root: '../',
  'words.archive': 'Archive',
  'blocks.footer | strip': '<p>Foot</p>',
  'content | strip_html': 'One two. Part Three.',
  'previous.title': 'A',
  'next.summary': '<p>See <a href="b.html">it</a>.</p>',
  'tag.name': 'posts',
  'tag.slug': 'posts',
  'tag.url': 'index.html',
  'tag.permalink': 'https://example.org/blog/posts/',
  'tag.atom': 'feed.atom',
  'tag.rss': 'feed.rss',
  'tag.count': '3',
  'post.title': 'B',
  'post.url': 'b.html',
  'post.permalink': 'https://example.org/blog/posts/b.html',
  'post.created': DAY,
  'post.modified': '2021-06-01T12:00:00+00:00',
  'post.link': 'https://example.com/',
  'post.label': '',
  'post.kind': 'post',
  'post.source': 'b.md',
  'post.slug': 'b',
  'post.id': 'id:b',
  'post.unlisted': '',
  'post.authors | join: "+"': 'Author One',
  'post.tags | join: "+"': 'posts+More',
  'post.backlinks.first.title': 'C',
  'post.revisions.first.subject': 'Commit 1',
  'post.sourceUrl': 'https://example.org/blob/content/b.md',
  'post.historyUrl': '',
  'post.content | strip_html': 'One two. Part Three.',
  'post.summary': '<p>One two.</p>',
  'post.description': 'One two.',
  'post.imageUrl': 'https://example.org/blog/theme.css',
  'post.toc | json': '[{"level":3,"id":"part","title":"Part","depth":1}]',
  'post.wordCount': '4',
  'post.readingTime': '1',
  'post.params.mood': 'calm',
  'post.mood': 'calm',
  'post.created | date': 'January 2, 2020',
  'post.created | date: "%a %-d %b %H:%M %Z"': 'Thu 2 Jan 00:00 Europe/Paris',
  'post.created | date_to_xmlschema': DAY,
  'post.created | date_to_rfc822': 'Wed, 01 Jan 2020 23:00:00 GMT',
  'post.created | date_to_string': '02 Jan 2020',
  'post.created | date_to_long_string': '02 January 2020',
  '"/a b.png#x" | relative_url': '../a%20b.png#x',
  '"a.png" | absolute_url': 'https://example.org/blog/a.png',
  '"<b>" | raw': '<b>',
  '"<b>" | escape': '&lt;b&gt;',
  '"<b>" | xml_escape': '&lt;b&gt;',
  '"&lt;<" | escape_once': '&lt;&lt;',
  '"<b>" | json': '"\\u003cb\\u003e"',
  '"<\\n" | newline_to_br | strip': '&lt;<br>',
  '"<pre>" | raw | accessible': '<pre tabindex="0">',
}

const IN_LIST = {
  'page.number': '1',
  'page.newer': '2.html',
  'page.older': '',
  'posts | map: "title" | join': 'A',
  'years.first.year': '2020',
}

const IN_ORGANISED_POST = {
  'site.posts | join': 'B A',
  'site.data.n': '7',
  'site.flavor': 'zola',
  'site.taxonomies.series | join': 'S',
  'site.sections | join': 'Docs',
  'site.languages | map: "name" | join': 'English Français',
  'site.languagePath': 'fr/',
  'page.versions | map: "url" | join': '../b.html b.html',
  'tag.posts | join': 'B A',
  'post.picture': '<img src="../theme.css" alt="" loading="lazy">',
  'post.related | join': 'A',
  'post.terms.series.first.url': 'series/s/index.html',
  'post.series.number': '2',
  'post.section.path': 'docs',
  'post.language': 'fr',
  'post.translations.first.title': 'In English',
  'post.outputs.txt': 'b.txt',
  '"a.txt" | asset': '../assets/a.ca978112ca1b.txt',
}

const IN_COLLECTION = { 'term.taxonomy': 'series', 'taxonomy.terms | join': 'S', 'section.index.title': 'Docs' }

const templateFor = (cases) =>
  Object.keys(cases)
    .map((expression) => `{{ ${expression} }}`)
    .join('\n')
const resultsIn = (page, cases) => Object.fromEntries(page.split('\n').map((line, i) => [Object.keys(cases)[i], line]))

test('each variable and filter has the value that the manual promises', async () => {
  const site = await builtSite({
    ...posts('a'),
    'site.yaml': `title: A & B\ndescription: Notes\nauthor: Owner\nurl: https://example.org/blog/\ntimezone: Europe/Paris\npageSize: 1
params: {colour: teal}\nsourceUrl: https://example.org/blob/{path}\n`,
    'content/b.md': post({
      title: 'B',
      date: '2020-01-02',
      id: 'id:b',
      tags: ['posts', 'More'],
      link: 'https://example.com/',
      image: '/theme.css',
      mood: 'calm',
      body: 'One two.\n\n### Part\n\nThree.',
    }),
    'content/c.md': post({ title: 'C', body: 'See [it](b.md).' }),
    'content/pages/about.md': post({ title: 'About' }),
    'content/blocks/footer.md': 'Foot',
    'templates/post.posts.liquid': templateFor(IN_POST),
    'templates/index.liquid': templateFor(IN_LIST),
  })
  assert.deepEqual(resultsIn(site.read('public/posts/b.html'), IN_POST), IN_POST)
  assert.deepEqual(resultsIn(site.read('public/page/1.html'), IN_LIST), IN_LIST)
})

test('so do those of an organised site', async () => {
  const site = await builtSite({
    'site.yaml':
      'permalink: /{slug}.html\nsections: true\ntaxonomies: [series]\nlanguages: [en, fr]\noutputs: {txt: "/{slug}.txt"}\nmarkdown: {flavor: zola}\n',
    'data/n.json': '7',
    'assets/a.txt': 'a',
    'dofiles/default.txt.do': 'echo',
    'content/docs/_index.md': post({ title: 'Docs' }),
    'content/docs/a.fr.md': post({ title: 'A', date: '2020-01-01', series: 'S' }),
    'content/docs/b.fr.md': post({ title: 'B', series: 'S', cover: '/theme.css', template: 'all' }),
    'content/docs/b.md': post({ title: 'In English' }),
    'templates/all.liquid': templateFor(IN_ORGANISED_POST),
    ...Object.fromEntries(
      Object.keys(IN_COLLECTION).map((each) => [`templates/${each.split('.')[0]}.liquid`, `{{ ${each} }}`]),
    ),
  })
  assert.deepEqual(resultsIn(site.read('public/fr/b.html'), IN_ORGANISED_POST), IN_ORGANISED_POST)
  const pages = ['series/s', 'series', 'docs'].map((folder) => site.read(`public/fr/${folder}/index.html`))
  assert.deepEqual(pages, Object.values(IN_COLLECTION))
})

test('the manual lists just these', () => {
  const manual = readFileSync(`${ROOT}/docs/themes.md`, 'utf8')
  const tables = manual.slice(manual.indexOf('\n## Variables'), manual.indexOf('\n## Images'))
  const listed = [...tables.matchAll(/^\| (`.*?`) \|/gm)].flatMap(
    ([, cell]) => cell.match(/(?<=`)[a-z][\w.]*(?=`)/g) ?? [],
  )
  const tested = Object.keys({ ...IN_POST, ...IN_LIST, ...IN_ORGANISED_POST, ...IN_COLLECTION }).join('\n')
  assert.ok(listed.length > 60)
  assert.deepEqual(
    listed.filter((name) => !new RegExp(`(?:^|\\| )${name}\\b`, 'm').test(tested)),
    [],
  )
  const variables = tested.match(/^(?:site|page|post|tag)\.\w+/gm).filter((name) => name !== 'post.mood')
  assert.deepEqual(
    variables.filter((name) => !listed.includes(name)),
    [],
  )
})
