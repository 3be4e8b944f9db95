// Terms as templates see them. Each field is fetched when it is read.
import { type Lists, lists, type Page, type PostList, posts, type PublishedPost } from 'redopress'
import { taxonomiesIn, type Taxonomy, urlOfTerm } from './setting.ts'

/** By weight where there is one, and otherwise from the oldest. */
const inReadingOrder = (newestFirst: readonly PublishedPost[]): PublishedPost[] =>
  [...newestFirst].reverse().sort((a, b) => (a.weight ?? Number.MAX_VALUE) - (b.weight ?? Number.MAX_VALUE))

export class Terms {
  readonly #page: Page
  readonly #lists: Lists
  readonly #language: string | undefined
  readonly #taxonomies: Taxonomy[]

  private constructor(page: Page, all: Lists, language: string | undefined) {
    this.#page = page
    this.#lists = all
    this.#language = language
    this.#taxonomies = taxonomiesIn(page.setting)
  }

  static async of(page: Page, language = page.language): Promise<Terms> {
    return new Terms(page, await lists(page.job, language), language)
  }

  /** For each taxonomy: all of its terms, or those of one post. */
  byTaxonomy(post?: PublishedPost): object {
    const getters = this.#taxonomies.map((taxonomy) => [
      taxonomy.name,
      { enumerable: true, get: () => this.#termsOf(taxonomy, post).map((list) => this.#term(taxonomy, list)) },
    ])
    return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap)
  }

  at(id: string): object | undefined {
    const taxonomy = this.#taxonomies.find(({ folder }) => id.startsWith(`${folder}/`))
    return taxonomy && this.#term(taxonomy, this.#lists.at(id))
  }

  taxonomy(name: string): object {
    return { name, terms: (this.byTaxonomy() as Record<string, unknown>)[name] }
  }

  async seriesOf(post: PublishedPost): Promise<object | undefined> {
    const taxonomy = this.#taxonomies.find(({ folder }) => folder === 'terms/series')
    const [list] = taxonomy ? this.#termsOf(taxonomy, post) : []
    if (!taxonomy || !list) return undefined
    const ordered = inReadingOrder(await this.#postsOf(list))
    const index = ordered.findIndex(({ source }) => source === post.source)
    // An unlisted post has no number in it.
    const place = index < 0 ? {} : { number: index + 1, previous: ordered[index - 1], next: ordered[index + 1] }
    return Object.defineProperties(
      { ...place },
      { ...Object.getOwnPropertyDescriptors(this.#term(taxonomy, list)), posts: { value: ordered, enumerable: true } },
    )
  }

  /** A term that only unlisted posts have has no page to link to. */
  #termsOf({ folder }: Taxonomy, post?: PublishedPost): PostList[] {
    if (!post) return this.#lists.in(folder)
    return post.lists
      .filter((id) => id.startsWith(`${folder}/`))
      .map(this.#lists.at)
      .filter(({ isEmpty }) => !isEmpty)
  }

  #postsOf({ id }: PostList): Promise<PublishedPost[]> {
    return posts(this.#page.job, { list: id, language: this.#language })
  }

  #term(taxonomy: Taxonomy, list: PostList): object {
    const page = this.#page
    const url = urlOfTerm(taxonomy, list.slug, this.#lists.root)
    const postsOf = (): Promise<PublishedPost[]> => this.#postsOf(list)
    return {
      name: list.name,
      slug: list.slug,
      taxonomy: taxonomy.name,
      url: page.link(url),
      permalink: page.setting('url') + url.slice(1),
      atom: page.link(`${url}feed.atom`),
      rss: page.link(`${url}feed.rss`),
      toString: () => list.name,
      get count(): number {
        return list.count
      },
      get posts(): Promise<PublishedPost[]> {
        return postsOf()
      },
    }
  }
}
