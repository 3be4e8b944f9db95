import { posix } from 'node:path'
import picomatch from 'picomatch'
import { type Data, isMap } from '../../../base/fields/fields.ts'
import { decodePercents } from '../../../base/links/urls.ts'
import { childOf } from '../../../redo/system/names.ts'
import { globOf, type Move } from '../frame/move.ts'
import { mapOf, type OldPost, type OldSite, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import {
  commonest,
  dataOf,
  globsFor,
  ignoreKeys,
  IS_ABOUT_REPOSITORY,
  IS_MARKDOWN,
  languageOf,
  patternFor,
  readPosts,
  siteUrlOf,
  zoneOf,
} from '../frame/posts.ts'
import { addShortcodes, ownTagsIn, withoutRaw } from '../frame/shortcodes.ts'
import { readFeeds } from './jekyll-feeds.ts'
import { categoriesOf, type Document, documentOf, patternOf, POST_NAME } from './jekyll-urls.ts'

const CONFIGS = ['_config.yml', '_config.yaml', '_config.toml']
const EXCLUDED = [
  'Gemfile',
  'Gemfile.lock',
  'gemfiles',
  'node_modules',
  'vendor/bundle',
  'vendor/cache',
  'vendor/gems',
  'vendor/ruby',
]
const OUR_NAMES = {
  ...{
    year: '{year}',
    month: '{month}',
    day: '{day}',
    title: '{slug}',
    slug: '{slug}',
    name: '{name}',
    output_ext: '.html',
  },
  ...{ categories: '{all-categories}', slugified_categories: '{all-categories}' },
}
const KNOWN_TAGS = {
  gist: `{% assign path = args[0] %}<script src="https://gist.github.com/{{ path }}.js{% if args[1] %}?file={{ args[1] }}{% endif %}"></script><noscript><a href="https://gist.github.com/{{ path }}">Gist</a></noscript>`,
}
/** Their work is ours too. */
const COVERED_PLUGINS =
  /^jekyll-(?:feed|paginate(?:-v2)?|seo-tag|sitemap|redirect-from|gist|archives|include-cache|relative-links|optional-front-matter)$|^jemoji$/
const LISTS_POSTS = /\{%[^%]*\b(?:paginator\.|site\.(?:posts|tags|categories|pages|html_pages|related_posts))/

export const recognise = (old: OldSite): string | undefined => old.first(...CONFIGS, '_posts')

/** Whether Jekyll passes a path over. */
function exclusion(config: Data, collections: readonly string[]): (path: string) => boolean {
  const matcher = (globs: readonly string[]): ((path: string) => boolean) => {
    const tidy = globs.map((glob) => glob.replace(/^\.?\/|\/$/g, '')).filter(Boolean)
    const matches = picomatch(tidy, { dot: true, bash: true })
    return (path) =>
      matches(path) || tidy.some((glob) => path.startsWith(glob) && /^(?:$|[/.-])/.test(path.slice(glob.length)))
  }
  const [isExcluded, isIncluded] = [
    matcher([...EXCLUDED, ...textsOf(config.exclude)]),
    matcher(textsOf(config.include)),
  ]
  const own = new Set(['_posts', '_drafts', ...collections.map((name) => `_${name}`)])
  return (path) => {
    const name = posix.basename(path)
    return !isIncluded(path) && !isIncluded(name) && (isExcluded(path) || (/^[._#]|~$/.test(name) && !own.has(name)))
  }
}

/** A page that lists posts, or leaves all to its layout, has no text of its own. */
const isTemplate = ({ body }: OldPost): boolean =>
  LISTS_POSTS.test(withoutRaw(body)) || body.replace(/\{%[^]*?%\}|\{\{[^]*?\}\}|<!--[^]*?-->/g, '').trim() === ''

function readSettings(config: Data, move: Move, plugins: readonly string[]): void {
  const author = isMap(config.author) ? config.author.name : (config.author ?? valueAt(config.owner, 'name'))
  const isCommonMark = /commonmark|gfm/i.test(textOf(config.markdown) ?? '')
  const isStraight = /apos/.test(String(valueAt(config.kramdown, 'smart_quotes')))
  move.set({
    title: textOf(config.title ?? config.name),
    description: textOf(config.description)?.replace(/\s+/g, ' '),
    author: textOf(author),
    language: languageOf(config.lang ?? config.locale ?? config.language),
    timezone: zoneOf(config.timezone),
    shortcodes: 'liquid',
    markdown: {
      flavor: isCommonMark ? 'github' : 'kramdown',
      typography: isStraight ? false : undefined,
      emoji: plugins.includes('jemoji') || undefined,
    },
    pageSize: Number(config.paginate) > 0 ? Number(config.paginate) : undefined,
  })
}

async function withIncludes(old: OldSite, root: string, posts: readonly OldPost[]): Promise<OldPost[]> {
  const all = new Set(posts)
  for (const { body } of all) {
    for (const [, name] of body.matchAll(/\{%-?\s*include(?:_cached)?\s+([\w./-]+)/g)) {
      all.add(await old.post(childOf(root, `_includes/${name}`)))
    }
  }
  return [...all]
}

/** The values of the old configuration that posts and their includes read as `site.NAME`. */
function readParams(config: Data, move: Move, texts: readonly OldPost[]): void {
  const all = texts.map(({ body }) => body).join('\n')
  const names = new Set([...all.matchAll(/\bsite\.([\w-]+)/g)].map(([, name]) => name))
  const isOwn = (name: string): boolean => !/^(?:url|baseurl|title|description|data|collections)$/.test(name)
  move.set({ params: Object.fromEntries(Object.entries(config).filter(([name]) => names.has(name) && isOwn(name))) })
}

function readLists(config: Data, move: Move, posts: readonly Document[], pattern: string): void {
  const archives = mapOf(valueAt(config, 'jekyll-archives', 'permalinks'))
  const hasArchives = config['jekyll-archives'] !== undefined
  const pathOf = (kind: string, word: string): string | undefined =>
    hasArchives
      ? (textOf(archives[kind]) ?? `/${kind}/:name/`).replace(':name', word).replace(/(?:\.html)?\/?$/, '/')
      : undefined
  const key =
    commonest(
      posts.flatMap(({ post }) => ['categories', 'category'].filter((name) => post.fields.peek(name) !== undefined)),
    ) ?? 'categories'
  if (posts.some((each) => categoriesOf(each).length > 0)) {
    move.put('taxonomies', key, pathOf('category', '{term}') ?? '/categories/{term}/')
  }
  for (const folder of new Set(posts.map(({ source }) => source.replace(/\/?_posts\/.*/, '')).filter(Boolean))) {
    move.addDefaults(`${globOf(folder)}/_posts`, { [key]: folder.split('/') })
  }
  const terms = move.settings.taxonomies ? `{all-${key}}` : ''
  const names = { ...OUR_NAMES, categories: terms, slugified_categories: terms }
  const ours = patternFor(pattern.replace(/(?<=:\w+)$(?<!:output_ext)/, '.html'), /:([a-z]+(?:_[a-z]+)?)/g, names)
  if (!ours) {
    move.left(
      {},
      `the pattern ${pattern} has no counterpart; old posts keep their URLs, and new ones follow "permalink" in site.yaml`,
    )
  }
  move.set({
    tagPath: pathOf('tag', '{tag}'),
    permalink: ours?.replace(/\/{2,}/g, '/') ?? '/{year}/{month}/{day}/{slug}.html',
  })
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const configFile = old.first(...CONFIGS)
  const config = configFile ? old.data(configFile) : {}
  const root = posix.normalize(textOf(config.source) ?? '.').replace(/^\.$|\/$/g, '')
  const host =
    textOf(config.url) ??
    (old.has(childOf(root, 'CNAME')) ? `https://${old.text(childOf(root, 'CNAME')).trim()}` : undefined)
  const url = siteUrlOf(
    host &&
      `${host.replace(/\/+$/, '')}/${(textOf(config.baseurl) ?? '').replace(/^https?:\/\/[^/]*|^\//g, '').replace(/^\//, '')}`,
  )
  const plugins = [
    ...textsOf(config.plugins ?? config.gems),
    ...[...old.text('Gemfile').matchAll(/^\s*gem\s+["'](jekyll-[\w-]+|jemoji)/gm)].map(([, name]) => name),
  ]
  move.set({ content: root || '.', url })
  move.oldOutputs.push(textOf(config.destination)?.replace(/^\.\/|\/$/g, '') ?? '_site')
  move.knowsAllPosts = true
  readSettings(config, move, plugins)

  const collections = Object.entries(Array.isArray(config.collections) ? {} : mapOf(config.collections)).flatMap(
    ([name, each]) => (mapOf(each).output === true ? [name] : []),
  )
  const isExcluded = exclusion(config, collections)
  const files = old.files(root, (file) => {
    const source = move.sourceOf(file) ?? file
    if (!isExcluded(source) && !move.oldOutputs.includes(file)) return false
    if (!/(?:^|\/)\./.test(source)) move.add('ignore', globOf(source))
    return true
  })
  const mayBeText = (file: string): boolean =>
    !/\.(?:png|jpe?g|gif|webp|pdf|mp[34]|zip|woff2?|ttf|eot|ico)$/i.test(file)
  const texts = await readPosts(old, files.filter(mayBeText))
  const isRendered = ({ file, hasFrontMatter }: OldPost): boolean =>
    (hasFrontMatter && old.text(file).startsWith('---')) ||
    (/(?:^|\/)_posts\//.test(file) && POST_NAME.test(posix.basename(file)))
  const [documents, templates]: [Document[], OldPost[]] = [[], []]
  for (const post of texts.filter(isRendered)) {
    const document = /\.(?:md|markdown|html?)$/i.test(post.file)
      ? documentOf(post, move.sourceOf(post.file) as string, config, move)
      : undefined
    const target = textsOf(dataOf(post).redirect_to)[0]
    if (document && target) {
      for (const from of [document.file, ...textsOf(dataOf(post).redirect_from)]) move.put('redirects', from, target)
    } else if (
      document &&
      (document.collection !== undefined || !isTemplate(post)) &&
      !/^\/(?:404\.html)?$/.test(document.url)
    ) {
      documents.push(document)
      continue
    } else if (
      document &&
      /^\/(?:archives?|tags|categories|posts|blog)(?:\/|\.html)$/.test(document.url) &&
      !/^\/(?:archive|tags)\.html$|^\/categories\//.test(document.url)
    ) {
      move.put('redirects', document.url, /tags|categ/.test(document.url) ? '/tags.html' : '/archive.html')
    }
    const isHome =
      document?.url === '/' && /^index\./.test(document.source) && IS_MARKDOWN.test(post.file) && !isTemplate(post)
    if (isHome || /(?:^|\/)_drafts\//.test(post.file)) continue
    move.add('ignore', globOf(move.sourceOf(post.file) as string))
    if (!target) templates.push(post)
  }
  for (const file of files.filter(
    (each) => IS_ABOUT_REPOSITORY.test(move.sourceOf(each) ?? '') && !documents.some(({ post }) => post.file === each),
  )) {
    move.add('ignore', globOf(move.sourceOf(file) as string))
  }
  for (const folder of ['static', 'templates', 'themes', 'public'].filter(
    (name) => root === '' && files.some((file) => file.startsWith(`${name}/`)),
  )) {
    move.put('static', folder, `/${folder}/`)
  }
  // Jekyll decodes the names of the files that it copies, and copies a hidden folder that it is told to.
  for (const file of files.filter(
    (each) => /%[\da-f]{2}/i.test(each) && !/(?:^|\/)_/.test(each) && !/[?#:]/.test(decodePercents(each)),
  )) {
    move.put('static', file, `/${decodePercents(move.sourceOf(file) as string)}`)
  }
  if (files.some((file) => move.sourceOf(file)?.startsWith('.well-known/'))) {
    move.put('static', childOf(root, '.well-known'), '/.well-known/')
  }
  for (const name of collections) {
    const rendered = new Set(texts.filter(isRendered).map(({ file }) => file))
    for (const file of files.filter(
      (each) => each.startsWith(childOf(root, `_${name}/`)) && !rendered.has(each) && name !== 'posts',
    )) {
      move.put('static', file, `/${(move.sourceOf(file) as string).slice(1)}`)
    }
  }
  if (old.has(childOf(root, textOf(config.data_dir) ?? '_data'))) {
    move.set({ dataFolder: childOf(root, textOf(config.data_dir) ?? '_data') })
  }

  const posts = documents.filter(({ collection }) => collection === 'posts')
  const site = url ?? 'http://localhost/'
  for (const { source, file, post } of documents) {
    move.addresses.set(source, { url: file, isLive: String(dataOf(post).published) !== 'false' })
  }
  move.add(
    'pages',
    ...globsFor(
      documents.filter(({ collection }) => collection !== 'posts').map(({ source }) => source),
      documents.map(({ source }) => source),
    ),
  )
  for (const { scope, values } of (Array.isArray(config.defaults) ? config.defaults : []).map(mapOf)) {
    const [author, path] = [mapOf(values).author, textOf(mapOf(scope).path)]
    if (typeof author === 'string' && mapOf(scope).type !== 'pages') {
      move.addDefaults(path ? `/${path}` : '**', { author })
    }
  }
  readLists(config, move, posts, patternOf(config, 'posts'))
  ignoreKeys(
    move,
    documents.map(({ post }) => post),
    ['link', 'url', 'path', 'id', 'aliases', 'created', 'publishDate', 'pubDate', 'template', 'hidden'],
  )
  const written = await withIncludes(
    old,
    root,
    documents.map(({ post }) => post),
  )
  readParams(config, move, written)
  const used = await readFeeds({ config, plugins, site, posts, templates }, move)

  addShortcodes(move, ownTagsIn(written), KNOWN_TAGS)
  for (const { file } of templates.filter((each) => !used.includes(each))) {
    move.left(
      { file },
      file.includes('_posts/')
        ? 'its name has no date, so Jekyll did not publish it; it is under "ignore" in site.yaml'
        : 'it is a template or needs compiling, so it is not published; the theme has lists and styles of its own',
    )
  }
  for (const name of new Set(plugins.filter((each) => !COVERED_PLUGINS.test(each)))) {
    move.left(
      old.placeOf(configFile && old.text(configFile).includes(name) ? configFile : 'Gemfile', name),
      `the plugin ${name} is not run`,
    )
  }
  for (const file of old.files(childOf(root, '_plugins'))) move.left({ file }, 'this plugin is not run')
  if (old.has(childOf(root, '_layouts'))) {
    move.left(
      { file: childOf(root, '_layouts') },
      'layouts do not carry over; start from "redopress eject layout.liquid"',
    )
  }
  if (configFile && root === '') {
    move.left(
      old.placeOf(configFile, 'exclude'),
      'Jekyll would read what redopress builds; to use both, add build, preview, public, templates and the two .yaml files to "exclude"',
    )
  }
}
