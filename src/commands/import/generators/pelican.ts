// Pelican's configuration is Python, of which only plain assignments are read.
import { posix } from 'node:path'
import toAscii from 'any-ascii'
import type { Fields } from '../../../base/fields/fields.ts'
import { tagSlugOf, withoutExtension } from '../../../base/links/slugs.ts'
import { formatOf } from '../../../pipeline/reading/formats/table.ts'
import { globOf, type Move } from '../frame/move.ts'
import type { OldSite } from '../frame/old-site.ts'
import { clockOf, IS_MARKDOWN, isoOf, languageOf, patternFor, siteUrlOf, tidyPath, zoneOf } from '../frame/posts.ts'

const CONFIGS = ['pelicanconf.py', 'publishconf.py']
const OUR_NAMES = {
  slug: '{slug}',
  'date:%Y': '{year}',
  'date:%m': '{month}',
  'date:%d': '{day}',
  category: '{category}',
}
const MARKS = ['static', 'filename', 'attach'].flatMap((name) => [`{${name}}`, `|${name}|`])

export const recognise = (old: OldSite): string | undefined => old.first(...CONFIGS)

const slugOf = (text: string): string =>
  toAscii(text)
    .replace(/[^\w\s-]/g, '')
    .trim()
    .replace(/[-\s]+/g, '-')
    .toLowerCase()

/** The texts in what is assigned to each name. `None` has none. */
function assignmentsIn(code: string): Map<string, string[]> {
  const plain = code.replace(/("[^"\n]*"|'[^'\n]*')|#.*/g, '$1')
  return new Map(
    [...plain.matchAll(/^([A-Z_]+)\s*=\s*(\[[^\]]*\]|\([^)]*\)|.*)/gm)].map(([, name, value]) => [
      name,
      /^(?:True|\d+)\s*$/.test(value)
        ? [value.trim()]
        : [...value.matchAll(/"([^"]*)"|'([^']*)'/g)].map(([, double, single]) => double ?? single),
    ]),
  )
}

function fill(pattern: string, names: Readonly<Record<string, string>>, date: string | undefined): string {
  const { year, month, day, hour, minute } = clockOf(date ?? '1970-01-01T00:00:00')
  const name = (style: 'short' | 'long'): string =>
    new Date(`${year}-${month}-01`).toLocaleString('en', { month: style, timeZone: 'UTC' })
  const parts: Record<string, string> = {
    Y: year,
    y: year.slice(2),
    m: month,
    d: day,
    H: hour,
    M: minute,
    b: name('short'),
    B: name('long'),
  }
  return pattern.replace(/\{(\w+)(?::([^}]*))?\}/g, (_whole, key: string, format?: string) =>
    format
      ? format.replace(/%(-?)(\w)/g, (_part, bare: string, letter: string) =>
          bare ? String(Number(parts[letter])) : parts[letter],
        )
      : (names[key] ?? ''),
  )
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = assignmentsIn(CONFIGS.map((file) => old.text(file)).join('\n'))
  const texts = (name: string, ...usual: string[]): string[] => config.get(name) ?? usual
  const text = (name: string, usual?: string): string | undefined => (config.has(name) ? texts(name)[0] : usual)
  const [content, zone, url] = [
    posix.normalize(text('PATH') ?? '.').replace(/\/$/, ''),
    zoneOf(text('TIMEZONE')),
    siteUrlOf(text('SITEURL')),
  ]
  const savedAs = (kind: string, usual: string): string => text(`${kind}_SAVE_AS`) ?? usual
  move.set({
    title: text('SITENAME'),
    description: text('SITESUBTITLE'),
    author: text('AUTHOR'),
    url,
    language: languageOf(text('DEFAULT_LANG')),
    timezone: zone,
    content,
    markdown: {
      flavor: 'github',
      definitions: true,
      attributes: true,
      typography: text('TYPOGRIFY') === 'True' || undefined,
    },
    linkPrefixes: Object.fromEntries(MARKS.map((mark) => [mark, ''])),
    taxonomies: {
      category: tidyPath(
        savedAs('CATEGORY', 'category/{slug}.html')
          .replace('{slug}', '{term}')
          .replace(/(?:\/index)?\.html$/, '/'),
      ),
    },
    tagPath: tidyPath(
      savedAs('TAG', 'tag/{slug}.html')
        .replace('{slug}', '{tag}')
        .replace(/(?:\/index)?\.html$/, '/'),
    ),
    permalink: patternFor(savedAs('ARTICLE', '{slug}.html'), /\{([^}]*)\}/g, OUR_NAMES) ?? '/{slug}.html',
  })
  move.oldOutputs.push(text('OUTPUT_PATH', 'output')?.replace(/\/$/, '') ?? 'output')
  move.knowsAllPosts = true
  move.add('ignore', ...texts('IGNORE_FILES'))
  move.add(
    'pages',
    ...texts('PAGE_PATHS', 'pages')
      .filter((folder) => folder !== 'pages')
      .map(globOf),
  )
  move.put('redirects', '/archives.html', '/archive.html')
  move.put('redirects', '/categories.html', '/tags.html')
  if (text('AUTHOR') && !config.has('AUTHOR_SAVE_AS')) {
    move.put('redirects', `/author/${slugOf(text('AUTHOR') ?? '')}.html`, '/')
  }
  const size = Number(text('FEED_MAX_ITEMS')) || 'all'
  const feedsOf = (name: string, usual?: string): [path: string, format: string][] =>
    ['atom', 'rss'].flatMap((format): [string, string][] => {
      const path = text(name.replace('*', format.toUpperCase()), format === 'atom' ? usual : undefined)
      return path ? [[tidyPath(path.replace('%s', '{slug}')), format]] : []
    })
  const feeds = [...feedsOf('FEED_*'), ...feedsOf('FEED_ALL_*', 'feeds/all.atom.xml')]
  for (const [path, format] of feeds) move.addFeed({ path, format, size })
  for (const [path, format] of feedsOf('TAG_FEED_*')) {
    move.addFeed({ path: path.replace('{slug}', '{tag}'), format, size })
  }

  const isBelow = (source: string, folders: readonly string[]): boolean =>
    folders.some((folder) => source.startsWith(`${folder}/`))
  for (const file of old.files(move.content, (path) => move.oldOutputs.includes(path))) {
    const source = move.sourceOf(file) as string
    if (/\.(?:rst|ipynb)$/.test(file) && !isBelow(source, texts('STATIC_PATHS', 'images'))) {
      move.left({ file }, 'this format is not read; add a rule for it, as "Extending" shows')
    }
    if (!IS_MARKDOWN.test(file) && !/\.html?$/.test(file)) continue
    const fields: Fields | undefined = await (await formatOf(file)).read(old.text(file), file, false).then(
      (document) => document.fields,
      () => undefined,
    )
    const title = fields?.verbatim('title')
    if (!fields || !title) continue
    const isPage = isBelow(source, texts('PAGE_PATHS', 'pages'))
    const date = isoOf(fields.verbatim('date') ?? /\d{4}-\d\d-\d\d/.exec(source)?.[0], zone ?? 'UTC')
    const folder = posix.basename(posix.dirname(source))
    const category =
      fields.verbatim('category') ??
      (folder !== '.' && text('USE_FOLDER_AS_CATEGORY', 'True') ? folder : (text('DEFAULT_CATEGORY') ?? 'misc'))
    const slug =
      fields.verbatim('slug') ??
      slugOf(text('SLUGIFY_SOURCE') === 'basename' ? withoutExtension(posix.basename(source)) : title)
    const [names, kind, usual] = [
      { slug, category: slugOf(category), lang: text('DEFAULT_LANG') ?? 'en' },
      isPage ? 'PAGE' : 'ARTICLE',
      isPage ? 'pages/{slug}.html' : '{slug}.html',
    ]
    move.addresses.set(source, {
      url: tidyPath(fields.verbatim('save_as') ?? fill(savedAs(kind, usual), names, date)).replace(
        /\/index\.html$/,
        '/',
      ),
    })
    if (isPage || !date) continue
    if (!fields.verbatim('category')) {
      move.addDefaults(folder === '.' ? '/*.*' : globOf(posix.dirname(source)), { category })
    }
    const link = new URL(
      fields.verbatim('url') ?? fill(text(`${kind}_URL`) ?? usual, names, date),
      url ?? 'http://localhost/',
    )
    move.addId(source, feeds[0]?.[0] ?? '', `tag:${url ? link.hostname : ''},${date.slice(0, 10)}:${link.pathname}`)
    const tags = (/^tags:(.*)/im.exec(old.text(file).split('\n\n')[0])?.[1] ?? '')
      .split(/[,;]/)
      .map((each) => each.trim())
      .filter(Boolean)
    // With no comma, we would read several.
    if (tags.length === 1 && tags[0].includes(' ')) move.pin(source, { tags })
    for (const [key, terms] of [
      ['CATEGORY', [category]],
      ['TAG', tags],
    ] as const) {
      const pattern = savedAs(key, `${key.toLowerCase()}/{slug}.html`)
      for (const [name, term] of terms.map((each) => [each, slugOf(each)])) {
        const list = tidyPath(pattern.replace('{slug}', tagSlugOf(name)).replace(/(?:\/index)?\.html$/, '/'))
        if (!pattern.endsWith('/index.html') && pattern) {
          move.put('redirects', tidyPath(pattern.replace('{slug}', term)), list)
        }
        for (const [path, format] of key === 'CATEGORY' ? feedsOf('CATEGORY_FEED_*', 'feeds/{slug}.atom.xml') : []) {
          move.addFeed({ path: path.replace('{slug}', term), format, size, list })
        }
      }
    }
  }
  for (const name of texts('PLUGINS')) {
    move.left(
      old.placeOf(CONFIGS[0], name),
      `the plugin ${name} is not run${/liquid/.test(name) ? '; for its tags, set "shortcodes: tags" and write a template for each' : ''}`,
    )
  }
  if (config.has('THEME')) {
    move.left(
      old.placeOf(CONFIGS[0], /^THEME/m),
      'the theme does not carry over; start from "redopress eject layout.liquid"',
    )
  }
}
