// A vault, published by Quartz or not at all.
import { posix } from 'node:path'
import { withoutExtension } from '../../../base/links/slugs.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import type { Move } from '../frame/move.ts'
import { type OldSite, textOf, textsOf } from '../frame/old-site.ts'
import { dataOf, ignoreKeys, IS_MARKDOWN, keyOf, languageOf, readPosts, siteUrlOf } from '../frame/posts.ts'

const CONFIGS = ['quartz.config.ts', 'quartz.config.yaml', 'quartz.config.js']

export const recognise = (old: OldSite): string | undefined => old.first(...CONFIGS, '.obsidian', 'content/.obsidian')

const quartzPath = (path: string): string =>
  path.replace(/\s/g, '-').replaceAll('&', '-and-').replaceAll('%', '-percent').replace(/[?#]/g, '')

export async function read(old: OldSite, move: Move): Promise<void> {
  const configFile = old.first(...CONFIGS)
  const code = old.text(configFile ?? '').replace(/^\s*(?:\/\/|#).*/gm, '')
  const literal = (key: string): string | undefined => new RegExp(`\\b${key}:\\s*["'\`]?([^"'\`\\n,]+)`).exec(code)?.[1]
  const content = old.has('content') && (configFile || !old.has('.obsidian')) ? 'content' : '.'
  const url = siteUrlOf(literal('baseUrl') && `https://${literal('baseUrl')}`)
  move.set({
    title: literal('pageTitle') ?? posix.basename(old.base),
    url,
    language: languageOf(literal('locale')),
    content,
    permalink: '/{path}.html',
    markdown: { flavor: 'obsidian', typography: (configFile && !/enableSmartyPants:\s*false/.test(code)) || undefined },
    math: !configFile || /latex/i.test(code) || undefined,
  })
  move.oldOutputs.push('public')
  const templates = textOf(old.data(`${content}/.obsidian/templates.json`).folder)
  const listed = /ignorePatterns:\s*(\[[^\]]*\]|(?:\s*- .*)+)/.exec(code)?.[1].match(/[^\s"',[\]-][^"',\]\n]*/g) ?? []
  const ignored = [
    ...listed,
    ...textsOf(templates),
    ...textsOf(old.data(`${content}/.obsidian/app.json`).userIgnoreFilters),
  ].map((each) => each.replace(/^\/|\/$/g, ''))
  move.add('ignore', ...ignored.map((glob) => `/${glob}`), '*.canvas', '*.base', '*.excalidraw.md')
  const files = old.files(
    move.content,
    (path) => /(?:^|\/)\./.test(path) || ignored.includes(move.sourceOf(path) ?? ''),
  )
  const sourceOf = (file: string): string => move.sourceOf(file) as string
  const all = await readPosts(
    old,
    files.filter((file) => IS_MARKDOWN.test(file)),
  )
  const isOptIn =
    /ExplicitPublish|explicit-publish/.test(code) ||
    (!configFile && all.some((post) => String(dataOf(post).publish) === 'true'))
  const unchosen = all.filter((post) => isOptIn && String(dataOf(post).publish) !== 'true')
  if (isOptIn) {
    move.addDefaults('*.md', { publish: false })
    move.came(`only notes with "publish: true" are published, and so ${unchosen.length} are not`)
  } else if (!configFile) {
    move.left({}, 'a note is published unless it says otherwise; list the private ones under "ignore" in site.yaml')
  }
  const notes = all.filter((post) => !unchosen.includes(post) && !/^_?index\.md$/.test(sourceOf(post.file)))
  if (files.some((file) => posix.basename(file) === '_index.md')) move.set({ sections: true })
  ignoreKeys(move, all, ['link', 'url', 'path', 'id', 'template', ...(configFile ? ['slug', 'permalink'] : [])])
  if (!configFile) return
  const hasFeed = /ContentIndex|content-index/.test(code) && !/enableRSS:\s*false/.test(code)
  const feed = `/${literal('rssSlug') ?? 'index'}.xml`
  if (hasFeed) move.addFeed({ path: feed, format: 'rss', size: Number(literal('rssLimit') ?? 10) || 'all' })
  for (const post of notes.filter(({ file }) => posix.basename(file) !== '_index.md')) {
    const [source, path] = [
      sourceOf(post.file),
      quartzPath(withoutExtension(sourceOf(post.file))).replace(/(?<=\/)index$/, ''),
    ]
    move.addresses.set(source, { url: `/${path}${path.endsWith('/') ? '' : '.html'}` })
    if (hasFeed && url) move.addId(source, feed, url + encodeURI(path.toWellFormed()))
    const typed = textsOf(dataOf(post).aliases ?? dataOf(post).alias)
    const names = typed.map((alias) =>
      /^\.\.?\//.test(alias) ? posix.join('/', posix.dirname(source), alias).slice(1) : alias,
    )
    if (names.join() !== typed.join()) move.pin(source, { aliases: names })
    const aliases = [...names, keyOf(post, 'permalink') ?? []].flat()
    for (const alias of aliases.filter((each) => quartzPath(each) !== path)) {
      move.put(
        'redirects',
        `/${quartzPath(alias).replace(/^\//, '')}.html`,
        `/${encodePlace(path)}${path.endsWith('/') ? '' : '.html'}`,
      )
    }
  }
  const renamed = files.filter((file) => !IS_MARKDOWN.test(file) && quartzPath(file) !== file)
  if (renamed.length > 0) {
    move.left(
      { file: renamed[0] },
      `this and ${renamed.length - 1} more files keep the spaces in their names, which Quartz made dashes; posts still show them`,
    )
  }
}
