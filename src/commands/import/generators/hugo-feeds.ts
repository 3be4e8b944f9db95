// Hugo's feeds: one for each kind of list and each output format.
import { Liquid } from 'liquidjs'
import type { Data } from '../../../base/fields/fields.ts'
import { encodePlace } from '../../../base/links/urls.ts'
import type { Move } from '../frame/move.ts'
import { type OldSite, textOf, textsOf, valueAt } from '../frame/old-site.ts'
import { dataOf } from '../frame/posts.ts'
import { goToLiquid } from './go-to-liquid.ts'
import type { Layouts } from './hugo-config.ts'
import type { HugoPage } from './hugo-urls.ts'

interface Blog {
  readonly old: OldSite
  readonly config: Data
  readonly layouts: Layouts
  readonly pages: readonly HugoPage[]
}

const LAYOUTS: Readonly<Record<string, readonly string[]>> = {
  home: ['index', 'home', '_default/index', '_default/home'],
  section: ['section', '_default/section'],
  term: ['term', '_default/term', '_default/taxonomy', 'tags/list', 'tags/term', 'taxonomy/tag'],
}

function templateOf({ layouts }: Blog, kind: string, name: string, type: string): string | undefined {
  const ofKind = [...LAYOUTS[kind], 'list', '_default/list']
  return layouts.find(
    ...ofKind.map((each) => `${each}.${name}.${type}`),
    `${name}.${type}`,
    `_default/${name}.${type}`,
    ...ofKind.map((each) => `${each}.${type}`),
  )
}

/** Gives each post's id by the template's own expression. */
function idsBy(file: string | undefined, { old, layouts }: Blog, move: Move): (post: object) => string | undefined {
  const typed =
    file &&
    /<(?:item|entry)\b[^]*?<(?:guid|id)\b[^<>]*>([^]*?)<\/(?:guid|id)>|"id":\s*"(\{\{.*\}\})"/
      .exec(old.text(file))
      ?.slice(1)
      .join('')
  try {
    const liquid = new Liquid({ templates: {}, timezoneOffset: textOf(move.settings.timezone) ?? 0 })
    const template = liquid.parse(typed ? goToLiquid(typed, layouts.partial, 'page') : '{{ post.permalink }}')
    return (post) => String(liquid.renderSync(template, { post, site: move.settings })).trim()
  } catch {
    move.left(
      old.placeOf(file ?? '', /<guid|<entry/),
      'the ids of this feed could not be worked out; import again with --against, or readers will see posts twice',
    )
    return () => undefined
  }
}

export function readFeeds(blog: Blog, move: Move): void {
  const { old, config, pages } = blog
  const disabled = textsOf(valueAt(config, 'disableKinds')).map((kind) => kind.toLowerCase())
  const limit = Number(valueAt(config, 'services', 'rss', 'limit') ?? valueAt(config, 'rssLimit') ?? -1)
  const feeds = new Map<string, { kinds: string[]; feed: Data; file?: string }>()
  for (const kind of Object.keys(LAYOUTS).filter((each) => !disabled.includes(each))) {
    for (const name of textsOf(valueAt(config, 'outputs', kind) ?? 'rss').map((each) => each.toLowerCase())) {
      if (name === 'html' || disabled.includes(name)) continue
      const own = valueAt(config, 'outputFormats', name)
      const mediaType = textOf(valueAt(own, 'mediaType')) ?? name
      const type =
        textsOf(
          Object.entries(valueAt(config, 'mediaTypes') ?? {}).find(([key]) => key === mediaType)?.[1]?.suffixes,
        )[0] ?? (/json/.test(mediaType) ? 'json' : 'xml')
      const file = templateOf(blog, kind, name, type)
      const text = file ? old.text(file) : name === 'rss' ? '<rss' : ''
      const format = /<feed\b/.test(text)
        ? 'atom'
        : /<rss\b/.test(text)
          ? 'rss'
          : /jsonfeed\.org/.test(text)
            ? 'json'
            : /atom/.test(mediaType) && !file
              ? 'atom'
              : undefined
      if (!format) continue
      const sizes = [...text.matchAll(/\bfirst (\d+)/g)].map(([, count]) => Number(count))
      const size = sizes.length > 0 ? Math.max(...sizes) : limit > 0 ? limit : 'all'
      const main = /mainSections/i.test(text)
        ? textsOf(valueAt(config, 'params', 'mainSections') ?? valueAt(config, 'mainSections'))
        : []
      const section =
        /"(?:Section|Type)"\s+(?:"(?:==?|eq)"\s+)?"([\w-]+)"/.exec(text)?.[1] ??
        (main.length === 1 ? main[0] : undefined)
      const list = kind === 'home' && pages.some((page) => page.section === section) ? `/${section}/` : undefined
      const path = `/${textOf(valueAt(own, 'baseName')) ?? (!own && name === 'atom' ? 'atom' : 'index')}.${type}`
      const same = feeds.get(`${path} ${list}`) ?? { kinds: [], feed: { path, format, size, list }, file }
      feeds.set(`${path} ${list}`, { ...same, kinds: [...same.kinds, kind] })
    }
  }
  const sections = [...new Set(pages.map(({ section }) => section).filter(Boolean))]
  // A folder with no dated post and no text of its own gets no list here.
  const bare = sections.filter(
    (section) =>
      !pages.some((page) => page.section === section && (page.date ?? String(dataOf(page.post).draft) === 'true')) &&
      !old.list(`${move.content}/${section}`).some((name) => name.startsWith('_index.')),
  )
  const site = textOf(move.settings.url) ?? '/'
  for (const { kinds, feed, file } of feeds.values()) {
    const path = String(feed.path)
    const hasOwnHome = [...feeds.values()].some((other) => other.feed.path === path && other.feed.list) && !feed.list
    // `{list}` would claim the home page's address too.
    const lists = kinds.includes('section') && hasOwnHome ? sections : []
    if (kinds.includes('section') && !hasOwnHome) move.addFeed({ ...feed, path: `/{list}${path}` })
    else if (kinds.includes('home')) move.addFeed({ ...feed, path })
    for (const section of kinds.includes('section') && !hasOwnHome ? bare : lists) {
      move.addFeed({ ...feed, path: `/${section}${path}`, list: `/${section}/` })
    }
    if (kinds.includes('term') && (hasOwnHome || !kinds.includes('section'))) {
      move.addFeed({ ...feed, path: textOf(move.settings.tagPath) + path.slice(1) })
    }
    // A term whose page has moved keeps its feed.
    for (const [was, is] of kinds.includes('term') ? Object.entries(move.settings.redirects ?? {}) : []) {
      if (String(is).endsWith('/')) move.add('feeds', { ...feed, path: was + path.slice(1), list: is })
    }
    const idOf = idsBy(file, blog, move)
    for (const { source, post, date } of pages) {
      const place = encodePlace(move.addresses.get(source)?.url?.slice(1) ?? '').replace(
        /%(?:2B|40)/g,
        decodeURIComponent,
      )
      const id = idOf({
        ...dataOf(post),
        created: date,
        permalink: site + place,
        url: new URL(site, 'http://localhost').pathname + place,
      })
      if (id) move.addId(source, path, id)
    }
  }
  for (const section of bare) move.put('redirects', `/${section}/`, '/')
}
