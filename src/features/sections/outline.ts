// The table `sections`, which has each language's sections and what lies below each.
import { type Job, type Key, type Lists, lists, type Page, posts, siteFolder, type Values } from 'redopress'

export interface Section {
  /** Its path in the content folder. */
  readonly folder: string
  readonly url: string
  readonly title: string
  /** Its `_index` file, if it has one. */
  readonly source?: string
  /** The folder of the section that holds it, or '' for none. */
  readonly parent: string
}

export const OUTLINE_KEYS = {
  all: (root: string): Key<string[]> => `all:${root}`,
  section: (root: string, folder: string): Key<Section> => `at:${root}${folder}`,
  /** In order of weight, and then of title. Whole, so that the menu adds one dependency to each page. */
  below: (root: string, folder: string): Key<Section[]> => `below:${root}${folder}`,
}

const LISTS = 'sections/'

export const listOf = (folder: string): string => LISTS + folder.replace(/[%/]/g, encodeURIComponent)

export const folderOfList = (id: string): string | undefined =>
  id.startsWith(LISTS) ? decodeURIComponent(id.slice(LISTS.length)) : undefined

export class Outline {
  readonly #values: Values
  readonly #lists: Lists
  readonly #language: string | undefined

  private constructor(values: Values, all: Lists, language: string | undefined) {
    this.#values = values
    this.#lists = all
    this.#language = language
  }

  static async of(job: Job, language: string | undefined): Promise<Outline> {
    return new Outline(await job.values(`${siteFolder(job)}/section-outline`), await lists(job, language), language)
  }

  all(): Section[] {
    return (this.#values.get(OUTLINE_KEYS.all(this.#lists.root)) ?? []).flatMap(
      (folder) => this.#values.get(OUTLINE_KEYS.section(this.#lists.root, folder)) ?? [],
    )
  }

  below(folder: string): Section[] {
    return [...(this.#values.get(OUTLINE_KEYS.below(this.#lists.root, folder)) ?? [])]
  }

  variablesBelow(folder: string, page: Page): unknown[] {
    return this.below(folder).map((section) => this.variable(section.folder, page))
  }

  /** A section as templates see it. */
  variable(folder: string, page: Page): object | undefined {
    const section = this.#values.get(OUTLINE_KEYS.section(this.#lists.root, folder))
    if (!section) return undefined
    const { title, url, source, parent } = section
    const list = this.#lists.at(listOf(folder))
    const late: Record<string, () => unknown> = {
      count: () => list.count,
      posts: () => posts(page.job, { list: list.id, language: this.#language, byWeight: true }),
      index: async () => (await posts(page.job, { sources: source ? [source] : [] }))[0],
      parent: () => this.variable(parent, page),
      sections: () => this.variablesBelow(folder, page),
    }
    const known = {
      title,
      path: folder,
      url: page.link(url),
      permalink: page.setting('url') + url.slice(1),
      atom: page.link(`${url}feed.atom`),
      rss: page.link(`${url}feed.rss`),
      toString: () => title,
    }
    return Object.defineProperties(
      known,
      Object.fromEntries(Object.entries(late).map(([name, get]) => [name, { get }])),
    )
  }
}
