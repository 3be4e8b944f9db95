// What every template sees. docs/themes.md lists it for their authors.
import { decodePercents, placeOf, rootFrom } from '../../base/links/urls.ts'
import { CONFIG_KEYS } from '../../model/config.ts'
import { inEdition, rootOf } from '../../model/languages.ts'
import type { NavLink } from '../../model/settings/theme.ts'
import { directionOf } from '../../model/settings/words.ts'
import { LISTED_ORDER, OWN_LANGUAGE_ORDER, PLAN_KEYS } from '../plan/keys.ts'
import { slugsIn } from '../plan/published.ts'
import type { Card } from '../plan/reader.ts'
import { getFrom, type Getters, Lazy } from './drops.ts'
import { renderTemplate } from './liquid.ts'
import { added, listVariable, postVariable, sharedText, tagVariable } from './post-variables.ts'
import type { View } from './view.ts'

export const SITE_SETTINGS = new Set([
  'title',
  'description',
  'author',
  'language',
  'url',
  'timezone',
  'params',
  'math',
])

interface MenuItem {
  readonly title: string
  readonly url: string
  readonly current: boolean
}

const pagesOf = (view: View): Card[] => (view.own(PLAN_KEYS.pages) ?? []).map((source) => view.plan.card(source))

/** The links of the `nav` setting or else the pages at the top of the site, then the features' links that those leave out. */
function menuOf(view: View): MenuItem[] | Promise<MenuItem[]> {
  const item = (title: string, place: string, url = view.link(place)): MenuItem => {
    return { title, url, current: place === view.place }
  }
  const linked = ({ title, url }: NavLink): MenuItem =>
    item(title, placeOf(decodePercents(url)), view.urlOf(url, false))
  const topPages = (): Card[] =>
    pagesOf(view).filter(({ place }) => !/\/./.test(place.replace(rootOf(view.edition), '')))
  const own = view.setting('nav')?.map(linked) ?? topPages().map(({ title, place }) => item(title, place))
  const joined = (menus: readonly (readonly NavLink[])[]): MenuItem[] => {
    const added = ([] as NavLink[]).concat(...menus).map(linked)
    return own.concat(added.filter(({ url }) => !own.some((each) => each.url === url)))
  }
  const menus = view.additions.menus.map((menu) => menu(view.page))
  return menus.some((menu) => menu instanceof Promise) ? Promise.all(menus).then(joined) : joined(menus as NavLink[][])
}

function siteField(view: View, key: string): unknown {
  const { plan, config, additions, edition } = view
  if (SITE_SETTINGS.has(key)) return view.setting(key)
  if (key === 'direction') return directionOf(view.setting('language'))
  if (key === 'nav') return menuOf(view)
  if (key === 'tags') {
    return slugsIn(plan, 'tags', edition).map((slug) => tagVariable(view, plan.tag(slug, edition), edition))
  }
  if (key === 'posts') {
    return listVariable(view, edition === undefined ? LISTED_ORDER : inEdition(edition, OWN_LANGUAGE_ORDER))
  }
  if (key === 'languagePath') return rootOf(edition)
  if (key === 'pages') return pagesOf(view).map((card) => postVariable(view, card))
  const getter = additions.site.get(key)
  if (getter) return added(view, getter(view.page))
  return config.get(CONFIG_KEYS.featureSettings)?.includes(key) ? view.setting(key) : undefined
}

/** A language that lacks a block has the first language's. */
const blockOf = (view: View, name: string): string | undefined =>
  view.own(PLAN_KEYS.block(name)) ?? view.plan.values.get(PLAN_KEYS.block(name))

function pageField(view: View, key: string, page: Getters): unknown {
  if (key === 'url') return view.link(view.place)
  return (
    getFrom(page, key) ??
    (key === 'permalink' ? view.permalink(view.place) : added(view, view.additions.page.get(key)?.(view.page)))
  )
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
    if (name === 'blocks') return new Lazy((key) => sharedText(view, blockOf(view, key)))
    return getFrom(variables, name) ?? added(view, view.additions.global.get(name)?.(view.page))
  }
  return renderTemplate(templates, new Lazy(read), view)
}
