// The text of the new site.yaml.
import yaml from 'js-yaml'
import { type Data, isMap } from '../../../base/fields/fields.ts'

/** What an author looks for comes first, and what may be long last. */
const FIRST = ['title', 'description', 'author', 'url', 'id', 'language', 'timezone', 'content', 'output', 'permalink']
const LAST = ['pages', 'ignore', 'static', 'defaults', 'overrides', 'redirects', 'params']

const isEmpty = (value: unknown): boolean =>
  value === undefined || ((Array.isArray(value) || isMap(value)) && Object.keys(value).length === 0)

const NO_URL = '# The address that the site will have. Feeds and the sitemap need it.\n# url: https://example.org/\n'

export function formatSettings(settings: Data): string {
  const others = Object.keys(settings).filter((name) => !FIRST.includes(name) && !LAST.includes(name))
  const textOf = (name: string): string => {
    if (isEmpty(settings[name])) return name === 'url' ? NO_URL : ''
    const flowLevel = name === 'params' ? -1 : 2
    return yaml.dump({ [name]: settings[name] }, { flowLevel, lineWidth: -1, noRefs: true, skipInvalid: true })
  }
  return [...FIRST, ...others, ...LAST].map(textOf).join('')
}
