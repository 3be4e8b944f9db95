// What every template sees. docs/themes.md lists it for their authors.
import { decodePercents, placeOf, rootFrom } from '../../base/links/urls.ts'
import type { Config } from '../../model/config.ts'
import { directionOf } from '../../model/words.ts'
import type { Card, TagCard } from '../plan/model.ts'
import { getFrom, type Getters, Lazy } from './drops.ts'
import { renderTemplate } from './liquid.ts'
import { postVariable, sharedText, tagVariable } from './post-variables.ts'
import type { View } from './view.ts'

const SETTINGS = new Set(['title', 'description', 'author', 'language', 'url', 'timezone', 'params', 'search', 'math'])

interface MenuItem {
  readonly title: string
  readonly url: string
  readonly current: boolean
}

/** The links of the `nav` setting or else the pages at the top of the site, then the lists that those leave out. */
function menuOf(view: View): MenuItem[] {
  const item = (title: string, place: string, url = view.link(place)): MenuItem => {
    return { title, url, current: place === view.place }
  }
  const words = view.setting('words')
  const topPages = (): Card[] => (view.plan.get<Card[]>('pages') ?? []).filter(({ place }) => !/\/./.test(place))
  const own =
    view.setting('nav')?.map(({ title, url }) => item(title, placeOf(decodePercents(url)), view.urlOf(url, false))) ??
    topPages().map(({ title, place }) => item(title, place))
  const lists = [item(words.archive, 'archive.html'), item(words.tags, 'tags.html')]
  if (view.setting('search')) lists.push(item(words.search, 'search.html'))
  return [...own, ...lists.filter(({ url }) => !own.some((each) => each.url === url))]
}

function siteField(view: View, key: string): unknown {
  if (key === 'direction') return directionOf(view.setting('language'))
  if (key === 'nav') return menuOf(view)
  if (key === 'tags') return view.plan.get<TagCard[]>('tags')?.map((tag) => tagVariable(view, tag))
  if (key === 'pages') return view.plan.get<Card[]>('pages')?.map((card) => postVariable(view, card))
  return SETTINGS.has(key) ? view.setting(key as keyof Config) : undefined
}

function pageField(view: View, key: string, page: Getters): unknown {
  if (key === 'url') return view.link(view.place)
  return getFrom(page, key) ?? (key === 'permalink' ? view.permalink(view.place) : undefined)
}

/** `page` has the fields of that variable, and `variables` those that only this kind of page has. */
export function renderView(
  view: View,
  templates: readonly string[],
  page: Getters,
  variables: Getters,
): Promise<string> {
  const root = rootFrom(view.place)
  const read = (name: string): unknown => {
    if (name === 'site') return new Lazy((key) => siteField(view, key))
    if (name === 'page') return new Lazy((key) => pageField(view, key, page))
    if (name === 'root') return view.hasAbsoluteLinks ? view.setting('url') : root
    if (name === 'words') return view.setting('words')
    return name === 'blocks' ? new Lazy((key) => sharedText(view, `block:${key}`)) : getFrom(variables, name)
  }
  return renderTemplate(templates, new Lazy(read), view)
}
