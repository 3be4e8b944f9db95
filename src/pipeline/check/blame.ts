// Traces a link in a finished page back to where its author wrote it.
import { linksIn } from '../../base/links/scan.ts'
import { absoluteUrl, decodePercents } from '../../base/links/urls.ts'
import { decodeText } from '../../base/text/decode.ts'
import { escapeHtml } from '../../base/text/html.ts'
import type { Settings } from '../../model/config.ts'
import { resolveLinks } from '../../model/links.ts'
import { parsePost } from '../../model/post.ts'
import { CONFIG_FILE } from '../../model/settings/layout.ts'
import { convertedOf, PUBLIC } from '../../model/tree.ts'
import type { Job } from '../../redo/interface/job.ts'
import { childOf, isBelow } from '../../redo/system/names.ts'
import type { Route } from '../claims/keys.ts'
import { PLAN_KEYS } from '../plan/keys.ts'
import { linksOf, lookUpIn, pageRowOf, Plan } from '../plan/reader.ts'
import { foldersOf } from '../settings/layers.ts'
import { filesBelow } from '../sources/walk.ts'
import { addressOf, partsOf, type Reference } from './scan.ts'

export interface Mention {
  readonly file: string
  readonly line: number
  /** The link as it was written, and the whole line that holds it. */
  readonly typed: string
  readonly text: string
}

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

/** Where a link is written. Lines on which it looks like a link come before those that only name it. */
function mentionsIn(source: string, file: string, url: string, firstLine = 1): Mention[] {
  const lines = source
    .split('\n')
    .map((text, i) => ({ file, line: i + 1, text }))
    .slice(firstLine - 1)
  for (const before of [String.raw`(?<=[("'<=[{]|\]:\s+|=>\s*)`, String.raw`(?<![\w.-])`]) {
    for (const typed of new Set([url, decodePercents(url), escapeHtml(url)])) {
      const pattern = new RegExp(String.raw`${before}${literal(typed)}(?![\w/#-]|\.\w)`)
      const found = lines.filter(({ text }) => pattern.test(text))
      if (found.length > 0) return found.map((mention) => ({ ...mention, typed }))
    }
  }
  return []
}

export class Blame {
  readonly #job: Job
  readonly #plan: Plan
  readonly #setting: Settings

  constructor(plan: Plan, setting: Settings) {
    this.#job = plan.job
    this.#plan = plan
    this.#setting = setting
  }

  async #read(file: string): Promise<string> {
    return decodeText(await this.#job.readBytes(file))
  }

  /** Resolves each of a post's links as its page did, to find the one that became this address. */
  async #inPost(source: string, page: string, address: string): Promise<Mention[]> {
    const converted = convertedOf(PUBLIC, source)
    const { body, bodyLine } = parsePost(await this.#job.read(converted), converted)
    const [siteUrl, links] = [this.#setting('url'), await linksOf(this.#job)]
    const context = {
      source,
      place: this.#plan.row(source).place,
      isOwnPage: true,
      lookUp: lookUpIn(links, source, this.#setting('languages') && (this.#plan.row(source).edition ?? '')),
      siteUrl: () => siteUrl,
      urlOf: (place: string) => absoluteUrl(siteUrl, place),
    }
    const plain = (each: string): string => decodePercents(each).replace(/\/index\.html(?=$|[?#])/, '/')
    const urls = linksIn(body).flatMap(({ attribute, url }) => {
      const [resolved] = linksIn(
        resolveLinks(`<a ${attribute === 'data-wiki' ? attribute : 'href'}="${escapeHtml(url)}">`, context),
      )
      return resolved && plain(addressOf(resolved.url, page)) === plain(address) ? [url] : []
    })
    if (urls.length === 0) return []
    const file = childOf(this.#setting('content'), source)
    const text = await this.#read(file)
    return [...new Set(urls)].flatMap((url) => {
      const mentions = mentionsIn(text, file, url, bodyLine).slice(0, urls.filter((each) => each === url).length)
      return mentions.length > 0 ? mentions : [{ file, line: bodyLine, typed: url, text: '' }]
    })
  }

  /** In the page's own post, the home page's text or a block; or in the page itself, if the author wrote it whole. */
  async inContent([output, from]: Route, { url, address }: Reference): Promise<Mention[]> {
    if (!isBelow(from, PUBLIC.stages)) {
      const mentions = mentionsIn(await this.#read(from), from, url)
      return mentions.length > 0 ? mentions : [{ file: from, line: 1, typed: url, text: '' }]
    }
    const shared = [
      ...(output === 'index.html' ? [PLAN_KEYS.home] : []),
      ...['head', 'header', 'footer'].map(PLAN_KEYS.block),
    ]
    const sources = [(await pageRowOf(this.#job, from))?.source, ...shared.map((key) => this.#plan.values.get(key))]
    const mentions: Mention[] = []
    for (const source of sources) {
      if (source) mentions.push(...(await this.#inPost(source, absoluteUrl(this.#setting('url'), output), address)))
    }
    return mentions
  }

  /** In the settings or a template, where a link is written from the site's root. */
  async inTheme({ url, address }: Reference): Promise<Mention[]> {
    const siteUrl = this.#setting('url')
    const [path, anchor] = address.startsWith(siteUrl) ? partsOf(address, siteUrl) : [url, '']
    const fromRoot = (anchor ? `${path}#${anchor}` : path).replace(/(?<=\/)index\.html$/, '')
    const templates = (await foldersOf(this.#job, 'templates')).flatMap((layer) =>
      filesBelow(this.#job, layer).map((name) => `${layer}/${name}`),
    )
    for (const typed of [url, fromRoot].filter(Boolean)) {
      for (const file of [CONFIG_FILE, ...templates]) {
        const [mention] = mentionsIn(await this.#read(file), file, typed)
        if (mention) return [mention]
      }
    }
    return []
  }
}
