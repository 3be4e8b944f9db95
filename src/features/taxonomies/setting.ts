import type { Settings } from 'redopress'

export interface Taxonomy {
  /** The key of front matter. */
  readonly name: string
  /** A URL with `{term}`, which ends in a slash. */
  readonly pattern: string
  /** Holds its terms' lists. */
  readonly folder: string
}

const NAME = /^[a-z][\w-]{0,60}$/i
const PATTERN = /^(?:\/(?!\.\.?\/)[^/{}?#\\\p{Cc}]+)*\/[^/{}?#\\\p{Cc}]*\{term\}[^/{}?#\\\p{Cc}]*\/$/u
/** These have another meaning in front matter, or in `permalink`. */
const TAKEN = /^(?:title|slug|date|id|draft|published|permalink|url|path|link|name|tag|section|year|month|day)$/i

export const TAXONOMIES = {
  type: 'object',
  description: 'Keys of front matter that group posts, each with the URL of a term, such as /series/{term}/.',
  schema: {
    type: ['object', 'array'],
    items: { type: 'string' },
    additionalProperties: { type: ['string', 'null'], pattern: '\\{term\\}' },
  },
  parse(value: unknown, refuse: (message: string, near?: string) => undefined): Record<string, string> {
    const isMap = typeof value === 'object' && !Array.isArray(value)
    const entries = isMap ? Object.entries(value ?? {}) : [value].flat().map((name) => [String(name), undefined])
    const patterns: Record<string, string> = {}
    for (const [name = '', typed] of entries as [string, unknown][]) {
      const pattern = `/${String(typed ?? `${name}/{term}`).replace(/\{term\}/i, '{term}')}/`.replace(/\/+/g, '/')
      if (!NAME.test(name) || TAKEN.test(name)) {
        refuse(`"${name}" cannot be a taxonomy; choose a word such as topics`, name)
      } else if (PATTERN.test(pattern)) patterns[name] = pattern
      else refuse(`the taxonomy "${name}" has no valid URL; write a folder with {term}, such as /${name}/{term}/`, name)
    }
    return patterns
  },
} as const

export const taxonomiesIn = (setting: Settings): Taxonomy[] =>
  Object.entries((setting('taxonomies') ?? {}) as Record<string, string>).map(([name, pattern]) => ({
    name,
    pattern,
    folder: `terms/${name.toLowerCase()}`,
  }))

const urlAt = (root: string, path: string): string => root + path.slice(1).split('/').map(encodeURIComponent).join('/')

export const urlOfTerm = ({ pattern }: Taxonomy, slug: string, root: string): string =>
  urlAt(root, pattern.split('{term}').join(slug))

/** The folder that holds its terms, unless that is the site's root. */
export function urlOfIndex({ name, pattern }: Taxonomy, root: string): string {
  const above = pattern.replace(/[^/]*\{term\}.*/, '')
  return urlAt(root, above === '/' ? `/${name}/` : above)
}

export function titleOf(name: string, setting: Settings): string {
  const words: Record<string, string> = setting('words')
  const isWord = ['categories', 'series', 'authors', 'tags'].includes(name)
  return isWord ? words[name] : name[0].toUpperCase() + name.slice(1).replace(/[-_]/g, ' ')
}
