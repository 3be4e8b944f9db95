import { posix } from 'node:path'
import { type Data, isMap } from '../../../base/fields/fields.ts'
import { globOf, type Move } from '../frame/move.ts'
import { mapOf, type OldPost, type OldSite, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import {
  dataOf,
  globsFor,
  ignoreKeys,
  IS_MARKDOWN,
  IS_PICTURE,
  languageOf,
  readPosts,
  siteUrlOf,
  tidyPath,
  zoneOf,
} from '../frame/posts.ts'
import { addShortcodes, outsideCode, usesIn } from '../frame/shortcodes.ts'
import { goToLiquid } from './go-to-liquid.ts'
import { configFilesOf, Layouts, readConfig } from './hugo-config.ts'
import { readFeeds } from './hugo-feeds.ts'
import { readPatterns, readTaxonomies } from './hugo-lists.ts'
import { pagesOf } from './hugo-pages.ts'
import { urlOf } from './hugo-urls.ts'

const IS_CONTENT = /\.(?:md|markdown|html?|org)$/i
const POST_LINK = `{% assign id = args.id | default: args[1] | default: args[0] %}<blockquote class="twitter-tweet"><a href="https://x.com/{{ args.user | default: 'i' }}/status/{{ id }}">https://x.com/{{ args.user | default: 'i' }}/status/{{ id }}</a></blockquote>`
/** Hugo's own, which fetch what they show, or are gone from it. */
const KNOWN = {
  ...Object.fromEntries(['x', 'x_simple', 'tweet', 'twitter', 'twitter_simple'].map((name) => [name, POST_LINK])),
  gist: '<script src="https://gist.github.com/{{ args[0] }}/{{ args[1] }}.js{% if args[2] %}?file={{ args[2] }}{% endif %}"></script>',
  instagram:
    '<p><a href="https://www.instagram.com/p/{{ args.id | default: args[0] }}/">View this post on Instagram</a></p>',
  comment: '<!-- -->',
}

export const recognise = (old: OldSite): string | undefined =>
  configFilesOf(old).find(
    (file) => !/^config\./.test(file) || /\bbaseurl\b/i.test(old.text(file)) || old.first('archetypes', 'layouts'),
  )

/** The default one first. */
function languagesOf(config: Data): string[] {
  const first = textOf(valueAt(config, 'defaultContentLanguage'))?.toLowerCase() ?? 'en'
  const off = textsOf(valueAt(config, 'disableLanguages'))
  const codes = Object.entries(mapOf(valueAt(config, 'languages'))).flatMap(([code, each]) =>
    valueAt(each, 'disabled') === true || off.includes(code) ? [] : [code.toLowerCase()],
  )
  return [first, ...codes.filter((code) => code !== first)]
}

function readSettings(config: Data, move: Move, codes: readonly string[]): void {
  const own = (code: string, ...keys: string[]): unknown =>
    valueAt(config, 'languages', code, ...keys) ?? valueAt(config, ...keys)
  const author = own(codes[0], 'params', 'author') ?? own(codes[0], 'author')
  const typographer = valueAt(config, 'markup', 'goldmark', 'extensions', 'typographer')
  move.set({
    title: textOf(own(codes[0], 'title')),
    description: textOf(own(codes[0], 'params', 'description'))?.replace(/\s+/g, ' '),
    author: textOf(isMap(author) ? valueAt(author, 'name') : author),
    url: siteUrlOf(textOf(valueAt(config, 'baseURL'))),
    language:
      codes.length > 1 ? undefined : languageOf(own(codes[0], 'locale') ?? own(codes[0], 'languageCode') ?? codes[0]),
    timezone: zoneOf(valueAt(config, 'timeZone')),
    languages:
      codes.length > 1
        ? Object.fromEntries(
            codes.map((code) => [
              code,
              { title: code === codes[0] ? undefined : textOf(valueAt(config, 'languages', code, 'title')) },
            ]),
          )
        : undefined,
    postFiles: 'beside',
    shortcodes: 'hugo',
    markdown: {
      flavor: 'goldmark',
      typography: typographer === false || valueAt(typographer, 'disable') === true ? false : undefined,
      emoji: valueAt(config, 'enableEmoji') === true || undefined,
    },
  })
}

/** Hugo leaves out HTML in Markdown, unless it is told that this is safe. Its first parser did not. */
function readHtmlChoice(config: Data, move: Move, posts: readonly OldPost[]): void {
  if (
    String(valueAt(config, 'markup', 'goldmark', 'renderer', 'unsafe')) === 'true' ||
    valueAt(config, 'blackfriday')
  ) {
    return
  }
  const [first] = usesIn(
    posts.filter(({ file }) => IS_MARKDOWN.test(file)),
    /(?<!\{\{)<(?=[a-z][a-z\d]*[ >/])(.)/g,
    outsideCode,
  ).values()
  if (!first) return
  move.put('markdown', 'html', false)
  move.left(
    first,
    'Hugo left out HTML such as this, and so it is left out; to show it, remove "html: false" from site.yaml',
  )
}

function readFiles(old: OldSite, config: Data, layouts: Layouts, move: Move): void {
  for (const folder of textsOf(valueAt(config, 'staticDir')).filter((each) => each !== 'static')) {
    move.put('static', folder, '/')
  }
  for (const root of layouts.roots.slice(1).filter((each) => old.has(`${each}static`))) {
    move.put('static', `${root}static`, '/')
  }
  for (const name of old.list('assets')) {
    const files = old.isFolder(`assets/${name}`) ? old.files(`assets/${name}`) : [name]
    if (2 * files.filter((file) => IS_PICTURE.test(file)).length > files.length) {
      move.put('static', `assets/${name}`, `/${name}`)
    }
  }
  for (const mount of [valueAt(config, 'module', 'mounts') ?? []].flat()) {
    const [source = '', target = ''] = ['source', 'target'].map((key) => textOf(valueAt(mount, key)))
    if (/^static(?:\/|$)/.test(target) && source !== 'static' && old.has(source)) {
      move.put('static', source, tidyPath(target.slice(6)))
    }
  }
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = readConfig(old)
  const [layouts, codes, [configFile = 'hugo.toml']] = [
    new Layouts(old, config),
    languagesOf(config),
    configFilesOf(old),
  ]
  const dirs = codes.map((code) =>
    posix
      .normalize(textOf(valueAt(config, 'languages', code, 'contentDir') ?? valueAt(config, 'contentDir')) ?? 'content')
      .replace(/\/$/, ''),
  )
  const content = dirs.every((dir) => dir === dirs[0])
    ? dirs[0]
    : dirs.every((dir) => `${dir}/`.startsWith(`${dirs[0].split('/')[0]}/`))
      ? dirs[0].split('/')[0]
      : dirs[0]
  const folders = new Map(
    dirs.flatMap((dir, i) =>
      dir.startsWith(`${content}/`) ? [[`${dir.slice(content.length + 1)}/`, codes[i]] as const] : [],
    ),
  )
  move.set({ content })
  move.oldOutputs.push(textOf(valueAt(config, 'publishDir')) ?? 'public')
  move.knowsAllPosts = true
  readSettings(config, move, codes)
  for (const [folder, code] of folders) {
    if (folder !== `${code}/`) move.addDefaults(globOf(folder.slice(0, -1)), { lang: code })
  }
  for (const dir of dirs.filter((each) => !`${each}/`.startsWith(`${content}/`))) {
    move.left(
      old.placeOf(configFile, 'contentDir'),
      `${dir} lies outside ${content}, so it is not published; move it there`,
    )
  }

  const ignored = textsOf(valueAt(config, 'ignoreFiles')).map((pattern) => new RegExp(pattern.replace('(?i)', '')))
  const files = old.files(content, (file) => {
    const isIgnored = ignored.some((pattern) => pattern.test(`/${file}`))
    if (isIgnored) move.add('ignore', globOf(move.sourceOf(file) as string))
    return isIgnored
  })
  const posts = (
    await readPosts(
      old,
      files.filter((file) => IS_CONTENT.test(file)),
    )
  ).filter(({ file, hasFrontMatter }) => hasFrontMatter || !/\.html?$/.test(file))
  const pages = pagesOf(posts, config, move, codes, folders)
  for (const page of pages) {
    const url = urlOf(page, config)
    move.addresses.set(page.source, { url })
    const aliases = textsOf(valueAt(dataOf(page.post), 'aliases'))
    // One with no leading slash counts from the page's folder.
    const absolute = aliases.map((alias) =>
      alias.startsWith('/') ? alias : posix.join(url.replace(/[^/]+\/?$/, ''), alias),
    )
    if (absolute.join() !== aliases.join()) move.pin(page.source, { aliases: absolute })
  }
  move.add(
    'pages',
    ...globsFor(
      pages
        .filter(({ date, post, section }) => !date && !(section && String(dataOf(post).draft) === 'true'))
        .map(({ source }) => source),
      pages.map(({ source }) => source),
    ),
  )
  readHtmlChoice(config, move, posts)
  if (codes.length > 1) move.put('redirects', `/${codes[0]}/`, '/')
  if (layouts.find('_markup/render-passthrough.html', '_default/_markup/render-passthrough.html')) {
    move.set({ math: true })
  }
  readPatterns(config, move, pages, codes[0])
  readTaxonomies(config, move, pages, codes[0])
  ignoreKeys(move, posts, ['link', 'permalink', 'id', 'redirect_from', 'created', 'template', 'math', 'tag'])
  readFiles(old, config, layouts, move)
  // The first language's own folder is the site's root.
  for (const name of dirs[0] === content ? [] : old.list(dirs[0])) {
    const path = `${dirs[0]}/${name}`
    const inside = old.files(path)
    const bundles = inside.filter((file) => /\/index\.[^/]*$/.test(file)).map((file) => `${posix.dirname(file)}/`)
    const loose = inside.filter(
      (file) => !IS_CONTENT.test(file) && !/\/\./.test(file) && !bundles.some((folder) => file.startsWith(folder)),
    )
    for (const from of loose.length < inside.length
      ? loose
      : IS_CONTENT.test(path) || name.startsWith('.')
        ? []
        : [path]) {
      move.put('static', from, from.slice(dirs[0].length))
    }
  }
  readFeeds({ old, config, layouts, pages }, move)

  addShortcodes(move, usesIn(posts, /\{\{[<%]\s*(\w[\w./-]*(?<!\/))/g), KNOWN, (name) => {
    const file = layouts.find(
      ...['_shortcodes', 'shortcodes'].flatMap((folder) => ['html', 'md'].map((type) => `${folder}/${name}.${type}`)),
    )
    return file
      ? { file, text: old.text(file), translate: () => goToLiquid(old.text(file), layouts.partial) }
      : undefined
  })
  const used = [...move.files.values(), ...posts.flatMap(({ body }) => body.match(/\{\{[<%]\s*param.*/g) ?? [])]
    .join()
    .toLowerCase()
  move.set({
    params: Object.fromEntries(
      Object.entries(mapOf(valueAt(config, 'params')))
        .filter(([key]) => new RegExp(`(?:params\\.|param\\s+"?)${key.toLowerCase().replace(/\W/g, '.')}`).test(used))
        .map(([key, value]) => [key[0].toLowerCase() + key.slice(1), value]),
    ),
  })
  for (const name of layouts.missingThemes) {
    move.left(
      old.placeOf(configFile, 'theme'),
      `the theme ${name} is not here, so its shortcodes and feeds are not known; fetch it, and import again`,
    )
  }
  for (const file of layouts.roots
    .flatMap((root) => old.files(`${root}layouts`))
    .filter((each) => each.includes('/render-'))) {
    move.left({ file }, 'render hooks do not carry over; a rehype plugin can do their work')
  }
  for (const file of files.filter((each) => /\.(?:adoc|asciidoc|rst|pandoc|pdc|gotmpl)$/.test(each))) {
    move.left({ file }, 'this format is not read; add a rule for it, as "Extending" shows')
  }
  if (valueAt(config, 'cascade')) {
    move.left(
      old.placeOf(configFile, 'cascade'),
      'a cascade here is not read; write it under "defaults" in site.yaml, above all if it withholds posts',
    )
  }
  if (old.has('layouts')) {
    move.left({ file: 'layouts' }, 'layouts do not carry over; start from "redopress eject layout.liquid"')
  }
}
