import { posix } from 'node:path'
import toAscii from 'any-ascii'
import type { Data } from '../../../base/fields/fields.ts'
import { tagSlugOf } from '../../../base/links/slugs.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import { globOf, type Move } from '../frame/move.ts'
import { mapOf, type OldPost, type OldSite, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import { dataOf, globsFor, keyOf, languageOf, readPosts, siteUrlOf, tidyPath } from '../frame/posts.ts'
import { addShortcodes, usesIn } from '../frame/shortcodes.ts'
import { teraToLiquid } from './tera-to-liquid.ts'

const DATED = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?(?:\s?[_-]\s?(.+))?$/

export const recognise = (old: OldSite): string | undefined =>
  ['zola.toml', 'config.toml'].find((file) => /^\s*base_url\s*=/m.test(old.text(file)))

function slugOf(text: string, strategy: unknown): string {
  if (strategy === 'off') return text
  if (strategy === 'safe') return text.replace(/[<>:"/\\|?*]/g, '').replace(/[ .]+$/, '')
  return toAscii(text)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '')
}

function urlOf(post: OldPost, config: Data, codes: readonly string[]): string {
  const [, path, code] = /^content\/(.*?)(?:\.([a-z]{2,3}(?:-\w+)?))?\.md$/i.exec(post.file) as string[]
  const isTranslation = codes.slice(1).includes(code)
  const stem = (isTranslation || !code ? path : `${path}.${code}`).replace(/\/index$/, '')
  const name = posix.basename(stem)
  const own = keyOf(post, 'path')
  const undated = valueAt(config, 'slugify', 'paths_keep_dates') === true ? name : (DATED.exec(name)?.[1] ?? name)
  const slug = slugOf(keyOf(post, 'slug') ?? undated, valueAt(config, 'slugify', 'paths'))
  return tidyPath(own ? `${own}/` : `${isTranslation ? code : ''}/${posix.join(posix.dirname(stem), slug)}/`)
}

function readLists(config: Data, move: Move, posts: readonly OldPost[], indexes: readonly OldPost[]): void {
  const names = textsOf(config.feed_filenames ?? config.feed_filename ?? 'atom.xml')
  const size = Number(config.feed_limit) > 0 ? Number(config.feed_limit) : 'all'
  const wantsFeeds = (data: Data): boolean => (data.generate_feeds ?? data.generate_feed ?? data.generate_rss) === true
  const addFeeds = (folder: string, of: Data = {}): void => {
    for (const name of names) {
      move.addFeed({ path: folder + name, format: /rss/.test(name) ? 'rss' : 'atom', size, ...of })
    }
  }
  if (wantsFeeds(config)) addFeeds('/')
  for (const { file } of indexes.filter((index) => wantsFeeds(dataOf(index)) && index.file.split('/').length > 2)) {
    const folder = `${posix.dirname(file).slice('content'.length)}/`
    addFeeds(folder, { list: folder })
  }
  for (const { name, feed, rss } of (Array.isArray(config.taxonomies) ? config.taxonomies : []).map(mapOf)) {
    const [key, folder] = [String(name), `/${slugOf(String(name), undefined)}/`]
    if (key === 'tags') move.put('redirects', '/tags/', '/tags.html')
    else move.put('taxonomies', key, `${folder}{term}/`)
    if (key === 'tags' && (feed ?? rss) === true) addFeeds('/tags/{tag}/')
    for (const term of new Set(posts.flatMap((post) => textsOf(valueAt(dataOf(post), 'taxonomies', key))))) {
      const [was, is] = [slugOf(term, valueAt(config, 'slugify', 'taxonomies')), tagSlugOf(term)].map(
        (slug) => `${folder}${slug}/`,
      )
      if (was !== is) move.put('redirects', was, is)
      if ((feed ?? rss) === true && (key !== 'tags' || was !== is)) addFeeds(was, { list: is })
    }
  }
}

export async function read(old: OldSite, move: Move): Promise<void> {
  const config = old.data(recognise(old) ?? 'config.toml')
  const markdown = mapOf(config.markdown)
  const codes = [...new Set([textOf(config.default_language) ?? 'en', ...Object.keys(mapOf(config.languages))])]
  const url = siteUrlOf(textOf(config.base_url))
  move.set({
    title: textOf(config.title),
    description: textOf(config.description),
    author: textOf(config.author)?.replace(/^\S+@\S+ \((.*)\)$/, '$1'),
    url,
    language: codes.length > 1 ? undefined : languageOf(codes[0]),
    languages:
      codes.length > 1
        ? Object.fromEntries(codes.map((code) => [code, { title: textOf(valueAt(config.languages, code, 'title')) }]))
        : undefined,
    permalink: '/{path}/',
    sections: true,
    postFiles: 'beside',
    shortcodes: 'zola',
    markdown: {
      flavor: 'zola',
      typography: markdown.smart_punctuation === true || undefined,
      emoji: markdown.render_emoji === true || undefined,
      definitions: markdown.definition_list === true || undefined,
      callouts: markdown.github_alerts === true || undefined,
    },
  })
  move.add('ignore', ...textsOf(config.ignored_content))
  move.oldOutputs.push(textOf(config.output_dir) ?? 'public')
  move.knowsAllPosts = true
  const all = await readPosts(
    old,
    old.files('content').filter((file) => file.endsWith('.md')),
  )
  const indexes = all.filter(({ file }) => posix.basename(file).startsWith('_index.'))
  const posts = all.filter((post) => !indexes.includes(post) && post.hasFrontMatter)
  const sourceOf = ({ file }: OldPost): string => move.sourceOf(file) as string
  const templates = posts.filter((post) => post.body.trim() === '' && keyOf(post, 'template') && !dataOf(post).date)
  for (const post of templates) {
    move.add('ignore', globOf(sourceOf(post)))
    move.left({ file: post.file }, 'its template gave all of it, so it is not published')
    const own = post.file.endsWith('/index.md')
      ? old.files(posix.dirname(post.file)).filter((file) => !file.endsWith('.md'))
      : []
    for (const file of own) {
      move.put('static', file, urlOf(post, config, codes) + posix.relative(posix.dirname(post.file), file))
    }
    if (urlOf(post, config, codes) === '/archive/') move.put('redirects', '/archive/', '/archive.html')
  }
  const shown = posts.filter((post) => !templates.includes(post))
  const isUndated = (post: OldPost): boolean =>
    !dataOf(post).date && !/\/\d{4}-\d\d-\d\d[^/]*(?:\/index[^/]*)?$/.test(post.file)
  move.add('pages', ...globsFor(shown.filter(isUndated).map(sourceOf), shown.map(sourceOf)))
  readLists(config, move, shown, indexes)
  for (const post of shown) {
    const path = urlOf(post, config, codes)
    move.addresses.set(sourceOf(post), { url: path })
    if (move.settings.feeds && url) move.addId(sourceOf(post), '/atom.xml', url + encodePlace(path.slice(1)))
  }
  const roots = ['', ...textsOf(config.theme).map((theme) => `themes/${theme}/`)]
  for (const root of roots.slice(1).filter((each) => old.has(`${each}static`))) move.put('static', `${root}static`, '/')
  addShortcodes(move, usesIn(all, /\{[{%]\s*([a-z_]\w*)\s*\(/gi), {}, (name) => {
    const file = old.first(
      ...roots.flatMap((root) => ['html', 'md'].map((type) => `${root}templates/shortcodes/${name}.${type}`)),
    )
    return file ? { file, text: old.text(file), translate: () => teraToLiquid(old.text(file)) } : undefined
  })
  if ([...move.files.values()].some((text) => text.includes('site.params'))) move.set({ params: mapOf(config.extra) })
  for (const file of old
    .files('templates')
    .filter(
      (each) => /(?:atom|rss)\.xml$/.test(each) && !/<(?:id|guid)[^<>]*>\s*\{\{\s*page\.permalink/.test(old.text(each)),
    )) {
    move.left({ file }, 'its entries may have ids other than their addresses; import again with --against')
  }
  for (const folder of ['templates', 'sass'].filter((each) => old.has(each))) {
    move.left({ file: folder }, 'the old design does not carry over; start from "redopress eject layout.liquid"')
  }
}
