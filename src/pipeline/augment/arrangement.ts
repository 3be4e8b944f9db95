// What the site's structure says of a post, beyond its own front matter: its language, its defaults and its lists.
import { type Fields, foldKey } from '../../base/fields/fields.ts'
import { tagSlugOf } from '../../base/links/slugs.ts'
import { lineOfSetting, type Settings } from '../../model/config.ts'
import type { Feature, FrontMatter } from '../../model/feature.ts'
import { editionOf, localise } from '../../model/languages.ts'
import type { Post } from '../../model/post.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { parsePostPattern, POST_PATTERN_REMEDY } from '../../model/settings/patterns.ts'
import { SOURCES } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { BuildError } from '../../redo/system/errors.ts'
import { childOf, folderOf } from '../../redo/system/names.ts'
import { type Inherited, isAboutPublicity, stanceOf } from '../reading/publicity.ts'
import { bySlug, inZolasTable, readTerms } from '../reading/terms.ts'
import { globMatcher } from '../sources/globs.ts'
import { SOURCE_KEYS } from '../sources/keys.ts'
import { type Source, sourceAt } from '../sources/source.ts'
import { historyOf } from './post-history.ts'

/** A post that has one of these has them all, as far as defaults go. */
const SYNONYMS = [
  ['author', 'authors'],
  ['tags', 'tag'],
  ['categories', 'category'],
  ['date', 'created', 'publishdate', 'pubdate'],
  ['updated', 'lastmod', 'modified', 'lastmodifiedat'],
  ['permalink', 'url', 'path'],
  ['summary', 'description', 'excerpt'],
  ['lang', 'language'],
]

const synonymsOf = (key: string): string[] => SYNONYMS.find((each) => each.includes(foldKey(key))) ?? [key]

type Defaults = Parameters<FrontMatter['addDefaults']>

export class Arrangement {
  /** The source less its language, which gives the post its name. */
  readonly path: string
  /** What its defaults say of being public, the strongest first. */
  readonly inherited: Inherited[] = []
  readonly #groups = new Map<string, string>()
  readonly #lists: Record<string, string> = {}
  /** The post's keys that are only data. */
  readonly #data: [key: string, value: unknown][] = []
  readonly #job: Job
  readonly #setting: Settings
  readonly #source: string
  readonly #fields: Fields
  #edition: string | undefined
  #pattern: string | undefined

  constructor(job: Job, setting: Settings, source: string, fields: Fields) {
    const { path, edition } = localise(source, setting('languages') ?? [])
    this.path = path
    this.#job = job
    this.#setting = setting
    this.#source = source
    this.#fields = fields
    this.#edition = edition ?? this.#editionByKey()
  }

  get groupingKeys(): string[] {
    return [...this.#groups.keys()]
  }

  /** Gives the defaults that the features set, the strongest first. */
  async #ask(features: readonly Feature[], folderTexts: FrontMatter['folderTexts']): Promise<Defaults[]> {
    const [all, overrides]: Defaults[][] = [[], []]
    const front: FrontMatter = {
      source: this.#source,
      folderTexts,
      formerSources: async () => {
        const owner = (await sourceAt(this.#job, this.#source))?.owner
        return (owner && (await historyOf(this.#job, owner))?.formerSources) ?? []
      },
      matches: (glob) => [this.#source, this.path].some(globMatcher([glob], this.#setting('content'))),
      addDefaults: (...defaults) => void all.unshift(defaults),
      override: (values, origin) => void overrides.unshift([this.#makeWayFor(values), origin]),
      groupBy: (key, folder) => void this.#groups.set(key, folder),
      addTo: (id) => void (this.#lists[id] = ''),
    }
    for (const { transforms } of features) await transforms?.frontMatter?.(front, this.#job)
    return [...overrides, ...all]
  }

  /** Removes the post's keys that these override. Gives those that have a value. */
  #makeWayFor(values: Defaults[0]): Defaults[0] {
    for (const [key, value] of Object.entries(values)) {
      const removed = (value === null ? [key] : synonymsOf(key)).map((name) => this.#fields.remove(name))
      if (value === null && removed[0]) this.#data.push(removed[0])
    }
    return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null))
  }

  #stanceOf([values, origin]: Defaults): Inherited {
    const stance = stanceOf(Object.entries(values), () => this.#setting('timezone'))
    return { file: 'file' in origin ? origin.file : `"${origin.setting}" in ${CONFIG_FILE}`, stance, isDefault: true }
  }

  /** For a file that is not a post. */
  async stancesOfDefaults(features: readonly Feature[]): Promise<Inherited[]> {
    return (await this.#ask(features, [])).map((defaults) => this.#stanceOf(defaults))
  }

  /** Lets each feature have its say, and gives the front matter its defaults. */
  async consult(features: readonly Feature[], { kind }: Source): Promise<void> {
    const texts = features.some(({ hasFolderTexts }) => hasFolderTexts) ? await this.#folderTexts(kind) : []
    for (const defaults of await this.#ask(features, texts)) {
      this.inherited.push(this.#stanceOf(defaults))
      await this.#inherit(...defaults)
    }
    this.#edition ??= this.#editionByKey()
    for (const [key, folder] of this.#groups) {
      if (!/^authors?$/i.test(key)) this.#enter(folder, readTerms(this.#fields, key))
    }
  }

  /** The post with all of that. Its authors may have come from Git. */
  appliedTo(post: Post): Post {
    for (const [key, folder] of this.#groups) {
      if (!/^authors?$/i.test(key)) continue
      const named = inZolasTable(this.#fields, key) ?? post.authors
      this.#enter(
        folder,
        bySlug(
          this.#fields,
          named.filter((name) => tagSlugOf(name) !== ''),
          'author',
          ['author', 'authors'],
        ),
      )
    }
    return {
      ...post,
      params: this.#data.length > 0 ? { ...Object.fromEntries(this.#data), ...post.params } : post.params,
      path: this.path === this.#source ? undefined : this.path,
      edition: this.#edition || undefined,
      pattern: this.#pattern,
      lists: Object.keys(this.#lists).length > 0 ? this.#lists : undefined,
    }
  }

  #enter(folder: string, terms: ReadonlyMap<string, string>): void {
    for (const [slug, name] of terms) this.#lists[`${folder}/${slug}`] = name
  }

  /** `lang: fr-CA` is French too. A language that the site lacks is just an attribute of the page. */
  #editionByKey(): string | undefined {
    const [typed, codes] = [this.#fields.peek('lang') ?? this.#fields.peek('language'), this.#setting('languages')]
    if (!codes || typeof typed !== 'string') return undefined
    return editionOf(typed, codes) ?? editionOf(typed.split(/[-_]/)[0], codes)
  }

  /** In each folder, the text in the post's language, or else the first language's, or any. */
  async #folderTexts(kind: Source['kind']): Promise<FrontMatter['folderTexts']> {
    const [sources, codes] = [await this.#job.values(SOURCES), this.#setting('languages') ?? []]
    const texts: { folder: string; source: string }[] = []
    let folder = kind === 'section' ? folderOf(this.path) : kind === 'post' || kind === 'page' ? this.path : ''
    while (folder !== '') {
      folder = folderOf(folder)
      const all = sources.get(SOURCE_KEYS.texts(folder)) ?? []
      const inEdition = (edition = ''): string | undefined =>
        all.find((each) => (localise(each, codes).edition ?? '') === edition)
      if (all.length > 0) texts.unshift({ folder, source: inEdition(this.#edition) ?? inEdition() ?? all[0] })
    }
    return texts
  }

  async #inherit(...[values, from]: Defaults): Promise<void> {
    const origin = 'file' in from ? from : { file: CONFIG_FILE, line: await lineOfSetting(this.#job, from.setting) }
    for (const [key, value] of Object.entries(values)) {
      const names = synonymsOf(key)
      const isPlace = names[0] === 'permalink' && typeof value === 'string'
      if (names.some((name) => this.#fields.peek(name) !== undefined) || (isAboutPublicity(key) && !isPlace)) continue
      if (!isPlace || !value.includes('{')) this.#fields.inherit(key, value, origin)
      else {
        const pattern = parsePostPattern(
          value,
          this.groupingKeys.map((each) => each.toLowerCase()),
        )
        const message = `"${value}" is not a valid permalink for ${childOf(this.#setting('content'), this.#source)}; ${POST_PATTERN_REMEDY}`
        if (pattern === undefined) throw new BuildError({ ...origin, message })
        this.#pattern ??= pattern.replace(/^\/+/, '')
      }
      if (isPlace && this.#pattern) this.#fields.inherit(key, '', origin)
    }
  }
}
