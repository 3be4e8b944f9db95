// Hugo's patterns of URLs, its sections and its taxonomies, as our settings.
import { type Data } from '../../../base/fields/fields.ts'
import { slugify, tagSlugOf } from '../../../base/links/slugs.ts'
import { globOf, type Move } from '../frame/move.ts'
import { mapOf, textsOf, valueAt } from '../frame/old-site.ts'
import { commonest, dataOf, ignoreKeys, patternFor, tidyPath } from '../frame/posts.ts'
import { type HugoPage, isUgly, patternOf, sanitised } from './hugo-urls.ts'

const OUR_NAMES = {
  ...{
    year: '{year}',
    month: '{month}',
    day: '{day}',
    section: '{section}',
    sections: '{section}',
    title: '{title}',
    slug: '{slug}',
  },
  ...{ filename: '{name}', contentbasename: '{name}', slugorfilename: '{slug}', slugorcontentbasename: '{slug}' },
}

export function readPatterns(config: Data, move: Move, pages: readonly HugoPage[], language: string): void {
  const patternIn = (section: string): string => {
    const own = pages.filter((page) => page.section === section)
    const isMostly = (test: (page: HugoPage) => unknown): boolean => 2 * own.filter(test).length > own.length
    const typed = patternOf(config, language, 'page', section)
    const names = { ...OUR_NAMES, slug: isMostly(({ slug }) => slug) ? '{slug}' : '{title}' }
    // Our slugs drop a leading date or number.
    const isNumbered = isMostly(({ stem, slug }) => /^[^/]+\/\d[^/]*$/.test(stem) && !slug)
    const pattern = (typed && patternFor(typed, /:(\w+)/g, names)) || (isNumbered ? '/{section}/{name}' : '/{path}')
    return pattern.endsWith('.html') ? pattern : pattern.replace(/\/?$/, isUgly(config, section) ? '.html' : '/')
  }
  const main = patternIn(commonest(pages.map(({ section }) => section)) ?? '')
  move.set({ permalink: main })
  for (const section of new Set(pages.map((page) => page.section))) {
    const hasPages = pages.some((page) => page.section === section && !page.date)
    if (section && (hasPages || patternIn(section) !== main)) {
      move.addDefaults(globOf(section), { permalink: patternIn(section) })
    }
  }
  const sections = [...new Set(pages.map(({ section }) => section).filter(Boolean))]
  move.set({ sections: sections.length > 0 ? sections : true })
}

export function readTaxonomies(config: Data, move: Move, pages: readonly HugoPage[], language: string): void {
  const names = Object.values(mapOf(valueAt(config, 'taxonomies') ?? { tag: 'tags', category: 'categories' })).flatMap(
    textsOf,
  )
  move.set({ tagPath: '/tags/{tag}/' })
  for (const name of names) {
    const terms = new Map(
      pages.flatMap(({ post, root }) =>
        textsOf(valueAt(dataOf(post), name)).map((term) => [root + term, [root, term]] as const),
      ),
    )
    if (terms.size === 0) continue
    const pattern = tidyPath(
      `${(patternOf(config, language, 'term', name) ?? `/${name}/:slug`).replace(/:(?:slug|title|\w*name)\w*/, '{term}').replace(':section', name)}/`,
    )
    if (name === 'tags') move.set({ tagPath: pattern.replace('{term}', '{tag}') })
    else move.put('taxonomies', name, pattern)
    if (name === 'tags') move.put('redirects', '/tags/', '/tags.html')
    for (const [root, term] of terms.values()) {
      const [was, is] = [
        root + pattern.replace('{term}', sanitised(term, config)),
        root + pattern.replace('{term}', tagSlugOf(term)),
      ].map(tidyPath)
      const now = root === `/${language}/` ? is.slice(language.length + 1) : is
      if (was !== now && slugify(term) !== '' && !/[#?]/.test(was)) move.put('redirects', was, now)
    }
  }
  if (!names.includes('categories')) {
    ignoreKeys(
      move,
      pages.map(({ post }) => post),
      ['categories', 'category'],
    )
  }
}
