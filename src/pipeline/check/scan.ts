// What the check needs of one page. Editing its words leaves this as it was, so the check stops here.
import { linksIn } from '../../base/links/scan.ts'
import { decodePercents } from '../../base/links/urls.ts'
import { MARKUP, unescapeHtml } from '../../base/text/html.ts'

export interface Reference {
  /** As it stands in the page. */
  readonly url: string
  /** In full. */
  readonly address: string
  readonly isImage: boolean
  /** It is an image with `alt=""`. */
  readonly hasEmptyAlt?: boolean
}

export interface Scan {
  /** A page that only redirects has none to check against. */
  readonly anchors?: readonly string[]
  readonly links: readonly Reference[]
  /** Images whose alt text is missing or empty. */
  readonly undescribed: readonly Reference[]
}

export const addressOf = (url: string, page: string): string =>
  URL.canParse(url, page) ? new URL(url, page).href : url

/** The path and the anchor of an address in the site. */
export function partsOf(address: string, siteUrl: string): [path: string, anchor: string] {
  const [, path = '', anchor = ''] = /^([^?#]*)[^#]*#?(.*)/.exec(address.slice(siteUrl.length)) ?? []
  return [decodePercents(path), decodePercents(anchor)]
}

function attributesIn(text: string): Map<string, string> {
  const found = text.matchAll(/([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g)
  return new Map(
    [...found].map(([, name, double, single, bare]) => [
      name.toLowerCase(),
      unescapeHtml(double ?? single ?? bare ?? ''),
    ]),
  )
}

export function scanOf(html: string, page: string, siteUrl: string): Scan {
  const anchors = new Set<string | undefined>()
  const undescribed: Reference[] = []
  let base = page
  let isRedirect = false
  for (const {
    0: whole,
    1: rawName,
    2: rawAttributes,
    3: name = rawName,
    4: text = rawAttributes,
    index,
  } of html.matchAll(MARKUP)) {
    const tag = name?.toLowerCase()
    if (tag !== 'img' && tag !== 'base' && !/\b(?:id|name|http-equiv)\s*=/i.test(text ?? '')) continue
    const attributes = attributesIn(text)
    anchors.add(attributes.get('id')).add(tag === 'a' ? attributes.get('name') : undefined)
    if (tag === 'base') base = addressOf(attributes.get('href') ?? '', page)
    isRedirect ||= attributes.get('http-equiv')?.toLowerCase() === 'refresh'
    const url = attributes.get('src')?.trim()
    const isCaptioned =
      attributes.has('alt') &&
      html
        .slice(index + whole.length, index + whole.length + 20)
        .trimStart()
        .startsWith('<figcaption')
    if (tag === 'img' && url && !attributes.get('alt')?.trim() && !isCaptioned) {
      undescribed.push({ url, address: addressOf(url, base), isImage: true, hasEmptyAlt: attributes.has('alt') })
    }
  }
  const links = linksIn(html)
    .filter(({ tag, url }) => tag !== 'base' && !url.startsWith('//'))
    .map(({ tag, url }) => ({ url, address: addressOf(url, base), isImage: tag === 'img' }))
    .filter(({ address }) => address.startsWith(siteUrl))
  return {
    anchors: isRedirect ? undefined : [...anchors].filter((anchor) => anchor !== undefined),
    links: [...new Map(links.map((link) => [link.url, link])).values()],
    undescribed,
  }
}
