// What every template sees. docs/themes.md lists it for their authors.
import { decodePercents, placeOf, rootFrom } from '../../base/links/urls.ts'
import { CONFIG_KEYS } from '../../model/config.ts'
import type { NavLink } from '../../model/settings/theme.ts'
import { directionOf } from '../../model/settings/words.ts'
import { PLAN_KEYS } from '../plan/keys.ts'
import type { Card } from '../plan/reader.ts'
import { getFrom, type Getters, Lazy } from './drops.ts'
import { renderTemplate } from './liquid.ts'
import { postVariable, sharedText, tagVariable } from './post-variables.ts'
import type { View } from './view.ts'

const SETTINGS = new Set(['title', 'description', 'author', 'language', 'url', 'timezone', 'params', 'math'])

interface MenuItem {
  readonly title: string
  readonly url: string
  readonly current: boolean
}

const pagesOf = ({ plan }: View): Card[] => (plan.values.get(PLAN_KEYS.pages) ?? []).map((source) => plan.card(source))

/** The links of the `nav` setting or else the pages at the top of the site, then the features' links that those leave out. */
function menuOf(view: View): MenuItem[] {
  const item = (title: string, place: string, url = view.link(place)): MenuItem => {
    return { title, url, current: place === view.place }
  }
  const linked = ({ title, url }: NavLink): MenuItem =>
    item(title, placeOf(decodePercents(url)), view.urlOf(url, false))
  const topPages = (): Card[] => pagesOf(view).filter(({ place }) => !/\/./.test(place))
  const own = view.setting('nav')?.map(linked) ?? topPages().map(({ title, place }) => item(title, place))
  const added = view.additions.menus.flatMap((menu) => menu(view.page)).map(linked)
  return [...own, ...added.filter(({ url }) => !own.some((each) => each.url === url))]
}

function siteField(view: View, key: string): unknown {
  const { plan, config, additions } = view
  if (SETTINGS.has(key)) return view.setting(key)
  if (key === 'direction') return directionOf(view.setting('language'))
  if (key === 'nav') return menuOf(view)
  if (key === 'tags') return plan.values.get(PLAN_KEYS.tags)?.map((slug) => tagVariable(view, plan.tag(slug)))
  if (key === 'pages') return pagesOf(view).map((card) => postVariable(view, card))
  const added = additions.site.get(key)
  if (added) return added(view.page)
  return config.get(CONFIG_KEYS.featureSettings)?.includes(key) ? view.setting(key) : undefined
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
    return name === 'blocks' ? new Lazy((key) => sharedText(view, PLAN_KEYS.block(key))) : getFrom(variables, name)
  }
  return renderTemplate(templates, new Lazy(read), view)
}
