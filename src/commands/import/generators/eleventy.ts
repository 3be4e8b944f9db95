// Eleventy's configuration is code, so only what it plainly says is read.
import { posix } from 'node:path'
import { Liquid } from 'liquidjs'
import { foldersAbove } from '../../../pipeline/deploy/files.ts'
import type { Data } from '../../../base/fields/fields.ts'
import { slugify, withoutExtension } from '../../../base/links/slugs.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import { childOf } from '../../../redo/system/names.ts'
import { globOf, type Move } from '../frame/move.ts'
import { type OldPost, type OldSite, textOf } from '../frame/old-site.ts'
import {
  commonest,
  dataOf,
  globsFor,
  ignoreKeys,
  IS_ABOUT_REPOSITORY,
  IS_MARKDOWN,
  isoOf,
  patternFor,
  readPosts,
  siteUrlOf,
  tidyPath,
} from '../frame/posts.ts'
import { addShortcodes, ownTagsIn, withoutRaw } from '../frame/shortcodes.ts'

const CONFIGS = [
  '.eleventy.js',
  '.eleventy.cjs',
  'eleventy.config.js',
  'eleventy.config.mjs',
  'eleventy.config.cjs',
  'eleventy.config.ts',
]
const TEMPLATES = /\.(?:njk|liquid|webc|11ty\.[cm]?js|11tydata\.\w+|hbs|ejs|pug)$/

export const recognise = (old: OldSite): string | undefined =>
  old.first(...CONFIGS) ?? (old.text('package.json').includes('"@11ty/eleventy"') ? 'package.json' : undefined)

const tidy = (path: string): string => posix.normalize(path).replace(/^\.?\/|\/$|^\.$/g, '')
/** The text that code or JSON gives a key. */
const literalIn = (code: string, key: string): string | undefined =>
  new RegExp(`(?<![\\w.])["']?(?:${key})["']?\\s*:\\s*(["'\`])((?:(?!\\1|\\$\\{).)+)\\1`).exec(code)?.[2]

/** What the data files of the folders above a post give it. */
function inheritedBy(old: OldSite, file: string): Data {
  const folders = foldersAbove(file).reverse()
  const texts = folders.flatMap((folder) =>
    ['json', '11tydata.json', '11tydata.js', '11tydata.cjs'].map((type) =>
      old.text(`${folder}/${posix.basename(folder)}.${type}`),
    ),
  )
  return { permalink: texts.map((text) => literalIn(text, 'permalink')).findLast(Boolean) }
}

/** A folder's tags, and those of its data that its posts name, become their defaults. */
function readFolderData(old: OldSite, files: readonly string[], posts: readonly OldPost[], move: Move): void {
  for (const file of files.filter((each) => /(?:^|\/)([^/]+)\/\1(?:\.11tydata)?\.json$/.test(each))) {
    const folder = posix.dirname(file)
    const code = posts
      .flatMap((post) => (post.file.startsWith(`${folder}/`) ? (post.body.match(/\{[{%].*/g) ?? []) : []))
      .join()
    const used = Object.entries(old.data(file)).filter(
      ([key]) => key === 'tags' || (!/^(?:permalink|layout|draft)$/.test(key) && code.includes(key)),
    )
    if (move.sourceOf(folder)) move.addDefaults(globOf(move.sourceOf(folder) as string), Object.fromEntries(used))
  }
}

async function urlOf(post: OldPost, source: string, data: Data): Promise<string | undefined> {
  const stem = withoutExtension(source)
  const own = stem.replace(/(?:^|\/)index$/, '').replace(/([^/]+)\/\1$/, '$1')
  if (typeof data.permalink !== 'string') return tidyPath(`${own}/`)
  const undated = (name: string): string => name.replace(/\d{4}-\d\d-\d\d-(?=[^/]+$)/, '')
  const date = isoOf(data.date, 'UTC') ?? /\d{4}-\d\d-\d\d/.exec(post.file)?.[0]
  const liquid = new Liquid({ templates: {}, strictFilters: true, strictVariables: true, timezoneOffset: 0 })
  for (const name of ['slug', 'slugify']) {
    liquid.registerFilter(name, (text: unknown) => slugify(String(text).replaceAll('.', ' ')))
  }
  const page = {
    fileSlug: undated(posix.basename(undated(stem).replace(/\/index$/, ''))),
    filePathStem: `/${undated(stem)}`,
    date,
  }
  const path = (await liquid.parseAndRender(data.permalink, { ...data, page }).catch(() => undefined)) as
    string | undefined
  return path && tidyPath(path).replace(/\/index\.html$/, '/')
}

function readCopies(old: OldSite, code: string, input: string, move: Move): void {
  for (const [, argument] of code.matchAll(/addPassthroughCopy\(\s*(\{[^}]*\}|"[^"]*"|'[^']*')/g)) {
    const paths = [...argument.matchAll(/["']([^"']*)["']/g)].map(([, path]) => tidy(path))
    const pairs = argument.startsWith('{')
      ? paths.flatMap((path, i) => (i % 2 ? [] : [[path, paths[i + 1]]]))
      : [[paths[0], undefined]]
    for (const [from = '', to] of pairs.filter(([each]) => each && old.has(each) && !each.startsWith('node_modules'))) {
      const holdsPosts = old.files(from).some((file) => IS_MARKDOWN.test(file))
      if (from !== input && !holdsPosts) move.put('static', from, `/${to ?? move.sourceOf(from) ?? from}`)
    }
  }
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const configFile = recognise(old) ?? CONFIGS[0]
  const code = old.text(configFile)
  const folders = /\bdir\s*:\s*\{[^}]*\}/.exec(code)?.[0] ?? ''
  const folder = (name: string, usual: string): string =>
    tidy(literalIn(folders, name) ?? new RegExp(`set${name}Directory\\(\\s*["']([^"']+)`, 'i').exec(code)?.[1] ?? usual)
  const input = folder('input', '.')
  const [includes, layouts, data] = [
    folder('includes', '_includes'),
    folder('layouts', '_includes'),
    folder('data', '_data'),
  ].map((each) => tidy(childOf(input, each)))
  const about = [
    ...['site', 'metadata', 'meta', 'config'].flatMap((name) =>
      ['json', 'js', 'cjs', 'mjs'].map((type) => old.text(`${data}/${name}.${type}`)),
    ),
  ].join('\n')
  const url = siteUrlOf(
    /\b(?:url|base(?:Url)?|domain)["']?\s*:[^\n]*?["'](https?:\/\/(?!localhost)[^"']+)/i.exec(about)?.[1],
  )
  move.set({
    title: literalIn(about, 'title|name'),
    description: literalIn(about, 'description'),
    url,
    content: input || '.',
    permalink: '/{path}/',
    postFiles: 'beside',
    dataFolder: old.has(data) ? data : undefined,
    shortcodes: /markdownTemplateEngine["']?\s*:\s*false/.test(code) ? undefined : 'liquid',
  })
  move.oldOutputs.push(folder('output', '_site'))
  const helpers = old
    .files('', (path) => path.split('/').length > 3 || move.oldOutputs.includes(path))
    .filter((file) => /(?:markdown|eleventy)[^/]*\.[cm]?js$/i.test(file))
  move.set({
    markdown: {
      flavor: 'github',
      typography: helpers.some((file) => /typographer\s*:\s*true/.test(old.text(file))) || undefined,
    },
  })
  readCopies(old, code, input, move)

  const ignored = [
    includes,
    layouts,
    data,
    ...old
      .text('.eleventyignore')
      .split('\n')
      .map((line) => tidy(line.trim()))
      .filter((line) => line && !/^[#!]/.test(line)),
  ]
  const files = old.files(input, (path) => [...ignored, ...move.oldOutputs].includes(path) || /(?:^|\/)\./.test(path))
  const sourceOf = (file: string): string => move.sourceOf(file) as string
  const workings = [
    ...ignored,
    ...files.filter(
      (file) =>
        (input === '' && !file.includes('/') && /\.(?:[cm]?js|json|toml)$/.test(file)) ||
        IS_ABOUT_REPOSITORY.test(sourceOf(file)),
    ),
  ]
  move.add(
    'ignore',
    ...workings.flatMap((file) => (move.sourceOf(file) && old.has(file) ? globOf(sourceOf(file)) : [])),
  )
  move.add(
    'ignore',
    ...new Set(
      files
        .flatMap((file) => (TEMPLATES.test(file) ? `*${TEMPLATES.exec(file)?.[0]}` : []))
        .filter((glob) => !glob.includes('11tydata')),
    ),
  )

  const all = await readPosts(
    old,
    files.filter((file) => (IS_MARKDOWN.test(file) || file.endsWith('.html')) && !workings.includes(file)),
  )
  const lists = all.filter((post) => dataOf(post).pagination || /\{%[^%]*\bcollections\./.test(withoutRaw(post.body)))
  move.add('ignore', ...lists.map(({ file }) => globOf(sourceOf(file))))
  const posts = all.filter((post) => !lists.includes(post) && (post.hasFrontMatter || IS_MARKDOWN.test(post.file)))
  const dated = posts.filter(
    (post) => dataOf(post).date || /\d{4}-\d\d-\d\d|(?:^|\/)(?:posts|blog|articles)\//.test(sourceOf(post.file)),
  )
  move.add(
    'pages',
    ...globsFor(
      posts.filter((post) => !dated.includes(post)).map(({ file }) => sourceOf(file)),
      posts.map(({ file }) => sourceOf(file)),
    ),
  )
  const patterns: (string | undefined)[] = []
  for (const post of posts) {
    const own: Data = { ...inheritedBy(old, post.file), ...dataOf(post) }
    const path = await urlOf(post, sourceOf(post.file), own)
    if (path !== '/') move.addresses.set(sourceOf(post.file), { url: path })
    if (!path) move.left(old.placeOf(post.file, 'permalink'), 'its permalink is code; import again with --against')
    const names = { 'page.fileSlug': '{slug}', 'title | slug': '{title}', 'title | slugify': '{title}' }
    if (dated.includes(post)) {
      patterns.push(
        typeof own.permalink === 'string' ? patternFor(own.permalink, /\{\{\s*(.*?)\s*\}\}/g, names) : '/{path}/',
      )
    }
  }
  move.set({ permalink: commonest(patterns) ?? '/{path}/' })
  readFolderData(old, files, posts, move)
  ignoreKeys(move, posts, ['link', 'url', 'path', 'id', 'slug', 'template'])

  const plugin = /\bfeedPlugin\s*,\s*\{[^]*/.exec(code)?.[0]
  const feeds = (
    await readPosts(
      old,
      files.filter((file) => TEMPLATES.test(file)),
    )
  ).filter(({ body }) => /<(?:feed|rss)\b/.test(body))
  for (const [path, text] of [
    ...feeds.map((feed) => [textOf(dataOf(feed).permalink), feed.body]),
    ...(plugin ? [[literalIn(plugin, 'outputPath'), plugin]] : []),
  ]) {
    const name = /collections\.(\w+)|name\s*:\s*["'](\w+)/
      .exec(text ?? '')
      ?.slice(1)
      .join('')
    const own = dated.filter(({ file }) => name === 'all' || name === 'posts' || sourceOf(file).startsWith(`${name}/`))
    if (!path || path.includes('{') || own.length === 0) continue
    const isFolder =
      own.some(({ file }) => sourceOf(file).startsWith(`${name}/`)) &&
      dated.some(({ file }) => !sourceOf(file).startsWith(`${name}/`))
    if (isFolder) move.add('sections', name)
    const size = Number(/\blimit\s*:\s*([1-9]\d*)/.exec(text ?? '')?.[1]) || 'all'
    move.addFeed({
      path: tidyPath(path),
      format: /<rss\b|type\s*:\s*["']rss/.test(text ?? '') ? 'rss' : 'atom',
      size,
      list: isFolder ? `/${name}/` : undefined,
    })
    for (const [source, address] of url ? move.addresses : []) {
      if (address.url) move.addId(source, tidyPath(path), url + encodePlace(address.url.slice(1)))
    }
  }

  addShortcodes(move, ownTagsIn(posts), {})
  if (input === '' && !old.has('.eleventyignore')) {
    move.files.set('.eleventyignore', 'build\npreview\npublic\n_public\ntemplates\n')
  } else if (input === '') {
    move.left(
      { file: '.eleventyignore' },
      'Eleventy would read what redopress builds; to use both, add build, preview, public and templates',
    )
  }
  for (const file of [
    ...files.filter(
      (each) => TEMPLATES.test(each) && !each.includes('11tydata') && !feeds.some((feed) => feed.file === each),
    ),
    ...lists.map((each) => each.file),
  ]) {
    move.left({ file }, 'it is a template, so it is not published; the theme has lists of its own')
  }
  move.left(
    { file: configFile },
    'it is code, and was not run; give --against with the built site, to be sure of URLs and feed ids',
  )
}
