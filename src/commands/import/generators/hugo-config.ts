// Hugo's configuration, from any of its places, and its layouts, from the site or a theme.
import { posix } from 'node:path'
import { type Data, isMap } from '../../../base/fields/fields.ts'
import { type OldSite, textsOf, valueAt } from '../frame/old-site.ts'

const TYPES = ['toml', 'yaml', 'yml', 'json']
export const CONFIGS = ['hugo', 'config'].flatMap((name) => TYPES.map((type) => `${name}.${type}`))

function merged(below: Data, above: Data): Data {
  const result = { ...below }
  for (const [typed, value] of Object.entries(above)) {
    const key = Object.keys(result).find((each) => each.toLowerCase() === typed.toLowerCase()) ?? typed
    result[key] = isMap(value) && isMap(result[key]) ? merged(result[key], value) : value
  }
  return result
}

export const configFilesOf = (old: OldSite): string[] =>
  [old.first(...CONFIGS) ?? [], old.files('config/_default'), old.files('config/production')]
    .flat()
    .filter((file) => TYPES.includes(posix.extname(file).slice(1)))

/** In the folder `config`, `params.fr.toml` holds `languages.fr.params`. */
export function readConfig(old: OldSite): Data {
  return configFilesOf(old).reduce<Data>((config, file) => {
    const [name, language] = posix.parse(file).name.split('.')
    const data = old.data(file)
    const own = /^(?:hugo|config)$/.test(name) || Object.keys(data).join() === name ? data : { [name]: data }
    return merged(config, language ? { languages: { [language]: name === 'languages' ? data : own } } : own)
  }, {})
}

export class Layouts {
  /** The site's root, and those of its themes that are here. */
  readonly roots: string[]
  readonly missingThemes: string[]
  readonly #old: OldSite

  constructor(old: OldSite, config: Data) {
    const modules = [valueAt(config, 'module', 'imports') ?? []]
      .flat()
      .flatMap((each) => textsOf(valueAt(each, 'path')))
    const themes = [...textsOf(valueAt(config, 'theme')), ...modules]
    const folderOf = (name: string): string | undefined =>
      [`themes/${name}`, `_vendor/${name}`, `themes/${posix.basename(name)}`].find((each) => old.list(each).length > 0)
    this.roots = ['', ...themes.flatMap((name) => (folderOf(name) ? [`${folderOf(name)}/`] : []))]
    this.missingThemes = themes.filter((name) => !folderOf(name))
    this.#old = old
  }

  /** The first of these paths that the site or a theme has. */
  find(...paths: string[]): string | undefined {
    return this.#old.first(...paths.flatMap((path) => this.roots.map((root) => `${root}layouts/${path}`)))
  }

  readonly partial = (name: string): string | undefined => {
    const file = this.find(
      ...['_partials', 'partials'].flatMap((folder) => [`${folder}/${name}`, `${folder}/${name}.html`]),
    )
    return file && this.#old.text(file)
  }
}
