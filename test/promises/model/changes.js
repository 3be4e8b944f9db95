// The changes that the model test makes to a site. Every draft holds the word "secret", and
// every scheduled post "futureN", where N says when it is due. "goneN" is in what expires at that time.
import { mkdirSync, renameSync, truncateSync } from 'node:fs'
import { dirname } from 'node:path'
import fc from 'fast-check'
import { OWN_OUTPUTS } from './own-outputs.js'
import { STRUCTURE_FILES, STRUCTURE_SETTINGS, structureOf } from './structure.js'

export const dueTime = (n) => Date.UTC(2030 + n, 0, 1) / 1000

const pick = (list, index) => list[index % list.length]
const index = fc.nat(999)
const slot = fc.nat(5)
const yaml = (fields) =>
  `---\n${Object.entries(fields)
    .map(([key, value]) => `${key}: ${value}\n`)
    .join('')}---\n`
const headers = (fields) =>
  `${Object.entries(fields)
    .map(([key, value]) => `${key}: ${value}\n`)
    .join('')}`

/** Each gives a file from its fields, its text, and the paths that it links to and shows. */
const FORMATS = {
  md: (fields, text, link, image) =>
    `${yaml(fields)}\n${text} [link](${link}) [[p2]]\n\n![image](${image})\n\n\`\`\`js\nlet a\n\`\`\`\n`,
  html: (fields, text, link, image) =>
    `${yaml(fields)}<p>${text} <a href="${link}">link</a> <img src="${image}" alt=""></p>\n`,
  htm: (fields, text, link) => `${headers(fields)}\n<p>${text} <a href="${link}">link</a></p>\n`,
  mime: (fields, text, link) => `${headers(fields)}Content-Type: text/creole\n\n${text} [[${link}|link]]\n`,
  org: (fields, text, link) => `${headers(fields).replace(/^(?=.)/gm, '#+')}\n${text} [[file:${link}][link]]\n`,
  txt: (fields, text) => `${yaml(fields)}${text}\n`,
  tsv: (fields, text) => `${yaml(fields)}a\tb\n${text}\t1\n`,
}

/** Each is one line in every format. */
const FLAGS = [
  { draft: true },
  { status: 'trash' },
  { password: 'x' },
  { render: false },
  { permalink: false },
  { headless: true },
  { publishDate: '2999-01-01' },
  { expiryDate: '2001-01-01' },
]
const FLAG_LINE = new RegExp(`^.*(?:${FLAGS.map((flag) => headers(flag).trim()).join('|')})\n`, 'm')

/** The file that speaks for the folder `shut`, and the word in what lies there. */
const SECTIONS = [
  ['_index.md', yaml({ title: 'Shut' }), 'open'],
  ['_index.md', '+++\nrender = false\n+++\n', 'open'],
  ['_index.md', yaml({ draft: true }), 'secret'],
  ['_index.md', yaml({ cascade: '{draft: true}' }), 'secret'],
  ['_index.md', yaml({ cascade: '[{build: {render: never}, target: {path: /shut/**}}]' }), 'secret'],
  ['_index.md', yaml({ cascade: '{expiryDate: "2030-01-01 00:00Z"}' }), 'gone0'],
  ['shut.json', '{"permalink": false}', 'secret'],
]

const SETTINGS = [
  ...STRUCTURE_SETTINGS,
  ['outputs', '{}', '{plain.txt: "/text/{slug}.txt"}', '{plain.txt: "/plain/{slug}.txt"}'],
  ['features', '[]', '[./features/x]', '[./features/x]'],
  ['title', 'One', 'Two'],
  ['url', 'https://example.org/', 'https://example.com/sub/'],
  ['permalink', '/{tag}/{slug}.html', '/{year}/{slug}/', '/p/{path}.html'],
  ['tagPath', '/{tag}/', '/tags/{tag}/'],
  ['timezone', 'UTC', 'Pacific/Auckland'],
  ['language', 'en', 'de'],
  ['pageSize', '50', '1', '2'],
  ['feedSize', '20', '1'],
  ['defaultTag', 'posts', 'misc', 'false'],
  ['ignore', '[]', '[p1.*]'],
  ['pages', '[]', '[p0.*]'],
  ['params', '{}', '{mood: calm}'],
  ['gemini', 'false', 'true'],
  ['theme', 'default', 'plain'],
  ['plugins', '[]', '[./plugin.mjs]', '[{./plugin.mjs: {suffix: "?"}}]'],
]

/** Files other than posts, each made from a number. */
const OTHER_FILES = {
  ...OWN_OUTPUTS,
  ...STRUCTURE_FILES,
  'templates/post.red.liquid': (n) =>
    `red ${n} {{ post.title }} {{ previous.summary }} {{ next.modified }} {% include 'list' %} {{ content }}`,
  'templates/index.blue.liquid': (n) =>
    `${n} {% for item in posts %}{{ item.content }} {{ item.authors }} {{ item.tags }}{% endfor %} {{ site.params.mood }}`,
  'templates/list.liquid': (n) =>
    `{% for item in posts %}${n} {{ item.title }} {{ item.url }}{% endfor %}{% render 'partial' %}`,
  'templates/partial.liquid': (n) =>
    `partial ${n} {{ site.title }} {% for each in site.tags %}{{ each.count }}{% endfor %}`,
  'themes/plain/templates/post.liquid': (n) =>
    `plain ${n} {{ content }} {% for each in post.backlinks %}{{ each.title }}{% endfor %}`,
  'content/blocks/footer.md': (n) => `Footer ${n} [first](../p0.md)`,
  'content/index.md': (n) => `Welcome ${n}`,
  'content/pages/about.md': (n) => `# About ${n}\n\nText.`,
  'content/a.png': (n) => 'image'.repeat(n + 1),
  'content/sub/b.png': (n) => 'other image'.repeat(n + 1),
  'static/theme.css': (n) => `b { order: ${n} }`,
  'static/robots.txt': (n) => `# ${n}`,
  '.mailmap': (n) => `Mapped ${n} <one@example.org>`,
  'data.txt': (n) => `data ${n}`,
  'content/report.md.do': (n) => `redo-ifchange ../data.txt\necho "# Report ${n}"; cat ../data.txt\n`,
  'dofiles/default.green.html.do': (n) => `redo-ifchange "$2.converted"\necho ${n}; grep '^title' "$2.converted"\n`,
  'dofiles/text_plain.typeconvert': (n) => `#!/bin/sh\necho '<p>${n}</p>'; cat\n`,
  'dofiles/default.blue.html.do.ts': (n) =>
    `import { renderPage } from 'redopress'\nimport { mark } from '../mark.ts'\nexport default async (job) => '${n}' + mark + (await renderPage(job))\n`,
  'mark.ts': (n) => `export const mark: string = '${n}'\n`,
  'plugin.mjs': (n) =>
    `export default ({ suffix = '' } = {}) => (tree) => void tree.children.push({ type: 'text', value: '${n}' + suffix })\n`,
}

/** Those that others need are never deleted, so that most builds succeed. */
const NEEDED = [
  'templates/partial.liquid',
  'themes/plain/templates/post.liquid',
  'data.txt',
  'mark.ts',
  'plugin.mjs',
  'dofiles/default.plain.txt.do',
  'features/x/static/x.css',
]
export const FIRST_FILES = Object.fromEntries(
  [...NEEDED, 'content/a.png', 'templates/list.liquid'].map((name) => [name, OTHER_FILES[name](0)]),
)

const postsOf = (site) =>
  site
    .files('content')
    .filter((name) => /(?:^|\/)\.?p\d(?:\/index)?\.\w+$/.test(name))
    .map((name) => `content/${name}`)
const inSlot = (site, n) => postsOf(site).filter((name) => name.includes(`p${n}`))
const withPost = (change) => (site, args) =>
  postsOf(site).length > 0 && change(site, pick(postsOf(site), args.which), args)
const rewrite = (site, name, edit) => site.write({ [name]: edit(site.read(name)) })

function move(site, from, to) {
  if (site.has(to)) return
  mkdirSync(dirname(site.path(to)), { recursive: true })
  renameSync(site.path(from), site.path(to))
}

const git = (site, script, date) =>
  site.run(['sh', '-c', script], { env: { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date } })
const COMMIT = 'git add -A; git commit -q --allow-empty -m change'

/** Each is [weight, arguments, what it does]. `world` holds the clock, and a date for the next commit. */
const CHANGES = {
  write: [
    10,
    {
      slot,
      format: fc.constantFrom('md', 'md', ...Object.keys(FORMATS)),
      place: fc.constantFrom('p#', 'sub/p#', 'p#/index', '2021-03-04-p#/p#'),
      state: fc.constantFrom(
        'live',
        'live',
        'live',
        'dated',
        'dated',
        'unlisted',
        'alias',
        'flagged',
        'flagged',
        'folder',
        'expiring',
        0,
        1,
      ),
      tags: fc.subarray(['red', 'green', 'blue', 'Red']),
      n: fc.nat(9),
      link: slot,
    },
    (site, { slot: number, format, place, state, tags, n, link }) => {
      const mark =
        state === 'flagged' || state === 'folder'
          ? 'secret'
          : typeof state === 'number'
            ? `future${state}`
            : state === 'expiring'
              ? 'gone1'
              : 'open'
      const own = {
        dated: { date: `2020-01-1${n} 23:00` },
        unlisted: { unlisted: true },
        alias: { aliases: `/old/${number}.html` },
        flagged: pick(FLAGS, n),
        expiring: { expiryDate: '2031-01-01 00:00Z' },
      }[state]
      const all = [...tags, ...(mark === 'open' ? [] : [mark])]
      const fields = {
        title: `Title ${mark} ${n}`,
        ...(all.length > 0 && { tags: all.join(', ') }),
        ...own,
        ...structureOf(mark, n, number),
        ...(typeof state === 'number' && { date: `${2030 + state}-01-01 00:00Z` }),
      }
      const name = `content/${state === 'folder' ? 'drafts/' : ''}${place.replaceAll('#', number)}.${format}`
      const text = FORMATS[format](
        fields,
        `Body ${mark} of post ${number}, in its version ${n}.`,
        `${n % 2 ? '/' : ''}p${link}.md`,
        n % 3 ? '/a.png' : 'b.png',
      )
      site.write({ ...Object.fromEntries(inSlot(site, number).map((old) => [old, null])), [name]: text })
    },
  ],
  edit: [
    4,
    { which: index },
    withPost((site, name) => rewrite(site, name, (text) => text.replace('Body', 'Body again'))),
  ],
  retitle: [
    2,
    { which: index },
    withPost((site, name) => rewrite(site, name, (text) => text.replace('Title', 'Title again'))),
  ],
  retag: [
    2,
    { which: index },
    withPost((site, name) =>
      rewrite(site, name, (text) =>
        text.replace(/red|green|blue/, (tag) => ({ red: 'green', green: 'blue', blue: 'red' })[tag]),
      ),
    ),
  ],
  relink: [
    1,
    { which: index, slot },
    withPost((site, name, args) => rewrite(site, name, (text) => text.replace(/p\d\.md/, `p${args.slot}.md`))),
  ],
  delete: [2, { which: index }, withPost((site, name) => site.write({ [name]: null }))],
  rename: [
    3,
    { which: index, slot },
    withPost(
      (site, name, args) =>
        inSlot(site, args.slot).length === 0 && move(site, name, name.replace(/p\d/g, `p${args.slot}`)),
    ),
  ],
  draft: [
    2,
    { which: index },
    withPost((site, name) => {
      const draft = name.replace(/^content\/(?:drafts\/)?/, 'content/drafts/')
      move(site, name, draft)
      rewrite(site, draft, (text) => text.replaceAll('open', 'secret'))
    }),
  ],
  publish: [
    3,
    { which: index },
    withPost((site, name) => {
      const live = name.replace('drafts/', '')
      move(site, name, live)
      rewrite(site, live, (text) => text.replaceAll('secret', 'open').replace(FLAG_LINE, ''))
    }),
  ],
  section: [
    3,
    { which: index },
    (site, { which }) => {
      const [name, text, mark] = pick(SECTIONS, which)
      site.write({ 'content/shut': null })
      site.write({
        [`content/shut/${name}`]: text,
        'content/shut/deep/inner.md': `${yaml({ title: mark, date: '2020-02-02' })}${mark}\n`,
        'content/shut/c.png': mark,
      })
    },
  ],
  // A post, a picture that it names, and what an editor left of it.
  note: [
    3,
    {
      n: index,
      isShown: fc.boolean(),
      link: fc.constantFrom('![[n.png]]', '![](vault/N.png)'),
      copy: fc.constantFrom('note.md.save', 'note_BACKUP_12.md', 'note.md.txt'),
    },
    (site, { n, isShown, link, copy }) => {
      const mark = isShown ? 'open' : 'secret'
      site.write({ 'content/notes': null })
      site.write({
        'content/notes/note.md': `${yaml({ title: mark, ...(!isShown && pick(FLAGS, n)) })}${link}\n`,
        'content/notes/vault/n.png': mark,
        [`content/notes/${copy}`]: 'secret',
      })
    },
  ],
  other: [
    11,
    { name: fc.constantFrom(...Object.keys(OTHER_FILES)), n: fc.nat(3) },
    (site, { name, n }) => site.write({ [name]: n === 3 && !NEEDED.includes(name) ? null : OTHER_FILES[name](n) }),
  ],
  revise: [
    5,
    { which: index, n: fc.nat(2) },
    (site, { which, n }) => {
      const name = pick(
        Object.keys(OTHER_FILES).filter((each) => site.has(each)),
        which,
      )
      site.write({ [name]: OTHER_FILES[name](n) })
    },
  ],
  setting: [
    5,
    { which: index, value: index },
    (site, { which, value }) => {
      const [key, ...values] = pick(SETTINGS, which)
      rewrite(
        site,
        'site.yaml',
        (text) => `${text.replace(new RegExp(`^${key}:.*\n`, 'm'), '')}${key}: ${pick(values, value)}\n`,
      )
    },
  ],
  commit: [
    8,
    { author: fc.constantFrom('One <one@example.org>', 'Two <two@example.org>') },
    (site, { author }, world) => git(site, `${COMMIT} --author "${author}"`, world.date()),
  ],
  amend: [1, {}, (site, _, world) => git(site, `${COMMIT} --amend --reset-author`, world.date())],
  reset: [
    1,
    { mode: fc.constantFrom('--hard', '--soft') },
    (site, { mode }, world) => git(site, `git reset -q ${mode} HEAD~`, world.date()),
  ],
  switch: [
    2,
    { branch: fc.constantFrom('main', 'side') },
    (site, { branch }, world) =>
      git(site, `${COMMIT}; git checkout -q ${branch} || git checkout -qb ${branch}`, world.date()),
  ],
  merge: [
    2,
    { branch: fc.constantFrom('main', 'side') },
    (site, { branch }, world) =>
      git(site, `${COMMIT}; git merge -q --no-edit -X theirs ${branch} || git merge --abort`, world.date()),
  ],
  pack: [1, {}, (site, _, world) => git(site, 'git pack-refs --all', world.date())],
  clock: [2, { n: fc.integer({ min: -1, max: 1 }) }, (_site, { n }, world) => (world.now = dueTime(n))],
  preview: [1, {}, (_site, _, world) => world.redo('preview')],
  damage: [
    3,
    {
      folder: fc.constantFrom('public', 'build', 'build/.site', '.redopress'),
      which: index,
      how: fc.constantFrom('delete', 'scribble', 'truncate', 'all'),
    },
    (site, { folder, which, how }, world) => {
      const name = `${folder}/${pick(site.files(folder), which)}`
      if (!site.has(name) || name in world.theirs) return
      if (how === 'truncate') truncateSync(site.path(name), 7)
      else {
        site.write({ [how === 'all' && folder !== 'public' ? folder : name]: how === 'scribble' ? 'scribble' : null })
      }
    },
  ],
}

export const change = fc.oneof(
  ...Object.entries(CHANGES).map(([kind, [weight, args]]) => ({
    weight,
    arbitrary: fc.record({ kind: fc.constant(kind), ...args }),
  })),
)

export const apply = (site, step, world) => CHANGES[step.kind][2](site, step, world)
