// A folder that a generator has built, seen as a visitor sees it. Files are named by their paths in it.
import { hash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { decodePercents, encodePlace } from '../../base/links/urls.ts'
import { decodeText } from '../../base/text/decode.ts'
import { type Feed, readFeed } from './feed.ts'
import { type Page, readPage } from './page.ts'

const MAX_REDIRECTS = 10

export const isHtml = (file: string): boolean => /\.x?html?$/i.test(file)

/** As it is shown, and written in imported.yaml. */
export const addressOf = (file: string): string => `/${file.replace(/(^|\/)index\.html$/, '$1')}`

function* filesIn(folder: string, above: readonly string[] = []): Generator<string> {
  const real = realpathSync(folder)
  if (above.includes(real)) return
  for (const name of readdirSync(folder).sort()) {
    const stats = name === '.git' ? undefined : statSync(`${folder}/${name}`, { throwIfNoEntry: false })
    if (stats?.isFile()) yield name
    else if (stats?.isDirectory()) {
      for (const file of filesIn(`${folder}/${name}`, [...above, real])) yield `${name}/${file}`
    }
  }
}

const hostOf = ({ hostname }: URL): string => hostname.replace(/^www\./, '')

export class BuiltSite {
  readonly folder: string
  readonly #url: URL
  /** The name on disk of each file, which may be in another normal form. */
  readonly #names: Map<string, string>
  readonly #pages = new Map<string, Page>()
  readonly #feeds = new Map<string, Feed | undefined>()

  constructor(folder: string, url: string) {
    this.folder = folder
    this.#url = new URL(url)
    this.#names = new Map([...(existsSync(folder) ? filesIn(folder) : [])].map((name) => [name.normalize('NFC'), name]))
  }

  get files(): string[] {
    return [...this.#names.keys()]
  }

  has(file: string): boolean {
    return this.#names.has(file)
  }

  #bytes(file: string): Buffer {
    return readFileSync(`${this.folder}/${this.#names.get(file)}`)
  }

  hashOf(file: string): string {
    return hash('sha1', this.#bytes(file))
  }

  page(file: string): Page {
    const page = this.#pages.get(file) ?? readPage(decodeText(this.#bytes(file)))
    this.#pages.set(file, page)
    return page
  }

  feed(file: string): Feed | undefined {
    if (
      !this.has(file) ||
      !/(?:\.(?:xml|atom|rss2?|rdf|json)|(?:^|\/)(?:feed|rss|atom)(?:\/index\.html)?)$/i.test(file)
    ) {
      return undefined
    }
    if (!this.#feeds.has(file)) this.#feeds.set(file, readFeed(decodeText(this.#bytes(file))))
    return this.#feeds.get(file)
  }

  /** The full address that a link on a page stands for. */
  urlOf(link: string, from: string): URL | undefined {
    const base = this.#url.href + encodePlace(from)
    return URL.canParse(link, base) ? new URL(link, base) : undefined
  }

  /** A site that was built for a trial has the host `localhost`. */
  isOwn(url: URL): boolean {
    return /^https?:$/.test(url.protocol) && [hostOf(this.#url), 'localhost'].includes(hostOf(url))
  }

  /** The file that a server would send for an address, whatever its host. */
  fileAt({ pathname }: URL): string | undefined {
    if (!`${pathname}/`.startsWith(this.#url.pathname)) return undefined
    const path = decodePercents(pathname.slice(this.#url.pathname.length))
      .normalize('NFC')
      .replace(/\/+/g, '/')
      .replace(/^\//, '')
    const spellings = /(?:^|\/)$/.test(path) ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`]
    return spellings.find((file) => this.has(file))
  }

  /** The file that a link on a page leads to, if it is one of this site's. */
  linked(link: string, from: string): string | undefined {
    const url = this.urlOf(link, from)
    return url && this.isOwn(url) ? this.fileAt(url) : undefined
  }

  /** Where a visitor ends up, after any redirects within the site. */
  destinationOf(start: string): string {
    let file = start
    for (let step = 0; step < MAX_REDIRECTS && isHtml(file); step++) {
      const { redirect } = this.page(file)
      const next = redirect && this.linked(redirect, file)
      if (!next) break
      file = next
    }
    return file
  }
}
