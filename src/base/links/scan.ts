// Finds and replaces the links in HTML without parsing the rest.
import { escapeHtml, markupBut, unescapeHtml } from '../text/html.ts'
import { matchesAtSigns } from '../text/signs.ts'

export interface Link {
  readonly tag: string
  /** `data-wiki` for a `[[wiki link]]`. */
  readonly attribute: string
  readonly url: string
}

/** Gives the new URL, `null` to drop the attribute, or nothing to leave it. */
export type Replacer = (link: Link) => string | null | undefined

const MAY_LINK = /href|src|poster|data/i
/** Tags that a scan need not stop at, such as each token of highlighted code. */
const NO_LINK = /(?!script|style|textarea)\/?[a-z][a-z\d]*(?: (?:class|id)="[^"<]*")*>/.source
const TO_THE_WEB = /a href="https?:\/\/[^"<]*">/.source
const TAGS = markupBut(NO_LINK)
const LOCAL_TAGS = markupBut(`${NO_LINK}|${TO_THE_WEB}`)
const ATTRIBUTE = /(?<!\s)\s+([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g
/** At an `=`: it may follow the name of a link's attribute, and does not lead to one address on the web. */
const LOCAL_LINK = /=(?!"https?:\/\/[^"\s,]*")(?<=(?:(?:href|src|srcset|poster|data|wiki)\s{0,3}|\s{4})=)/iy
const URL_ATTRIBUTES = new Set(['href', 'src', 'srcset', 'poster', 'data', 'xlink:href', 'data-wiki'])

/** By name in lower case. Values are as typed, with their character references. */
export function attributesOf(attributes: string): Map<string, string> {
  return new Map(
    [...attributes.matchAll(ATTRIBUTE)].map(([, name, double, single, bare]) => [
      name.toLowerCase(),
      double ?? single ?? bare ?? '',
    ]),
  )
}

function replaceSrcset(tag: string, srcset: string, replace: Replacer): string {
  return srcset.replace(/([^\s,](?:\S*[^\s,])?)(,+|[^,]*)/g, (whole, url: string, rest: string) => {
    const next = replace({ tag, attribute: 'srcset', url })
    return next === null ? '' : next === undefined ? whole : next + rest
  })
}

function replaceAttributes(tag: string, attributes: string, replace: Replacer): string {
  return attributes.replace(ATTRIBUTE, (whole, name: string, double?: string, single?: string, bare?: string) => {
    const attribute = name.toLowerCase()
    const typed = double ?? single ?? bare
    if (typed === undefined || !URL_ATTRIBUTES.has(attribute)) return whole
    const url = unescapeHtml(typed).trim()
    const next = attribute === 'srcset' ? replaceSrcset(tag, url, replace) : replace({ tag, attribute, url })
    if (next === null) return ''
    return next === undefined || (next === url && attribute !== 'data-wiki')
      ? whole
      : ` ${attribute === 'data-wiki' ? 'href' : name}="${escapeHtml(next)}"`
  })
}

/** Most posts link only to other sites, and this shows that in a tenth of the time of a scan. */
export const mayLinkLocally = (html: string): boolean => matchesAtSigns(html, '=', LOCAL_LINK)

function replaceIn(html: string, tags: RegExp, replace: Replacer): string {
  return html.replace(
    tags,
    (whole, rawName?: string, rawAttributes?: string, name = rawName, attributes = rawAttributes) => {
      if (!name || !attributes || !MAY_LINK.test(attributes as string)) return whole
      const tag = name as string
      const rest = whole.slice(1 + tag.length + (attributes as string).length)
      return `<${tag}${replaceAttributes(tag.toLowerCase(), attributes as string, replace)}${rest}`
    },
  )
}

export const replaceLinks = (html: string, replace: Replacer): string => replaceIn(html, TAGS, replace)

/** For a replacer that leaves links to the web as they are. It is not asked about most of those. */
export const replaceLocalLinks = (html: string, replace: Replacer): string => replaceIn(html, LOCAL_TAGS, replace)

export function linksIn(html: string): Link[] {
  const links: Link[] = []
  replaceLinks(html, (link) => void links.push(link))
  return links
}
