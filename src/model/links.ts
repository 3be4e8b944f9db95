// Decides where a link in a post leads. A link is read from the source, so it works wherever the post is shown.
import { posix } from 'node:path'
import { type Link, mayLinkLocally, replaceLocalLinks } from '../base/links/scan.ts'
import { anchorOf, decodePercents } from '../base/links/urls.ts'
import { unescapeHtml } from '../base/text/html.ts'
import { foldCase } from '../base/text/words.ts'
import { tagSlugOf } from '../base/links/slugs.ts'

/** What a key of the plan leads to: a place, or `false` for something that is withheld. */
export type Destination = string | false

const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i

export const sourceKey = (path: string): string => `source:${path.normalize('NFC')}`
export const nameKey = (name: string): string => `name:${tagSlugOf(name) || foldCase(name)}`

const splitSuffix = (url: string): [path: string, suffix: string] => {
  const at = url.search(/[?#]/)
  return at < 0 ? [url, ''] : [url.slice(0, at), url.slice(at)]
}

/** `Post#Heading`. The sign in `C#`, `C# notes` and `Bug #12` is part of the name. */
export function splitWiki(typed: string): [name: string, suffix: string] {
  const at = typed.search(/(?!(?<= )#\d)#\S/)
  return at < 0 ? [typed, ''] : [typed.slice(0, at), `#${encodeURIComponent(anchorOf(typed.slice(at + 1)))}`]
}

/** The key under which the plan would know a link's destination. `@/` is Zola's spelling of the content folder. */
export function keyOfLink({ attribute, url }: Link, source: string): string | undefined {
  if (attribute === 'data-wiki') return url.startsWith('#') ? undefined : nameKey(splitWiki(url)[0])
  const path = EXTERNAL.test(url) ? '' : decodePercents(splitSuffix(url)[0])
  if (path === '') return undefined
  return sourceKey(
    /^@?\//.test(path) ? posix.normalize(path.replace(/^@?\/+/, '')) : posix.join(posix.dirname(source), path),
  )
}

export interface LinkContext {
  readonly source: string
  /** The post's canonical page. A link that names no source is read from there, as a browser would. */
  readonly place: string
  /** Whether the post is shown on a page of its own, where `#part` can stay as it is. */
  readonly isOwnPage: boolean
  lookUp(key: string): Destination | undefined
  siteUrl(): string
  urlOf(place: string): string
}

/** `/a.png` is in the site, whether or not it is written with the site's sub-path. */
function fromRoot(path: string, siteUrl: string): string {
  const subPath = decodePercents(new URL(siteUrl).pathname)
  return posix.normalize(`${path}/`.startsWith(subPath) ? `/${path.slice(subPath.length)}` : path).slice(1)
}

function resolveLink(link: Link, context: LinkContext): string | null | undefined {
  const { url, attribute } = link
  const key = keyOfLink(link, context.source)
  const isWiki = attribute === 'data-wiki'
  const [typedPath, suffix] = isWiki ? splitWiki(url) : splitSuffix(url)
  if (key === undefined && isWiki) return (context.isOwnPage ? '' : context.urlOf(context.place)) + suffix
  if (key === undefined) {
    return EXTERNAL.test(url) || context.isOwnPage || url === '' ? undefined : context.urlOf(context.place) + suffix
  }
  const destination = context.lookUp(key)
  if (isWiki && destination === undefined) return null
  if (destination !== undefined) return destination === false ? null : context.urlOf(destination) + suffix

  const path = decodePercents(typedPath)
  const place = path.startsWith('/')
    ? fromRoot(path, context.siteUrl())
    : posix.join(context.place.replace(/[^/]*$/, '') || '.', path.replace(/(^|\/)(\.\.?)$/, '$1$2/'))
  if (place.startsWith('../')) return new URL(place + suffix, context.siteUrl()).href
  return context.urlOf(place === './' ? '' : place) + suffix
}

/** A wiki link that was typed with no label. */
const IN_BRACKETS = /<a data-wiki="([^"]*)" data-brackets="">([^<]*)<\/a>/g

/** Brackets round what names no post, not even a withheld one, may be no link at all. So they are shown as typed. */
export function withUnknownNamesAsTyped(html: string, lookUp: LinkContext['lookUp']): string {
  if (!html.includes(' data-brackets')) return html
  return html.replace(IN_BRACKETS, (_whole, name: string, label: string) => {
    const key = keyOfLink({ tag: 'a', attribute: 'data-wiki', url: unescapeHtml(name) }, '')
    return key !== undefined && lookUp(key) === undefined ? `[[${label}]]` : `<a data-wiki="${name}">${label}</a>`
  })
}

export function resolveLinks(html: string, context: LinkContext): string {
  if (!mayLinkLocally(html)) return html
  const known = withUnknownNamesAsTyped(html, (key) => context.lookUp(key))
  return replaceLocalLinks(known, (link) => resolveLink(link, context))
}
