// Jekyll's feeds: the plugin's, and those that a blog has a template for.
import { posix } from 'node:path'
import { Liquid } from 'liquidjs'
import type { Data } from '../../../base/fields/fields.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import { type Feed, readFeed } from '../../compare/feed.ts'
import type { Move } from '../frame/move.ts'
import { type OldPost, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import { dataOf, tidyPath } from '../frame/posts.ts'
import { categoriesOf, type Document } from './jekyll-urls.ts'

interface Blog {
  readonly config: Data
  readonly plugins: readonly string[]
  readonly site: string
  readonly posts: readonly Document[]
  readonly templates: readonly OldPost[]
}

/** Jekyll's `post.id`: the folder of its URL, and its slug. */
const idOf = ({ url, slug }: Document): string => posix.join(posix.dirname(encodePlace(url)), slug)
const escaped = (path: string): string => encodeURI(path.toWellFormed())

/** The template is filled in with no file at hand, and with each post's number for its title. */
async function feedOf(
  template: string,
  page: Data,
  { config, site, posts }: Blog,
  zone: string,
): Promise<Feed | undefined> {
  const liquid = new Liquid({ templates: {}, jekyllWhere: true, timezoneOffset: zone, locale: 'en', memoryLimit: 1e8 })
  const { origin, pathname } = new URL(site)
  const below =
    (root: string) =>
    (path: unknown): string =>
      /^\w+:/.test(String(path))
        ? String(path)
        : root +
          String(path ?? '')
            .replace(/^\//, '')
            .replace(/[^!-~]+/g, escaped)
  liquid.registerFilter('absolute_url', below(config.url ? origin + pathname : pathname))
  liquid.registerFilter('relative_url', below(pathname))
  const all = posts
    .map((each, i) => ({
      ...each.data,
      title: `post${i}x`,
      url: escaped(each.url),
      id: idOf(each),
      slug: each.slug,
      date: each.date,
      content: '',
      excerpt: '',
      categories: categoriesOf(each),
      tags: textsOf(each.data.tags),
    }))
    .sort((a, b) => Date.parse(b.date ?? '') - Date.parse(a.date ?? ''))
  const groups = (key: 'tags' | 'categories'): Data =>
    Object.fromEntries(
      [...new Set(all.flatMap((each) => each[key]))].map((name) => [
        name,
        all.filter((each) => each[key].includes(name)),
      ]),
    )
  const variables = {
    page,
    site: { ...config, posts: all, time: all[0]?.date, tags: groups('tags'), categories: groups('categories') },
  }
  const text = template.replace(/\{%-?\s*include[^%]*%\}/g, '')
  return readFeed(((await liquid.parseAndRender(text, variables).catch(() => '')) as string).trimStart())
}

/** Gives the templates that were feeds. */
export async function readFeeds(blog: Blog, move: Move): Promise<OldPost[]> {
  const { config, plugins, site, posts, templates } = blog
  const zone = textOf(move.settings.timezone) ?? 'UTC'
  const used: OldPost[] = []
  for (const template of templates.filter(({ body }) => /<(?:feed|rss)\b|jsonfeed\.org/.test(body))) {
    const path = tidyPath(textOf(dataOf(template).permalink) ?? (move.sourceOf(template.file) as string)).replace(
      /\/$/,
      '/index.xml',
    )
    const page = { ...dataOf(template), url: path }
    const shown = await feedOf(template.body, page, blog, zone)
    const whole = await feedOf(template.body.replace(/\blimit: *[\w.]+/g, ''), page, blog, zone)
    if (!shown || !whole?.entries.length) continue
    const [, kind, name] = /\bsite\.(tags|categories)(?:\.|\[["'])([\w -]+)/.exec(template.body) ?? []
    const size = /\blimit:/.test(template.body)
      ? Math.max(shown.entries.length, Number(/\blimit: *(\d+)/.exec(template.body)?.[1] ?? 1))
      : 'all'
    const term =
      kind === 'categories'
        ? Object.values(move.settings.taxonomies ?? {})[0]?.replace('{term}', name.toLowerCase())
        : undefined
    move.addFeed({ path, format: shown.format, size, tag: kind === 'tags' ? name : undefined, list: term })
    for (const { title, id } of whole.entries) {
      const post = posts[Number(/post(\d+)x/i.exec(title)?.[1])]
      if (post) move.addId(post.source, path, id)
    }
    used.push(template)
  }
  const path = tidyPath(textOf(valueAt(config.feed, 'path')) ?? 'feed.xml')
  const hasPlugin =
    plugins.includes('jekyll-feed') ||
    /^(?:minima|minimal-mistakes-jekyll)$/.test(String(config.theme)) ||
    config.remote_theme === 'jekyll/minima'
  if (!hasPlugin || used.some(({ file }) => `/${move.sourceOf(file)}` === path)) return used
  const size = Number(valueAt(config.feed, 'posts_limit') ?? 10)
  move.addFeed({ path, format: 'atom', size })
  const pattern = Object.values(move.settings.taxonomies ?? {})[0] as string | undefined
  for (const name of pattern ? textsOf(valueAt(config.feed, 'categories')) : []) {
    move.addFeed({
      path: `/feed/${name}.xml`,
      format: 'atom',
      size,
      list: pattern?.replace('{term}', name.toLowerCase()),
    })
  }
  if (valueAt(config.feed, 'tags')) {
    move.addFeed({
      path: tidyPath(`${textOf(valueAt(config.feed, 'tags', 'path')) ?? 'feed/by_tag'}/{tag}.xml`),
      format: 'atom',
      size,
    })
  }
  const root = config.url ? site : new URL(site).pathname
  for (const post of posts) {
    move.addId(
      post.source,
      path,
      root +
        idOf(post)
          .slice(1)
          .replace(/[^!-~]+/g, escaped),
    )
  }
  return used
}
